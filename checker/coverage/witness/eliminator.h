/* The state of one elimination, and the rules that propose terms for unknowns. */
#ifndef GAMUT_COVERAGE_WITNESS_ELIMINATOR_H
#define GAMUT_COVERAGE_WITNESS_ELIMINATOR_H

#include "coverage/witness/eliminate.h"

typedef struct Eliminator {
    Checker *checker;
    Terms *terms;
    Arena *arena;
    Map *guide;   /* NULL unless the elimination is guided */
    Map unknowns; /* unknown variable -> the draw that it is all that matters of, or itself */
    Map inside;   /* term -> TermList of the unknowns in it */
    Map is_open;  /* term -> the Boolean constant for whether it has an unknown */
    Map results;
    Map spread; /* the unknowns whose places have been made equations */
    bool splits_digits;
    int64_t fuel; /* each term that is visited or built costs one */
    size_t terms_paid_for;
} Eliminator;

/* A proposal that `subject`, an unknown or a term over some, be equal to `target`. */
typedef struct Pin {
    Term *subject, *target;
    bool is_identity; /* the target may stand for the subject, so nothing has to say so */
} Pin;

/* Alternatives. */
typedef VECTOR(Pin) Pins;

/* A comparison of integers as `open` against `known`, where only `open` has unknowns. Beside
 * other unknowns, an unknown sequence counts as known, since it is guessed last. */
typedef struct Sides {
    Term *open, *known;
} Sides;

/* unknowns.c */
bool is_unknown(const Eliminator *eliminator, const Term *term);
bool has_unknown(Eliminator *eliminator, Term *term);
TermList unknowns_in(Eliminator *eliminator, Term *term);

/* A new unknown. Under a guide it gets the value of `meaning`. */
Term *new_unknown(Eliminator *eliminator, Type *type, Term *meaning);

/* The conjuncts in groups that share no unknown, each as one conjunction. */
TermList independent_parts(Eliminator *eliminator, TermList conjuncts);
Sides sides_of(Eliminator *eliminator, Term *left, Term *right);
void add_pin(Eliminator *eliminator, Pins *pins, Term *subject, Term *target);

/* reduce.c: a formula that some values of its unknowns satisfy exactly when `formula` is so. */
Term *with_draws_reduced(Eliminator *eliminator, Term *formula);

/* digits.c: formulas of which some can be satisfied only if `formula` can; or none. */
TermList split_into_digits(Eliminator *eliminator, Term *formula);

/* splits.c */

/* A test to split on, so that a conjunct becomes a plain one; or NULL if all are plain. */
Term *atom_to_split(Eliminator *eliminator, TermList conjuncts);

/* Each value of a draw on which a long `switch` turns; or none. */
Pins cases_of_switch(Eliminator *eliminator, Term *formula);
/* A test of one draw alone that steers a loop from outside, or NULL. */
Term *mode_to_split(Eliminator *eliminator, Term *formula);

/* A known test under which an equation fixes an unknown, which an inversion would only guess. */
Term *guard_of_exact_pin(Eliminator *eliminator, TermList conjuncts);

/* An array that is compared element by element would be split at each of them. */
bool compares_many_elements(Eliminator *eliminator, TermList conjuncts);

/* Whether all its variables are unknowns. */
bool is_closed(Eliminator *eliminator, Term *formula);

/* solve.c: pins that follow from an equation. Those of the first two lose nothing. */
bool solve_exactly(Eliminator *eliminator, Term *conjunct, size_t most_unknowns, Pin *pin);
bool take_apart(Eliminator *eliminator, TermList conjuncts, Pin *pin);
Pins solve_equation(Eliminator *eliminator, Term *equation, TermList conjuncts);

/* A pin for an unknown that solves `equation` where it can, and that asks nothing where it cannot.
 */
void add_witness(Eliminator *eliminator, Pins *pins, Term *equation);
Term *construct_unknowns(Eliminator *eliminator, Constructor *constructor, Term *whole);

/* invert.c: operands that bring the operator of `atom` to `target`. If `is_shared`, its unknowns
 * have other equations to meet, so the pins leave as much open as they can. */
Pins invert(Eliminator *eliminator, Term *atom, Term *target, bool is_shared);

/* guess.c, places.c and sequences.c: pins for when no equation helps. */
Pins guess(Eliminator *eliminator, Term *formula, TermList conjuncts);
void guess_from_places(Eliminator *eliminator, Pins *pins, Term *formula, Term *unknown);
void guess_from_padding(Eliminator *eliminator, Pins *pins, Term *formula);
Pins guess_sequence(Eliminator *eliminator, Term *formula, Term *unknown);

/* The equations in a formula, with each binder opened at an index that is added to `indices`. */
TermList comparisons_inside(Eliminator *eliminator, Term *formula, TermList *indices);

#endif
