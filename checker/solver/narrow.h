/* Finding a small model without Z3, by filling in only those parts of the values that evaluation
 * asks for. One failed evaluation then rules out every way to fill in the rest. */
#ifndef GAMUT_SOLVER_NARROW_H
#define GAMUT_SOLVER_NARROW_H

#include "base/budget.h"
#include "base/map.h"
#include "core/term.h"

/* True if it has put values for `variables` into `model` under which `formula` holds. Smaller
 * values are tried first, and only a few for each integer, so false says nothing. */
bool find_by_narrowing(Terms *terms, Term *formula, TermList variables, Map *model, Budget *budget);

#endif
