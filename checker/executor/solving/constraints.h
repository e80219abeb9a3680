/* A path condition, and a model of it.
 *
 * - Every constraint says that an expression lies in an interval, its `domain`. A condition that is
 *   assumed has the domain [1, 1]. So the tests of `for (i = 0; i < n; i++)` only narrow `n`.
 * - The pool's model satisfies all constraints whenever no function of this header is running.
 * - A new constraint is solved together with those that share variables with it, its slice, by
 *   the first of these that has an answer:
 *
 *     local_search.c   inverts operators; finds a model, and never refutes
 *     bisect.c         splits intervals; decides monotone code and small domains
 *     bit_blast.c      Z3
 */
#ifndef GAMUT_EXECUTOR_CONSTRAINTS_H
#define GAMUT_EXECUTOR_CONSTRAINTS_H

#include "executor/symbolic/expr.h"

typedef enum Satisfiable { SAT_NO, SAT_YES, SAT_UNKNOWN } Satisfiable;

/* What undoes one change to a domain. */
typedef struct Narrowing {
    Expr *expr;
    Interval before;
    bool was_constrained;
} Narrowing;

typedef struct Slice {
    Exprs constraints, variables;
} Slice;

typedef struct Constraints {
    ExprPool pool;
    VECTOR(Narrowing) narrowings;
    Slice slice;        /* of the latest query */
    VECTOR(Bits) saved; /* the values that its variables had */
    uint64_t seed;
    struct BitBlaster *blaster;
    bool spares_z3;     /* a query that needs Z3 has no answer */
    bool never_asks_z3; /* likewise, for a whole search that is to be brief */
} Constraints;

Constraints *constraints_new(Arena *arena, Budget *budget);

/* Adds a condition if the answer is SAT_YES, and otherwise changes nothing. */
Satisfiable constraints_add(Constraints *constraints, Expr *condition);

/* Like constraints_add, but it keeps only the model. */
Satisfiable constraints_allow(Constraints *constraints, Expr *condition);

static inline size_t constraints_mark(const Constraints *constraints)
{
    return constraints->narrowings.count;
}

/* Drops what was added since the mark. */
void constraints_undo(Constraints *constraints, size_t mark);

/* The mark just after the latest constraint that shares a variable with `condition`. */
size_t constraints_last_related(Constraints *constraints, Expr *condition);

/* Gives `a` the feasible value that is nearest to `low` or to `high` of those in `wanted`, as far
 * as the solver can tell, and keeps only the model. False if it finds none there. */
bool constraints_approach(Constraints *constraints, Expr *a, Interval wanted, bool from_high);

/* A seeded number below `limit`, or any if that is 0. */
uint64_t constraints_random(Constraints *constraints, uint64_t limit);

/* For the three solvers. Each leaves a model of the slice if it says SAT_YES. */
void constraints_set_domain(Constraints *constraints, Expr *a, Interval domain);
bool slice_is_satisfied(Constraints *constraints);
bool solve_by_local_search(Constraints *constraints, size_t rounds);
Satisfiable solve_by_bisection(Constraints *constraints, size_t splits);
Satisfiable solve_by_bit_blasting(Constraints *constraints);

/* Changes variables within their domains, with the aim that `a` has the value. */
bool propagate_value(Constraints *constraints, Expr *a, Bits value);

#endif
