/* Eliminating draws: from conditions on draws and other variables to one on the others alone.
 *
 * Each result is an under-approximation. Wherever it holds, some draws satisfy the conditions. The
 * current model must satisfy them, and then it satisfies the result too.
 */
#ifndef GAMUT_EXECUTOR_ELIMINATE_H
#define GAMUT_EXECUTOR_ELIMINATE_H

#include "executor/solving/constraints.h"

/* invert.c: by inverting operators, with no solver. It leaves the model alone. */
Expr *invert_conditions(ExprPool *pool, Arena *scratch, Exprs conditions);

/* region.c: as wide as the solver can make it under the current constraints, and without the parts
 * that those imply. `tables` keeps what has been enumerated for each form of condition. */
Expr *region_of(Constraints *constraints, Arena *scratch, Map *tables, Exprs conditions);

/* Adds the conjuncts of a condition. */
void add_conjuncts(Arena *arena, Exprs *all, Expr *condition);
Expr *conjunction(ExprPool *pool, Exprs all);

#endif
