#include "executor/solving/constraints.h"

#include <assert.h>

#include "base/random.h"

enum { QUICK_ROUNDS = 6, PATIENT_ROUNDS = 60, MOST_SPLITS = 600 };

Constraints *constraints_new(Arena *arena, Budget *budget)
{
    Constraints *constraints = NEW(arena, Constraints);
    constraints->pool = expr_pool_new(arena, budget);
    return constraints;
}

uint64_t constraints_random(Constraints *constraints, uint64_t limit)
{
    return random_below(&constraints->seed, limit);
}

void constraints_set_domain(Constraints *constraints, Expr *a, Interval domain)
{
    ExprPool *pool = &constraints->pool;
    PUSH(pool->arena, constraints->narrowings, (Narrowing){a, a->domain, a->is_constrained});
    Exprs variables = a->is_constrained ? (Exprs){0} : expr_variables(pool, a);
    EACH(variable, variables)
        PUSH(pool->arena, (*variable)->watchers, a);
    (void)budget_spend(pool->budget, 2 + (int64_t)variables.count);
    a->is_constrained = true;
    a->domain = domain;
    pool->domain_version++;
}

void constraints_undo(Constraints *constraints, size_t mark)
{
    while (constraints->narrowings.count > mark) {
        Narrowing last = constraints->narrowings.items[--constraints->narrowings.count];
        last.expr->domain = last.before;
        last.expr->is_constrained = last.was_constrained;
        if (!last.was_constrained)
            EACH(variable, last.expr->variables)
                (*variable)->watchers.count--;
        constraints->pool.domain_version++;
    }
}

/* Confines `a` to `wanted`. SAT_UNKNOWN if no domain can say that; then nothing has changed. */
static Satisfiable narrow(Constraints *constraints, Expr *a, Interval wanted)
{
    bool is_exact = false;
    Interval domain = interval_meet(a->domain, wanted, a->width, &is_exact);
    if (interval_is_empty(domain) || !is_exact)
        return is_exact ? SAT_NO : SAT_UNKNOWN;
    if (interval_within(a->domain, domain, a->width))
        return SAT_YES;
    Expr *x = a->operands[0], *y = a->operands[1];
    if (a->op == OP_ADD && expr_is_constant(y))
        return narrow(constraints, x,
                      interval_apply(OP_SUB, a->width, a->width, domain, y->bounds));
    if (a->op == OP_ZEXT || a->op == OP_SEXT)
        return narrow(constraints, x, interval_apply(OP_TRUNC, x->width, a->width, domain, domain));
    Wide unit = a->op == OP_LSHR && expr_is_constant(y) && y->number < a->width
                    ? wide_power((unsigned)y->number)
                : a->op == OP_UDIV && expr_is_constant(y) ? (Wide)y->number
                                                          : 0;
    Interval quotients = interval_unsigned(domain, a->width);
    if (unit && a->width <= WORD_WIDTH && interval_within(quotients, domain, a->width) &&
        interval_within(quotients, a->bounds, a->width)) {
        Wide last = wide_min(quotients.high * unit + unit - 1, (Wide)bits_mask(a->width));
        Satisfiable answer = narrow(constraints, x, (Interval){quotients.low * unit, last});
        if (answer != SAT_UNKNOWN)
            return answer;
    }
    constraints_set_domain(constraints, a, domain);
    return SAT_YES;
}

/* The values of one operand for which a comparison with the constant `c` is true. */
static Interval satisfying(Operator op, unsigned width, Bits c, bool is_left)
{
    Interval all =
        op == OP_SLT ? interval_signed(interval_full(width), width) : interval_full(width);
    Wide number = op == OP_SLT ? bits_signed(c, width) : (Wide)c;
    if (op == OP_EQ)
        return (Interval){number, number};
    return is_left ? (Interval){all.low, number - 1} : (Interval){number + 1, all.high};
}

static Satisfiable narrow_comparison(Constraints *constraints, Expr *comparison, bool truth)
{
    Expr *a = comparison->operands[0], *b = comparison->operands[1];
    bool is_left = expr_is_constant(b);
    if (a->width > MAX_INTERVAL_WIDTH || !(is_left || expr_is_constant(a)))
        return SAT_UNKNOWN;
    Interval wanted = satisfying(comparison->op, a->width, (is_left ? b : a)->number, is_left);
    if (!truth)
        wanted = (Interval){wanted.high + 1, wanted.low - 1 + wide_power(a->width)};
    return narrow(constraints, is_left ? a : b, wanted);
}

/* `a - 1 < b` and `a < b + 1` deny `b < a`, unless the sum may wrap. Gives that, or NULL. */
static Expr *strict_converse(ExprPool *pool, Expr *less)
{
    for (size_t side = 0; side < 2 && (less->op == OP_ULT || less->op == OP_SLT); side++) {
        Expr *sum = less->operands[side], *other = less->operands[!side], *term = sum->operands[0];
        Bits mask = bits_mask(sum->width), least = less->op == OP_SLT ? mask / 2 + 1 : 0;
        if (sum->op == OP_ADD && !expr_is_constant(other) &&
            expr_is(sum->operands[1], side ? 1 : mask) &&
            !interval_has(expr_range(pool, term), term->width, (least - side) & mask))
            return expr_binary(pool, less->op, side ? term : other, side ? other : term);
    }
    return NULL;
}

/* False if the condition plainly cannot have that truth. */
static bool assume(Constraints *constraints, Expr *condition, bool truth)
{
    Interval range = expr_range(&constraints->pool, condition);
    if (interval_is_empty(range) || interval_is_point(range))
        return !interval_is_empty(range) && (range.low & 1) == truth;
    Expr *a = condition->operands[0], *b = condition->operands[1];
    if (condition->op == OP_XOR && expr_is(b, 1))
        return assume(constraints, a, !truth);
    if (condition->op == (truth ? OP_AND : OP_OR))
        return assume(constraints, a, truth) && assume(constraints, b, truth);
    Expr *converse = strict_converse(&constraints->pool, condition);
    if (converse)
        return assume(constraints, converse, !truth);
    bool compares = condition->op >= OP_EQ && condition->op <= OP_SLT;
    Satisfiable narrowed = compares ? narrow_comparison(constraints, condition, truth)
                           : condition->op == OP_TRUNC && a->ones == 1
                               ? narrow(constraints, a, (Interval){truth, truth})
                               : SAT_UNKNOWN;
    if (narrowed == SAT_UNKNOWN)
        constraints_set_domain(constraints, condition, (Interval){truth, truth});
    return narrowed != SAT_NO;
}

static bool is_violated(ExprPool *pool, Expr *a)
{
    return !interval_has(a->domain, a->width, expr_value(pool, a));
}

bool slice_is_satisfied(Constraints *constraints)
{
    EACH(constraint, constraints->slice.constraints)
        if (is_violated(&constraints->pool, *constraint))
            return false;
    return true;
}

static void add_to_slice(Constraints *constraints, Expr *constraint)
{
    ExprPool *pool = &constraints->pool;
    if (constraint->op != OP_VARIABLE && constraint->visited_at == pool->visit)
        return;
    (void)budget_spend(pool->budget, 1 + (int64_t)constraint->variables.count);
    PUSH(pool->arena, constraints->slice.constraints, constraint);
    EACH(variable, constraint->variables) {
        if ((*variable)->visited_at == pool->visit)
            continue;
        (*variable)->visited_at = pool->visit;
        PUSH(pool->arena, constraints->slice.variables, *variable);
        PUSH(pool->arena, constraints->saved, (*variable)->value);
    }
    constraint->visited_at = pool->visit;
}

/* A variable that can no longer change ties no constraints together. */
static void find_slice(Constraints *constraints, Expr *seed)
{
    Slice *slice = &constraints->slice;
    slice->constraints.count = slice->variables.count = constraints->saved.count = 0;
    constraints->pool.visit++;
    add_to_slice(constraints, seed);
    for (size_t i = 0; i < slice->variables.count; i++) {
        Expr *variable = slice->variables.items[i];
        if (interval_is_point(variable->domain) && !is_violated(&constraints->pool, variable))
            continue;
        EACH(watcher, variable->watchers)
            if (*watcher != seed)
                add_to_slice(constraints, *watcher);
    }
}

static Satisfiable solve_slice(Constraints *constraints)
{
    size_t size = constraints->slice.constraints.count;
    if (solve_by_local_search(constraints, QUICK_ROUNDS + size))
        return SAT_YES;
    Satisfiable answer = solve_by_bisection(constraints, MOST_SPLITS / (1 + size / 8));
    if (answer == SAT_UNKNOWN && solve_by_local_search(constraints, PATIENT_ROUNDS + 2 * size))
        return SAT_YES;
    if (answer == SAT_UNKNOWN && !constraints->spares_z3 && !constraints->never_asks_z3)
        answer = solve_by_bit_blasting(constraints);
    return answer;
}

/* Mends the model for each constraint since the mark. A slice that is solved stays solved, so the
 * model is one of the older constraints whatever comes of the next. */
static Satisfiable mend_model(Constraints *constraints, size_t mark)
{
    for (size_t i = mark; i < constraints->narrowings.count; i++) {
        Expr *constraint = constraints->narrowings.items[i].expr;
        if (!is_violated(&constraints->pool, constraint))
            continue;
        if (budget_is_spent(constraints->pool.budget))
            return SAT_UNKNOWN;
        find_slice(constraints, constraint);
        Satisfiable answer = solve_slice(constraints);
        if (answer == SAT_YES) {
            assert(slice_is_satisfied(constraints));
            continue;
        }
        for (size_t k = 0; k < constraints->saved.count; k++)
            expr_assign(&constraints->pool, constraints->slice.variables.items[k],
                        constraints->saved.items[k]);
        return answer;
    }
    return SAT_YES;
}

Satisfiable constraints_add(Constraints *constraints, Expr *condition)
{
    assert(condition->width == 1);
    size_t mark = constraints_mark(constraints);
    Satisfiable answer =
        assume(constraints, condition, true) ? mend_model(constraints, mark) : SAT_NO;
    if (answer != SAT_YES)
        constraints_undo(constraints, mark);
    return answer;
}

Satisfiable constraints_allow(Constraints *constraints, Expr *condition)
{
    if (expr_value(&constraints->pool, condition))
        return SAT_YES;
    size_t mark = constraints_mark(constraints);
    Satisfiable answer = constraints_add(constraints, condition);
    constraints_undo(constraints, mark);
    return answer;
}

size_t constraints_last_related(Constraints *constraints, Expr *condition)
{
    ExprPool *pool = &constraints->pool;
    Exprs variables = expr_variables(pool, condition);
    pool->visit++;
    EACH(variable, variables)
        EACH(watcher, (*variable)->watchers)
            (*watcher)->visited_at = pool->visit;
    size_t mark = variables.count ? constraints_mark(constraints) : 0;
    while (mark && constraints->narrowings.items[mark - 1].expr->visited_at != pool->visit)
        mark--;
    return mark;
}

static bool may_lie_in(Constraints *constraints, Expr *a, Interval wanted)
{
    return constraints_allow(constraints, expr_within(&constraints->pool, a, wanted)) == SAT_YES;
}

/* Gallops from the wanted end, since the answer is mostly at it or next to it. */
bool constraints_approach(Constraints *constraints, Expr *a, Interval wanted, bool from_high)
{
    ExprPool *pool = &constraints->pool;
    Interval range = expr_range(pool, a);
    range = wanted.low < 0 ? interval_signed(range, a->width) : interval_unsigned(range, a->width);
    wanted = (Interval){wide_max(wanted.low, range.low), wide_min(wanted.high, range.high)};
    if (interval_is_empty(wanted) || !may_lie_in(constraints, a, wanted))
        return false;
    for (Wide stride = 0;; stride = stride < 8 ? 2 * stride + 1 : WIDE_MAX) {
        Wide now =
            wanted.low + (Wide)((expr_value(pool, a) - (Bits)wanted.low) & bits_mask(a->width));
        Wide distance = from_high ? wanted.high - now : now - wanted.low;
        if (!distance || budget_is_spent(pool->budget))
            return true;
        Wide reach = wide_min(stride, (distance - 1) / 2);
        Interval nearer = from_high ? (Interval){wanted.high - reach, wanted.high}
                                    : (Interval){wanted.low, wanted.low + reach};
        if (may_lie_in(constraints, a, nearer))
            continue;
        if (from_high)
            wanted.high = nearer.low - 1;
        else
            wanted.low = nearer.high + 1;
    }
}
