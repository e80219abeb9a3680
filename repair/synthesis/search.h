/* The state of the search for one generator's patch.
 *
 * - All of it lives in the unit's arena.
 * - Work is counted in steps and random choices are seeded, so every run finds the same patch.
 * - Nothing found here is trusted: a wrong guess costs a failed proof, never a wrong patch.
 */
#ifndef GAMUT_REPAIR_SYNTHESIS_SEARCH_H
#define GAMUT_REPAIR_SYNTHESIS_SEARCH_H

#include "repair/dice.h"
#include "repair/synthesis/vocabulary.h"
#include "repair/version.h"

/* Values for some variables. */
typedef Map Point;
typedef VECTOR(Point *) Points;

enum { MOST_PATIENCE = 2 };

typedef struct Search {
    Arena *arena;
    Terms *terms;
    Unit *unit;
    Checker *checker;
    Spec *spec;
    const RepairOptions *options;
    TermList parameters;
    Sites sites;
    Vocabulary vocabulary;

    /* Formulas over the parameters and `spec->value`. */
    Term *precondition;
    Term *named;   /* implies the precondition */
    Term *missing; /* named, and not covered even if recursive calls cover all that is named */

    Points samples; /* values for the parameters and `spec->value` at which `named` holds */
    ArgumentLists arguments; /* small ones that `requires` allows */
    TermList parts;          /* small values of every type, from which to make others */
    Map known;               /* the samples and parts so far */
    TermList measures;       /* the spec's functions of `spec->value` that are not predicates */
    Integers nearby;         /* the numbers of the sample whose neighbours are being made */
    Dice dice;
    int patience;        /* from 0 to MOST_PATIENCE; each step gives the solver more work */
    bool has_given_up;   /* on some question that more patience might settle */
    bool avoids_returns; /* a branch before a `return` has done harm, as by a leak of what was made
                          */
    Budget budget;
    size_t enumerated; /* the number of candidate terms */
} Search;

/* The generator is incomplete, and the value that its verdict shows is the first sample. */
Search *search_from_gap(const Version *version);

/* Gives the search a fresh work limit. */
void search_renew(Search *search);
bool search_is_spent(const Search *search);

/* A number in [0, limit). */
size_t search_random(Search *search, size_t limit);

/* The value of a term, or NULL if it takes too long. */
Term *search_value(Search *search, Term *term, const Point *point);
bool search_holds(Search *search, Term *formula, const Point *point);

Point *point_new(Search *search);
Point *point_copy(Search *search, const Point *point);

/* Whether `fact` is proved wherever `context` holds. */
bool search_implies(Search *search, Term *context, Term *fact);

/* Looks for values that make `formula` true. With ANSWER_YES, `*model` has them. */
Answer search_solve(Search *search, Term *formula, Point **model);

/* The same, but it gives up sooner. */
Answer search_try(Search *search, Term *formula, Point **model);

#endif
