/* Removing a quantifier exactly. The core has none over all integers or all data. */
#ifndef GAMUT_OCAML_LOWER_ELIMINATE_H
#define GAMUT_OCAML_LOWER_ELIMINATE_H

#include "base/budget.h"
#include "ocaml/lower/lowering.h"

typedef struct MlElimination {
    MlLowering *lowering;
    Terms *terms;
    Place place;      /* of the quantifier */
    const char *name; /* of its variable */
    Budget budget;
} MlElimination;

/* eliminate.c: a formula without `variable` that holds exactly when `formula` does for some value
 * of it. If no rule gives one, the quantifier is unsupported. */
Term *ml_exists(MlElimination *elimination, Term *variable, Term *formula);

/* fold.c: if `call` is a total recursive predicate with `variable` as one whole argument, a formula
 * without `variable` for "`claim` holds of each value for which `call` does". Otherwise NULL. */
Term *ml_fold(MlElimination *elimination, Term *variable, Term *call, Term *claim);

#endif
