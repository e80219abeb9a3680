/* Solving equations for their draws, from the outside in:
 *
 *     'a' + d % 26 == t        d % 26 := t - 'a'        d := t - 'a',  if t - 'a' < 26
 *     (uint8_t)d == t, (uint8_t)(d >> 8) == u           d := t | u << 8
 *
 * Each rule replaces an equation by conditions that imply it. It also records the value that the
 * expression then has, which takes its place in the other conditions. A draw that no rule solves
 * keeps its value in the model. These rules are trusted, as the kernel's are. */
#include "executor/solving/eliminate.h"

enum { LONGEST_INVERSE = 4096 };

/* `a & care` is to be `target`. Several equations may each give some of the bits. */
typedef struct Pending {
    Expr *a, *target;
    Bits care;
} Pending;

/* A Pending that no rule solves is an equation for the next round. It is put together only after
 * the substitution, since `a & care` may be the very term whose value it is there to justify. */
typedef VECTOR(Pending) Equations;

typedef struct Inverter {
    ExprPool *pool;
    Arena *arena;
    bool follows_model; /* bits and quotients that no equation gives are the model's, and not 0 */

    /* Of the current round. */
    Exprs conditions; /* for the next */
    Equations unsolved;
    Map values; /* expression -> its value, which has no draw */
    VECTOR(Pending *) pending;
    Map pending_of;
    Expr *stuck; /* an operand whose draws would have to be fixed for a rule to apply */
    bool has_solved;
} Inverter;

static void solve(Inverter *v, Expr *a, Expr *t);

void add_conjuncts(Arena *arena, Exprs *all, Expr *condition)
{
    if (condition->op == OP_AND) {
        add_conjuncts(arena, all, condition->operands[0]);
        add_conjuncts(arena, all, condition->operands[1]);
    } else if (!expr_is(condition, 1)) {
        PUSH(arena, *all, condition);
    }
}

/* Balanced, so that no walk over it goes deep. */
Expr *conjunction(ExprPool *pool, Exprs all)
{
    size_t half = all.count / 2;
    if (!half)
        return all.count ? all.items[0] : expr_constant(pool, 1, 1);
    return expr_binary(pool, OP_AND, conjunction(pool, (Exprs){all.items, half, 0}),
                       conjunction(pool, (Exprs){all.items + half, all.count - half, 0}));
}

static bool draws(const Expr *a)
{
    return expr_mentions(a, VARIABLE_DRAW);
}

static void need(Inverter *v, Expr *condition)
{
    add_conjuncts(v->arena, &v->conditions, condition);
}

static void need_equal(Inverter *v, Expr *a, Expr *b)
{
    need(v, expr_binary(v->pool, OP_EQ, a, b));
}

static Expr *in_model(Inverter *v, Expr *a)
{
    return expr_constant(v->pool, expr_value(v->pool, a), a->width);
}

static bool is_touched(Inverter *v, Expr *a)
{
    Exprs variables = expr_variables(v->pool, a);
    EACH(variable, variables)
        if (map_get(&v->values, *variable))
            return true;
    return false;
}

static void fix_draws(Inverter *v, Expr *a)
{
    Exprs variables = expr_variables(v->pool, a);
    EACH(variable, variables)
        if (draws(*variable) && !map_get(&v->values, *variable))
            map_put(&v->values, *variable, in_model(v, *variable));
}

static void add_pending(Inverter *v, Expr *a, Expr *t, Bits care)
{
    ExprPool *pool = v->pool;
    Pending *pending = map_get(&v->pending_of, a);
    if (!pending) {
        pending = arena_copy(v->arena, &(Pending){a, expr_constant(pool, 0, a->width), 0}, 1,
                             sizeof *pending);
        map_put(&v->pending_of, a, pending);
        PUSH(v->arena, v->pending, pending);
    }
    need_equal(v, expr_with(pool, OP_AND, pending->target, care),
               expr_with(pool, OP_AND, t, care & pending->care));
    pending->target = expr_binary(pool, OP_OR, pending->target,
                                  expr_with(pool, OP_AND, t, care & ~pending->care));
    pending->care |= care;
}

/* Whether each bit of the result is one bit of an operand, or a known function of one. */
static bool is_bitwise(const Expr *a)
{
    const Expr *x = a->operands[0], *y = a->operands[1];
    if (a->op == OP_AND || a->op == OP_SHL || a->op == OP_LSHR)
        return expr_is_constant(y) && (a->op == OP_AND || y->number < a->width);
    if (a->op == OP_OR)
        return expr_is_constant(y) || !(x->ones & y->ones);
    return a->op == OP_ZEXT || a->op == OP_TRUNC || (a->op == OP_XOR && draws(x) != draws(y));
}

/* Makes `a` and `t` agree in the bits of `care`. */
static void solve_bits(Inverter *v, Expr *a, Expr *t, Bits care)
{
    ExprPool *pool = v->pool;
    Expr *x = a->operands[0], *y = a->operands[1];
    Bits open = draws(a) ? care & a->ones : 0;
    need_equal(v, expr_with(pool, OP_AND, t, care & ~open),
               draws(a) ? expr_constant(pool, 0, a->width) : expr_with(pool, OP_AND, a, care));
    if (!open)
        return;
    if (!is_bitwise(a)) {
        add_pending(v, a, t, open);
        return;
    }
    if (open == a->ones && !map_get(&v->values, a))
        map_put(&v->values, a, care == bits_mask(a->width) ? t : expr_with(pool, OP_AND, t, open));
    if (a->op == OP_OR) {
        solve_bits(v, y, t, open & y->ones);
        solve_bits(v, x, t, open & ~y->ones);
    } else if (a->op == OP_XOR) {
        solve_bits(v, draws(x) ? x : y, expr_binary(pool, OP_XOR, t, draws(x) ? y : x), open);
    } else if (a->op == OP_SHL || a->op == OP_LSHR) {
        Operator back = a->op == OP_SHL ? OP_LSHR : OP_SHL;
        solve_bits(v, x, expr_binary(pool, back, t, y),
                   bits_apply(back, a->width, a->width, open, y->number));
    } else {
        solve_bits(v, x, expr_resize(pool, t, x->width), open);
    }
}

/* (x * b) >> s is each t below b, if x takes all s bits and b is at most 2^s. Such an x is
 * ceil((t << s) / b). */
static bool solve_multiply_shift(Inverter *v, const Pending *pending)
{
    ExprPool *pool = v->pool;
    Expr *a = pending->a;
    if (a->op != OP_MUL || draws(a->operands[0]) == draws(a->operands[1]))
        return false;
    Expr *x = a->operands[!draws(a->operands[0])], *b = a->operands[draws(a->operands[0])];
    if ((x->ones | b->ones) >> WORD_WIDTH)
        return false;
    unsigned shift = wide_bit_length((Wide)x->ones);
    if (x->ones != bits_mask(shift) || pending->care != (a->ones & ~x->ones) || b->ones > x->ones ||
        shift + wide_bit_length((Wide)b->ones) > a->width)
        return false;
    need(v, expr_binary(pool, OP_ULT, expr_with(pool, OP_LSHR, pending->target, shift), b));
    Expr *rounded = expr_binary(pool, OP_ADD, pending->target, expr_with(pool, OP_SUB, b, 1));
    solve(v, x, expr_with(pool, OP_AND, expr_binary(pool, OP_UDIV, rounded, b), x->ones));
    return true;
}

/* The bits that no equation gives are chosen so that the value lies in the bounds. */
static void solve_pending(Inverter *v, Pending pending)
{
    ExprPool *pool = v->pool;
    Expr *a = pending.a, *t = pending.target;
    Bits free = a->ones & ~pending.care, low = (Bits)a->bounds.low;
    map_put(&v->pending_of, a, NULL);
    if (free && is_touched(v, a))
        PUSH(v->arena, v->unsolved, pending);
    else if (free && !v->follows_model && solve_multiply_shift(v, &pending))
        return;
    else if (free && !v->follows_model && !(pending.care & (pending.care + 1)) &&
             a->width <= WORD_WIDTH)
        solve(v, a,
              expr_with(pool, OP_ADD,
                        expr_with(pool, OP_AND, expr_with(pool, OP_SUB, t, low), pending.care),
                        low));
    else
        solve(v, a, v->follows_model ? expr_with(pool, OP_OR, t, expr_value(pool, a) & free) : t);
}

/* The index of each entry, from a second table. */
static Expr *index_for(Inverter *v, Expr *lookup, Expr *t)
{
    ExprPool *pool = v->pool;
    Expr *index = lookup->operands[0];
    Interval entries = lookup->bounds, indices = interval_unsigned(index->bounds, index->width);
    if (v->follows_model || lookup->width > WORD_WIDTH ||
        entries.high - entries.low >= LONGEST_INVERSE) {
        need_equal(v, t, in_model(v, lookup));
        return in_model(v, index);
    }
    size_t count = (size_t)(entries.high - entries.low) + 1;
    Bits *inverse = NEW_ARRAY(v->arena, Bits, count), *is_entry = NEW_ARRAY(v->arena, Bits, count);
    for (Wide i = wide_min(indices.high, (Wide)lookup->number - 1); i >= indices.low; i--) {
        Bits at = (lookup->table[i] - (Bits)entries.low) & bits_mask(lookup->width);
        if (at < count) {
            inverse[at] = (Bits)i;
            is_entry[at] = 1;
        }
    }
    Expr *offset = expr_with(pool, OP_SUB, t, (Bits)entries.low);
    need(v, expr_lookup(pool, is_entry, count, 1, offset));
    return expr_lookup(pool, inverse, count, index->width, offset);
}

static Expr *dividend_for(Inverter *v, Expr *a, Expr *t)
{
    ExprPool *pool = v->pool;
    Expr *divisor = a->operands[1];
    bool is_negative = a->op == OP_SREM && expr_value(pool, a) >> (a->width - 1);
    Expr *size = is_negative ? expr_binary(pool, OP_SUB, expr_constant(pool, 0, a->width), t) : t;
    need(v, expr_binary(pool, OP_ULT, size, divisor));
    if (a->op == OP_SREM)
        need(v, expr_binary(pool, OP_SLT, expr_constant(pool, 0, a->width), divisor));
    if (!v->follows_model || a->op == OP_SREM)
        return t;
    Bits base = expr_value(pool, a->operands[0]) - expr_value(pool, a);
    need_equal(v, divisor, in_model(v, divisor));
    need(v, expr_not(pool, expr_with(pool, OP_ULT, expr_with(pool, OP_ADD, t, base), base)));
    return expr_with(pool, OP_ADD, t, base);
}

/* The value that the one operand with draws needs, or NULL if there is no rule. */
static Expr *operand_for(Inverter *v, Expr *a, bool is_left, Expr *t)
{
    ExprPool *pool = v->pool;
    Expr *known = a->operands[is_left], *own = a->operands[!is_left], *guess = NULL;
    if (a->op == OP_ADD || (a->op == OP_SUB && is_left))
        return expr_binary(pool, a->op == OP_ADD ? OP_SUB : OP_ADD, t, known);
    if (a->op == OP_SUB || a->op == OP_RANK)
        return known ? expr_binary(pool, OP_SUB, known, t)
                     : expr_apply(pool, OP_RANK, a->width, t, NULL);
    if (a->op == OP_LOOKUP)
        return index_for(v, a, t);
    if ((a->op == OP_UREM || a->op == OP_SREM) && is_left)
        return dividend_for(v, a, t);
    /* The others are guesses, which the solver has to check. */
    if (a->op == OP_SEXT)
        guess = expr_resize(pool, t, own->width);
    else if (a->op == OP_MUL)
        guess = expr_binary(pool, OP_SDIV, t, known);
    else if ((a->op == OP_UDIV || a->op == OP_SDIV || a->op == OP_LSHR || a->op == OP_ASHR) &&
             is_left)
        guess = expr_binary(pool, a->op < OP_AND ? OP_MUL : OP_SHL, t, known);
    else if (a->op == OP_AND || a->op == OP_OR)
        guess = t;
    if (guess)
        need_equal(
            v, expr_apply(pool, a->op, a->width, is_left ? guess : known, is_left ? known : guess),
            t);
    return guess;
}

/* In `a * 10 + b`, b takes the remainder and a the rest. Any split keeps the sum. */
static bool solve_sum(Inverter *v, Expr *a, Expr *t)
{
    for (int side = 0; side < 2 && a->op == OP_ADD; side++) {
        Expr *high = a->operands[side], *low = a->operands[!side];
        if ((high->op != OP_MUL && high->op != OP_SHL) || !expr_is_constant(high->operands[1]))
            continue;
        Bits unit = bits_apply(high->op, a->width, a->width, 1, high->operands[1]->number);
        if (low->bounds.low < 0 || low->bounds.high >= (Wide)unit)
            continue;
        Expr *remainder = expr_with(v->pool, OP_UREM, t, unit);
        solve(v, low, remainder);
        solve(v, high, expr_binary(v->pool, OP_SUB, t, remainder));
        return true;
    }
    return false;
}

static bool solve_operator(Inverter *v, Expr *a, Expr *t)
{
    Expr *x = a->operands[0], *y = a->operands[1];
    if (a->op == OP_VARIABLE) {
        need(v, expr_within(v->pool, t, a->bounds));
        return v->has_solved = true;
    }
    if (a->op == OP_SELECT) {
        bool side = expr_value(v->pool, x);
        need(v, side ? x : expr_not(v->pool, x));
        solve(v, a->operands[side ? 1 : 2], t);
        return v->has_solved = true;
    }
    if (draws(x) && draws(y)) {
        bool is_left_narrower = a->op <= OP_MUL || a->op == OP_XOR ? x->ones < y->ones : false;
        v->stuck = v->stuck ? v->stuck : is_left_narrower ? x : y;
        return solve_sum(v, a, t);
    }
    Expr *operand = operand_for(v, a, draws(x), t);
    if (operand)
        solve(v, draws(x) ? x : y, operand);
    return operand;
}

static void solve(Inverter *v, Expr *a, Expr *t)
{
    if (draws(a) && is_bitwise(a) && !map_get(&v->values, a))
        solve_bits(v, a, t, bits_mask(a->width));
    else if (draws(a) && !map_get(&v->values, a) && !is_touched(v, a) && solve_operator(v, a, t))
        map_put(&v->values, a, t);
    else
        PUSH(v->arena, v->unsolved, (Pending){a, t, bits_mask(a->width)});
}

static void run_round(Inverter *v, Exprs conditions)
{
    *v = (Inverter){v->pool, v->arena, v->follows_model, .values = {.arena = v->arena},
                    .pending_of = {.arena = v->arena}};
    EACH(each, conditions) {
        Expr *condition = *each, *x = condition->operands[0], *y = condition->operands[1];
        bool is_sum_of_bit = condition->op == OP_XOR && draws(x) != draws(y) && !expr_is(y, 1);
        if (condition->op == OP_EQ && draws(x) != draws(y))
            solve(v, draws(x) ? x : y, draws(x) ? y : x);
        else if (is_sum_of_bit)
            solve(v, condition, expr_constant(v->pool, 1, 1));
        else
            need(v, condition);
    }
    for (size_t i = 0; i < v->pending.count; i++)
        solve_pending(v, *v->pending.items[i]);
    if (!v->has_solved && v->stuck)
        fix_draws(v, v->stuck);
    for (size_t i = 0; !v->has_solved && !v->stuck && i < v->conditions.count; i++)
        fix_draws(v, v->conditions.items[i]);
    for (size_t i = 0; !v->has_solved && !v->stuck && i < v->unsolved.count; i++)
        fix_draws(v, v->unsolved.items[i].a);
}

/* With no rounds, each draw keeps its value. */
static Expr *invert(Inverter *v, Exprs conditions, size_t rounds)
{
    for (bool has_draws = true; has_draws; rounds -= rounds > 0) {
        bool goes_on = rounds && !budget_is_spent(v->pool->budget);
        run_round(v, goes_on ? conditions : (Exprs){0});
        for (size_t i = 0; !goes_on && i < conditions.count; i++) {
            fix_draws(v, conditions.items[i]);
            need(v, conditions.items[i]);
        }
        conditions = (Exprs){0};
        EACH(condition, v->conditions)
            add_conjuncts(v->arena, &conditions, expr_substitute(v->pool, *condition, &v->values));
        EACH(equation, v->unsolved) {
            Expr *bits = expr_with(
                v->pool, OP_AND, expr_substitute(v->pool, equation->a, &v->values), equation->care);
            add_conjuncts(
                v->arena, &conditions,
                expr_binary(v->pool, OP_EQ, bits,
                            expr_with(v->pool, OP_AND, equation->target, equation->care)));
        }
        has_draws = false;
        EACH(condition, conditions)
            has_draws |= draws(*condition);
    }
    return conjunction(v->pool, conditions);
}

Expr *invert_conditions(ExprPool *pool, Arena *scratch, Exprs conditions)
{
    for (int follows_model = 0; follows_model < 2; follows_model++) {
        Expr *region =
            invert(&(Inverter){.pool = pool, .arena = scratch, .follows_model = follows_model},
                   conditions, 2 * conditions.count + 8);
        if (expr_value(pool, region))
            return region;
    }
    return invert(&(Inverter){.pool = pool, .arena = scratch}, conditions, 0);
}
