/* An under-approximation of what a generator produces: the paper's typing rules, read backwards. */
#ifndef GAMUT_COVERAGE_RUNS_PRODUCTION_H
#define GAMUT_COVERAGE_RUNS_PRODUCTION_H

#include "coverage/loops/walk.h"

typedef struct Plan {
    unsigned depth; /* how often recursion and loops are unrolled where nothing else serves */
    bool summarizes_loops; /* by a guess at their states, for any number of passes */
    bool is_thorough;      /* a call may also give what its spec does not name */
} Plan;

/* Wherever `formula` holds for some values of the unknowns, some run on the generator's
 * parameters produces the spec's value. */
typedef struct Production {
    Term *formula;
    TermList unknowns;

    bool is_whole; /* nothing was approximated, so no other plan gives more */
} Production;

/* `body` is over the parameters of the spec's generator. The specs without a body that it leans on
 * are added to `assumed`. */
Production produce(Checker *checker, Spec *spec, const Body *body, Plan plan, Specs *assumed);

#endif
