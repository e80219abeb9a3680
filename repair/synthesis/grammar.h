/* Enumeration of pure expressions by cost (paper 4.3). */
#ifndef GAMUT_REPAIR_SYNTHESIS_GRAMMAR_H
#define GAMUT_REPAIR_SYNTHESIS_GRAMMAR_H

#include "repair/synthesis/search.h"

/* How far enumeration goes. Each breadth includes the one before it. */
typedef enum Breadth {
    BREADTH_NARROW, /* names, their fields, constants, and a step up or down */
    BREADTH_WIDE,   /* sums, halves, constructors and the spec's functions as well */
} Breadth;

/* The expressions of `type` over `names`, cheapest first and one for each meaning. */
Expressions grammar_values(Search *search, Expressions names, Type *type, Breadth breadth);

/* The calls on `names` that a patch may make, or given a `subject`, the spec's measures of it. */
Expressions grammar_calls(Search *search, Expressions names, const Expression *subject);

/* Simple conditions on `names`, with their negations, cheapest first. */
Expressions grammar_conditions(Search *search, Expressions names);

#endif
