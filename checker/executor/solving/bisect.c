/* Branch and prune: halves a domain, and drops a half in which interval arithmetic shows that some
 * constraint cannot hold. On monotone code this is a binary search, so it decides
 *
 *     (int)(rand() / (RAND_MAX + 1.0) * 100) == 100
 *
 * in microseconds, where bit-blasting takes seconds. Intervals say nothing of `rand() % 6` until
 * they are shorter than 6, so a remainder is split as if it were a variable. */
#include "executor/solving/constraints.h"

enum { ROUNDS_AT_LEAF = 4 };

typedef struct Bisection {
    Constraints *constraints;
    ExprPool *pool;
    size_t splits;
} Bisection;

static Wide span(Interval a)
{
    return wide_is_finite(a.high) ? a.high - a.low : WIDE_MAX;
}

static bool wraps_its_operand(ExprPool *pool, Expr *a)
{
    bool reduces = a->op == OP_UREM || a->op == OP_SREM || a->op == OP_AND || a->op == OP_TRUNC;
    return reduces && a->width <= WORD_WIDTH &&
           span(expr_range(pool, a->operands[0])) > span(expr_range_of_operator(pool, a));
}

/* The widest variable or remainder on which `a` depends, or `best` if that is wider. */
static Expr *widest_below(ExprPool *pool, Expr *a, Expr *best)
{
    for (size_t i = 0; i < COUNT_OF(a->operands) && a->operands[i]; i++) {
        Expr *operand = a->operands[i];
        Wide size = span(expr_range(pool, operand));
        if (!size || operand->visited_at == pool->visit)
            continue;
        operand->visited_at = pool->visit;
        (void)budget_spend(pool->budget, 2);
        if (operand->op != OP_VARIABLE && !wraps_its_operand(pool, operand))
            best = widest_below(pool, operand, best);
        else if (!best || size > span(expr_range(pool, best)))
            best = operand;
    }
    return best;
}

/* False if some constraint cannot hold. `open` is the first that may or may not. */
static bool prune(Bisection *b, Expr **open)
{
    EACH(each, b->constraints->slice.constraints) {
        Expr *constraint = *each;
        if (interval_is_empty(expr_range(b->pool, constraint)))
            return false;
        if (!*open && !interval_within(expr_range_of_operator(b->pool, constraint),
                                       constraint->domain, constraint->width))
            *open = constraint;
    }
    return true;
}

static Satisfiable bisect(Bisection *b);

static Satisfiable try_half(Bisection *b, Expr *split, Interval half)
{
    Constraints *constraints = b->constraints;
    size_t mark = constraints_mark(constraints);
    bool is_new = !split->is_constrained;
    if (is_new)
        PUSH(b->pool->arena, constraints->slice.constraints, split);
    constraints_set_domain(constraints, split, half);
    Satisfiable answer = bisect(b);
    constraints_undo(constraints, mark);
    constraints->slice.constraints.count -= is_new;
    return answer;
}

static Satisfiable bisect(Bisection *b)
{
    Expr *open = NULL;
    if (!prune(b, &open))
        return SAT_NO;
    bool is_leaf = !open || (open->op != OP_VARIABLE && wraps_its_operand(b->pool, open));
    if (is_leaf && solve_by_local_search(b->constraints, ROUNDS_AT_LEAF))
        return SAT_YES;
    b->pool->visit++;
    Expr *split = open ? widest_below(b->pool, open, NULL) : NULL;
    if (!split || !b->splits || budget_is_spent(b->pool->budget))
        return SAT_UNKNOWN;
    b->splits--;
    Interval range = expr_range(b->pool, split);
    Wide middle = range.low + span(range) / 2;
    Satisfiable first = try_half(b, split, (Interval){range.low, middle});
    return first == SAT_NO ? try_half(b, split, (Interval){middle + 1, range.high}) : first;
}

Satisfiable solve_by_bisection(Constraints *constraints, size_t splits)
{
    return bisect(&(Bisection){constraints, &constraints->pool, splits});
}
