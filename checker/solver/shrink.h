/* Work on a model that needs only the evaluator. */
#ifndef GAMUT_SOLVER_SHRINK_H
#define GAMUT_SOLVER_SHRINK_H

#include "base/budget.h"
#include "base/map.h"
#include "core/term.h"

/* The value of `term` in `model`, or NULL if a short evaluation does not find it. */
Term *value_in(Terms *terms, Term *term, const Map *model);
TermList values_in(Terms *terms, TermList list, const Map *model);
bool holds_in(Terms *terms, Term *formula, const Map *model);

/* Moves the integers inside the values of `variables` towards 0, while `formula` stays true. */
void shrink_model(Terms *terms, Term *formula, TermList variables, Map *model, Budget *budget);

#endif
