/* The builders of expressions. Each rule keeps the value exactly. */
#include <assert.h>

#include "executor/symbolic/expr.h"

static bool is_commutative(Operator op)
{
    return op == OP_ADD || op == OP_MUL || (op >= OP_AND && op <= OP_XOR) || op == OP_EQ;
}

static bool is_natural(const Expr *a)
{
    return !a || !(a->ones >> (a->width - 1));
}

static bool has_constant(const Expr *a, Operator op)
{
    return a->op == op && expr_is_constant(a->operands[1]);
}

static Expr *folded(ExprPool *pool, Expr *a)
{
    return interval_is_point(a->bounds) ? expr_constant(pool, (Bits)a->bounds.low, a->width) : a;
}

static Operator unsigned_twin(Operator op)
{
    static const Operator twins[][2] = {{OP_SDIV, OP_UDIV},
                                        {OP_SREM, OP_UREM},
                                        {OP_ASHR, OP_LSHR},
                                        {OP_SLT, OP_ULT},
                                        {OP_SEXT, OP_ZEXT}};
    for (size_t i = 0; i < COUNT_OF(twins); i++)
        if (twins[i][0] == op)
            return twins[i][1];
    return op;
}

static Expr *simplify_unary(ExprPool *pool, Operator op, unsigned width, Expr *a)
{
    Expr *inner = a->operands[0];
    if (op == OP_RANK)
        return a->op == OP_RANK ? inner : is_natural(a) ? a : NULL;
    if (op < OP_ZEXT || op > OP_TRUNC)
        return NULL;
    if (width == a->width)
        return a;
    if (a->op == op)
        return expr_apply(pool, op, width, inner, NULL);
    if (op == OP_TRUNC && (a->op == OP_ZEXT || a->op == OP_SEXT))
        return expr_apply(pool, width > inner->width ? a->op : OP_TRUNC, width, inner, NULL);
    if (op == OP_ZEXT && a->op == OP_TRUNC && !(inner->ones >> a->width))
        return expr_resize(pool, inner, width);
    return NULL;
}

/* "0123456789abcdef"[i] == 'c' is i == 12. */
static Expr *entry_equals(ExprPool *pool, Expr *lookup, Bits wanted)
{
    enum { MOST_MATCHES = 4 };
    Expr *index = lookup->operands[0];
    Expr *any = expr_constant(pool, 0, 1);
    if (!wanted && index->ones >= lookup->number)
        any = expr_not(pool, expr_with(pool, OP_ULT, index, lookup->number));
    size_t matches = 0;
    (void)budget_spend(pool->budget, (int64_t)lookup->number / 4);
    for (size_t i = 0; i < lookup->number && i <= index->ones; i++) {
        if (lookup->table[i] != wanted)
            continue;
        if (++matches > MOST_MATCHES)
            return NULL;
        any = expr_binary(pool, OP_OR, any, expr_with(pool, OP_EQ, index, i));
    }
    return any;
}

/* Each part of `x | y == c` has only bits of `c`, which a search can meet one part at a time. */
static Expr *has_only_bits(ExprPool *pool, Expr *a, Bits c)
{
    return a->op == OP_OR && a->operands[1]->op == OP_SHL
               ? expr_binary(pool, OP_AND, has_only_bits(pool, a->operands[0], c),
                             has_only_bits(pool, a->operands[1], c))
               : expr_with(pool, OP_EQ, expr_with(pool, OP_AND, a, ~c), 0);
}

static Expr *simplify_equality(ExprPool *pool, Expr *a, Bits c)
{
    Expr *x = a->operands[0], *y = a->operands[1];
    if (c & ~a->ones)
        return expr_constant(pool, 0, 1);
    if (a->width == 1)
        return c ? a : expr_not(pool, a);
    if (a->op == OP_ZEXT || (a->op == OP_SEXT && interval_has(a->bounds, a->width, c)))
        return expr_with(pool, OP_EQ, x, c);
    Bits low_bits = has_constant(a, OP_AND) ? ~y->number & bits_mask(a->width) : 0;
    if (!c && low_bits && !(low_bits & (low_bits + 1)))
        return expr_with(pool, OP_ULT, x, low_bits + 1);
    if (a->op == OP_RANK)
        return expr_with(pool, OP_EQ, x, bits_apply(OP_RANK, a->width, a->width, c, 0));
    if (has_constant(a, OP_ADD) || has_constant(a, OP_XOR))
        return expr_with(pool, OP_EQ, x, a->op == OP_ADD ? c - y->number : c ^ y->number);
    if (a->op == OP_OR && !(x->ones & y->ones))
        return expr_binary(pool, OP_AND, expr_with(pool, OP_EQ, x, c & x->ones),
                           expr_with(pool, OP_EQ, y, c & y->ones));
    if (a->op == OP_OR && y->op == OP_SHL && !expr_is_constant(y->operands[1]))
        return expr_binary(
            pool, OP_AND, has_only_bits(pool, a, c),
            expr_intern(pool,
                        &(Expr){OP_EQ, 1, .operands = {a, expr_constant(pool, c, a->width)}}));
    if (a->op == OP_SELECT && (expr_is_constant(y) || expr_is_constant(a->operands[2])) &&
        y->op != OP_SELECT && a->operands[2]->op != OP_SELECT)
        return expr_select(pool, x, expr_with(pool, OP_EQ, y, c),
                           expr_with(pool, OP_EQ, a->operands[2], c));
    return a->op == OP_LOOKUP ? entry_equals(pool, a, c) : NULL;
}

static Expr *simplify_by_constant(ExprPool *pool, Operator op, Expr *a, Bits c)
{
    bool is_power = c && !(c & (c - 1)) && !(c >> MAX_INTERVAL_WIDTH);
    if (op == OP_EQ)
        return simplify_equality(pool, a, c);
    if (op == OP_SUB)
        return expr_with(pool, OP_ADD, a, -c);
    if (!c && (op == OP_ADD || (op >= OP_OR && op <= OP_ASHR)))
        return a;
    if (is_power && (op == OP_MUL || op == OP_UDIV))
        return expr_with(pool, op == OP_MUL ? OP_SHL : OP_LSHR, a, wide_bit_length((Wide)c) - 1);
    if (op == OP_UREM && c && interval_within(a->bounds, (Interval){0, (Wide)c - 1}, a->width))
        return a;
    if (op == OP_UREM && is_power)
        return expr_with(pool, OP_AND, a, c - 1);
    if (op == OP_AND && !(a->ones & ~c))
        return a;
    if (is_commutative(op) && has_constant(a, op))
        return expr_with(pool, op, a->operands[0],
                         bits_apply(op, a->width, a->width, a->operands[1]->number, c));
    return NULL;
}

static Expr *simplify_binary(ExprPool *pool, Operator op, unsigned width, Expr *a, Expr *b)
{
    if (a == b && (op == OP_AND || op == OP_OR))
        return a;
    if (a == b && (op == OP_SUB || op == OP_XOR || (op >= OP_EQ && op <= OP_SLT)))
        return expr_constant(pool, op == OP_EQ, width);
    if (expr_is_constant(b))
        return simplify_by_constant(pool, op, a, b->number);
    /* Constants move outwards, so that the base of an address cancels. */
    if ((op == OP_ADD || op == OP_SUB) && has_constant(a, OP_ADD))
        return expr_binary(pool, OP_ADD, expr_binary(pool, op, a->operands[0], b), a->operands[1]);
    if ((op == OP_ADD || op == OP_SUB) && has_constant(b, OP_ADD))
        return expr_binary(pool, op, expr_binary(pool, op, a, b->operands[0]), b->operands[1]);
    if ((op == OP_ADD || op == OP_XOR) && !(a->ones & b->ones))
        return expr_binary(pool, OP_OR, a, b);
    return NULL;
}

Expr *expr_apply(ExprPool *pool, Operator op, unsigned width, Expr *a, Expr *b)
{
    assert(op > OP_LOOKUP && (!b || a->width == b->width));
    if (expr_is_constant(a) && (!b || expr_is_constant(b)))
        return expr_constant(pool, bits_apply(op, width, a->width, a->number, b ? b->number : 0),
                             width);
    if (is_commutative(op) && expr_is_constant(a))
        return expr_apply(pool, op, width, b, a);
    if (is_natural(a) && is_natural(b))
        op = unsigned_twin(op);
    Expr *simpler = b ? simplify_binary(pool, op, width, a, b) : simplify_unary(pool, op, width, a);
    return simpler ? simpler
                   : folded(pool, expr_intern(pool, &(Expr){op, width, .operands = {a, b}}));
}

Expr *expr_select(ExprPool *pool, Expr *condition, Expr *then, Expr *otherwise)
{
    assert(condition->width == 1 && then->width == otherwise->width);
    if (expr_is_constant(condition) || then == otherwise)
        return expr_is(condition, 1) ? then : otherwise;
    if (then->width == 1)
        return expr_binary(pool, OP_OR, expr_binary(pool, OP_AND, condition, then),
                           expr_binary(pool, OP_AND, expr_not(pool, condition), otherwise));
    return expr_intern(pool,
                       &(Expr){OP_SELECT, then->width, .operands = {condition, then, otherwise}});
}

Expr *expr_lookup(ExprPool *pool, const Bits *table, size_t length, unsigned width, Expr *index)
{
    if (expr_is_constant(index))
        return expr_constant(pool, index->number < length ? table[index->number] : 0, width);
    return folded(pool, expr_intern(pool, &(Expr){OP_LOOKUP, width, .operands = {index},
                                                  .number = length, .table = table}));
}

Expr *expr_binary(ExprPool *pool, Operator op, Expr *a, Expr *b)
{
    bool compares = (op >= OP_EQ && op <= OP_SLT) || (op >= OP_FEQ && op <= OP_FLE);
    return expr_apply(pool, op, compares ? 1 : a->width, a, b);
}

Expr *expr_with(ExprPool *pool, Operator op, Expr *a, Bits constant)
{
    return expr_binary(pool, op, a, expr_constant(pool, constant, a->width));
}

Expr *expr_not(ExprPool *pool, Expr *condition)
{
    assert(condition->width == 1);
    return expr_with(pool, OP_XOR, condition, 1);
}

Expr *expr_resize(ExprPool *pool, Expr *a, unsigned width)
{
    return expr_apply(pool, width > a->width ? OP_ZEXT : OP_TRUNC, width, a, NULL);
}

Expr *expr_within(ExprPool *pool, Expr *a, Interval interval)
{
    if (interval_is_empty(interval) || interval_within(a->bounds, interval, a->width))
        return expr_constant(pool, !interval_is_empty(interval), 1);
    if (interval_is_point(interval))
        return expr_with(pool, OP_EQ, a, (Bits)interval.low);
    return expr_with(pool, OP_ULT, expr_with(pool, OP_SUB, a, (Bits)interval.low),
                     (Bits)(interval.high - interval.low) + 1);
}

Expr *expr_substitute(ExprPool *pool, Expr *a, Map *replacements)
{
    Expr *result = a && a->kinds ? map_get(replacements, a) : a;
    if (result || !a || a->op == OP_VARIABLE)
        return result ? result : a;
    (void)budget_spend(pool->budget, 4);
    Expr *x[3];
    for (size_t i = 0; i < COUNT_OF(x); i++)
        x[i] = expr_substitute(pool, a->operands[i], replacements);
    if (x[0] == a->operands[0] && x[1] == a->operands[1] && x[2] == a->operands[2])
        result = a;
    else if (a->op == OP_SELECT)
        result = expr_select(pool, x[0], x[1], x[2]);
    else if (a->op == OP_LOOKUP)
        result = expr_lookup(pool, a->table, (size_t)a->number, a->width, x[0]);
    else
        result = expr_apply(pool, a->op, a->width, x[0], x[1]);
    map_put(replacements, a, result);
    return result;
}
