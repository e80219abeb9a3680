/* Finding models that are too long to find element by element, among those whose arrays and lists
 * follow a pattern: between a first and a last element, two take turns, and both may rise or fall.
 */
#ifndef GAMUT_SOLVER_REGULAR_H
#define GAMUT_SOLVER_REGULAR_H

#include "solver/solver.h"

/* True if it has put values into `model` under which `formula` holds. Those of `variables` follow a
 * pattern. False says nothing. */
bool solver_find_regular(Solver *solver, Term *formula, TermList variables, Map *model);

#endif
