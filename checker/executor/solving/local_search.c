/* Propagation-based local search. It takes a constraint that the model breaks, and hands the value
 * that it needs down through the operators to a variable:
 *
 *     'a' + rand() % 26 == 'k'      rand() % 26 := 10      rand() := 10
 *
 * Each step is a guess, and the evaluator has the last word. A value that cannot be met is
 * approached, so that in `x * 10 + y` the first operand leaves the remainder to the second. */
#include "executor/solving/constraints.h"

enum { STEPS_PER_PROPAGATION = 400 };

typedef struct Propagation {
    Constraints *constraints;
    ExprPool *pool;
    int steps;
} Propagation;

static bool propagate(Propagation *p, Expr *a, Bits value);

static bool toss(Propagation *p)
{
    return constraints_random(p->constraints, 2);
}

static bool is_free(const Expr *a)
{
    return !interval_is_point(a->domain);
}

/* An end of the interval, or any of its members. */
static Bits pick(Constraints *constraints, Interval range, unsigned width, Bits current)
{
    if (constraints_random(constraints, 2) || !wide_is_finite(range.high))
        return interval_clamp(range, width, current);
    uint64_t span = (uint64_t)wide_min(range.high - range.low, UINT64_MAX);
    return ((Bits)range.low + constraints_random(constraints, span + 1)) & bits_mask(width);
}

/* The inverse of an odd number modulo 2^128, by Newton's method. */
static Bits odd_inverse(Bits odd)
{
    Bits inverse = odd;
    for (int i = 0; i < 6; i++)
        inverse *= 2 - odd * inverse;
    return inverse;
}

static Bits factor_for(Propagation *p, const Expr *factor, Bits other, Bits product)
{
    unsigned width = factor->width;
    if (!other)
        return 1;
    Bits modular = product * odd_inverse(other) & bits_mask(width);
    if (other & 1 && interval_has(factor->domain, width, modular))
        return modular;
    bool is_signed = interval_signed(factor->domain, width).low < 0 && toss(p);
    Bits quotient = bits_apply(is_signed ? OP_SDIV : OP_UDIV, width, width, product, other);
    return quotient + (quotient * other != product && toss(p));
}

/* The index of one, so that `1 << n` gives a part of what is wanted. */
static unsigned some_set_bit(Propagation *p, Bits bits, unsigned width)
{
    unsigned index = (unsigned)constraints_random(p->constraints, width);
    while (bits && !(bits >> index & 1))
        index = (index + 1) % width;
    return index;
}

/* A value of one operand for which the result is `wanted`, if the other stays as it is. */
static Bits inverse(Propagation *p, const Expr *a, size_t side, Bits wanted)
{
    Expr *own = a->operands[side];
    Bits now = expr_value(p->pool, own), other = expr_value(p->pool, a->operands[!side]);
    unsigned width = own->width, shift = other < width ? (unsigned)other : width - 1;
    Bits kept = toss(p) ? now : 0;
    switch (a->op) {
    case OP_ADD:
        return wanted - other;
    case OP_SUB:
        return side ? other - wanted : wanted + other;
    case OP_XOR:
        return wanted ^ other;
    case OP_AND:
        return ((own->op == OP_SHL ? bits_mask(width) : now) & ~other) | wanted;
    case OP_OR:
        return ((now & other) | ~other) & wanted & own->ones;
    case OP_MUL:
        return factor_for(p, own, other, wanted);
    case OP_UDIV:
    case OP_SDIV:
        return side ? bits_apply(a->op, width, width, other, wanted) : wanted * other;
    case OP_UREM:
    case OP_SREM:
        if (side)
            return pick(p->constraints, own->domain, width, wanted + 1);
        kept = toss(p) ? kept : pick(p->constraints, own->domain, width, now);
        return kept - bits_apply(a->op, width, width, kept, other) + wanted;
    case OP_SHL:
        return side ? some_set_bit(p, wanted, width) -
                          (other ? (unsigned)__builtin_ctzll((uint64_t)other | (uint64_t)1 << 63)
                                 : 0)
                    : wanted >> shift | (kept & ~bits_mask(width - shift));
    case OP_LSHR:
    case OP_ASHR:
        return side ? constraints_random(p->constraints, width)
                    : wanted << shift | (kept & bits_mask(shift));
    default:
        return pick(p->constraints, own->domain, width, now);
    }
}

static Bits inverse_of_comparison(Propagation *p, const Expr *a, size_t side, bool truth)
{
    Expr *own = a->operands[side];
    unsigned width = own->width;
    Bits other = expr_value(p->pool, a->operands[!side]);
    if (a->op == OP_EQ || a->op == OP_FEQ)
        return truth     ? other
               : toss(p) ? other + (toss(p) ? 1 : ~(Bits)0)
                         : pick(p->constraints, own->domain, width, other);
    bool is_signed = a->op != OP_ULT, is_strict = truth != (a->op == OP_FLE);
    Interval range =
        is_signed ? interval_signed(own->domain, width) : interval_unsigned(own->domain, width);
    Wide bound = is_signed ? bits_signed(other, width) : (Wide)other;
    bool goes_below = truth == (side == 0);
    if (goes_below)
        range.high = wide_min(range.high, wide_add(bound, -is_strict));
    else
        range.low = wide_max(range.low, wide_add(bound, is_strict));
    if (interval_is_empty(range) || !wide_is_finite(range.low))
        return (Bits)(goes_below ? range.high : range.low);
    return pick(p->constraints, range, width, other);
}

static void propagate_binary(Propagation *p, Expr *a, Bits wanted)
{
    bool prefers_first =
        a->op == OP_UREM || a->op == OP_SREM || (a->op >= OP_SHL && a->op <= OP_ASHR);
    size_t side = constraints_random(p->constraints, prefers_first ? 8 : 2) == 0;
    for (int turn = 0; turn < 2 && expr_value(p->pool, a) != wanted; turn++, side = !side) {
        if (!is_free(a->operands[side]))
            continue;
        bool compares = a->width < a->operands[0]->width || (a->op >= OP_EQ && a->op <= OP_SLT);
        propagate(p, a->operands[side],
                  compares ? inverse_of_comparison(p, a, side, wanted)
                           : inverse(p, a, side, wanted));
    }
}

static void propagate_lookup(Propagation *p, Expr *a, Bits wanted)
{
    Expr *index = a->operands[0];
    size_t length = (size_t)a->number, start = constraints_random(p->constraints, length);
    for (size_t i = 0; i < length; i++) {
        size_t at = (start + i) % length;
        if (a->table[at] == wanted && interval_has(index->domain, index->width, at)) {
            propagate(p, index, at);
            return;
        }
    }
}

static void propagate_select(Propagation *p, Expr *a, Bits wanted)
{
    bool arm = expr_value(p->pool, a->operands[0]);
    Expr *taken = a->operands[arm ? 1 : 2], *other = a->operands[arm ? 2 : 1];
    bool switches = !interval_has(taken->domain, a->width, wanted) ||
                    (interval_has(other->domain, a->width, wanted) && toss(p));
    if (switches && propagate(p, a->operands[0], !arm))
        taken = other;
    propagate(p, taken, wanted);
}

static bool propagate(Propagation *p, Expr *a, Bits value)
{
    value &= bits_mask(a->width);
    Bits wanted = interval_clamp(a->domain, a->width, value);
    Expr *x = a->operands[0];
    if (expr_value(p->pool, a) == wanted || !a->kinds || p->steps-- <= 0)
        return a->value == value;
    (void)budget_spend(p->pool->budget, 4);
    if (a->op == OP_VARIABLE)
        expr_assign(p->pool, a, wanted);
    else if (a->op == OP_SELECT)
        propagate_select(p, a, wanted);
    else if (a->op == OP_LOOKUP)
        propagate_lookup(p, a, wanted);
    else if (a->operands[1])
        propagate_binary(p, a, wanted);
    else if (a->op == OP_TRUNC)
        propagate(p, x,
                  interval_has(x->domain, x->width, (x->value & ~bits_mask(a->width)) | wanted)
                      ? (x->value & ~bits_mask(a->width)) | wanted
                      : (Bits)x->domain.low +
                            ((wanted - (Bits)x->domain.low) & bits_mask(a->width)));
    else if (a->op <= OP_RANK)
        propagate(p, x,
                  a->op == OP_RANK ? bits_apply(OP_RANK, a->width, a->width, wanted, 0) : wanted);
    else
        propagate(p, x, pick(p->constraints, x->domain, x->width, x->value));
    return expr_value(p->pool, a) == value;
}

bool propagate_value(Constraints *constraints, Expr *a, Bits value)
{
    return propagate(&(Propagation){constraints, &constraints->pool, STEPS_PER_PROPAGATION}, a,
                     value);
}

bool solve_by_local_search(Constraints *constraints, size_t rounds)
{
    ExprPool *pool = &constraints->pool;
    Exprs all = constraints->slice.constraints;
    EACH(variable, constraints->slice.variables)
        expr_assign(pool, *variable,
                    interval_clamp((*variable)->domain, (*variable)->width, (*variable)->value));
    size_t satisfied = 0;
    for (size_t i = 0; satisfied < all.count; i = (i + 1) % all.count) {
        Expr *constraint = all.items[i];
        Bits value = expr_value(pool, constraint);
        if (interval_has(constraint->domain, constraint->width, value)) {
            satisfied++;
            continue;
        }
        if (!rounds-- || budget_is_spent(pool->budget))
            return false;
        (void)propagate_value(constraints, constraint,
                              pick(constraints, constraint->domain, constraint->width, value));
        satisfied = 0;
    }
    return true;
}
