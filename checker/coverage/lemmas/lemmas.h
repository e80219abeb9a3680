/* Lemmas about the user's recursive predicates. They come from templates, are weeded by running the
 * predicate on small values, and are kept only if induction proves them. */
#ifndef GAMUT_COVERAGE_LEMMAS_LEMMAS_H
#define GAMUT_COVERAGE_LEMMAS_LEMMAS_H

#include "coverage/checker.h"

typedef enum Study {
    STUDY_NONE,
    STUDY_BASIC, /* ranges, bounds on arguments, equality and termination */
    STUDY_DEEP,  /* also what relates two calls, or two predicates */
} Study;

/* Gives the solver the lemmas about each function that is reached. True if there is a new one. */
bool study_spec(Checker *checker, const Spec *spec, Study depth);

bool has_drawing_loop(Functions functions);

/* One step of an induction: `goal` must follow from the hypotheses of all that are kept. */
typedef struct Conjecture {
    Term *statement, *hypothesis, *goal;
    Function *function;
    TermList others; /* as in Lemma */
} Conjecture;
typedef VECTOR(Conjecture) Conjectures;

/* The conjectures that remain when those whose goal is not proved are dropped, until none is. */
Conjectures keep_inductive(Checker *checker, Term *given, Conjectures conjectures);
Term *conjunction_of(Checker *checker, Conjectures conjectures);

/* templates.c: statements over the parameters of `function`. Those of the first kind are to hold
 * whenever it returns. `beside` are the functions that are in use with it. */
TermList results_to_try(Checker *checker, Function *function, Study depth, Functions beside);
TermList returns_to_try(Checker *checker, Function *function, Study depth, Functions beside);
Conjectures pairs_to_try(Checker *checker, Function *function, Functions beside);

/* samples.c: whether `statement` is true of a fixed series of small values of its variables. */
bool holds_on_samples(Checker *checker, Term *statement);

#endif
