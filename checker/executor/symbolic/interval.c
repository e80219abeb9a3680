#include "executor/symbolic/interval.h"

#include <math.h>

static bool is_finite(Interval a)
{
    return wide_is_finite(a.low) && wide_is_finite(a.high);
}

Interval interval_full(unsigned width)
{
    return width > MAX_INTERVAL_WIDTH ? (Interval){WIDE_MIN, WIDE_MAX}
                                      : (Interval){0, wide_power(width) - 1};
}

/* Moves `low` among the signed numbers. The widest intervals are kept far from overflow. */
static Interval wrapped(Interval a, unsigned width)
{
    Wide limit = wide_power(MAX_INTERVAL_WIDTH);
    if (a.low <= -limit || a.high >= limit)
        return interval_full(width);
    if (width > MAX_INTERVAL_WIDTH)
        return a;
    if (a.high - a.low >= wide_power(width) - 1)
        return interval_full(width);
    Wide low = bits_signed((Bits)a.low, width);
    return (Interval){low, low + (a.high - a.low)};
}

Interval interval_point(Bits bits, unsigned width)
{
    Wide number = bits_signed(bits, width);
    return wrapped((Interval){number, number}, width);
}

/* `a`, moved by a multiple of 2^width so that it starts at `start` or less than 2^width above. */
static Interval moved_above(Interval a, Wide start, unsigned width)
{
    Wide low = start + (Wide)((Bits)(a.low - start) & bits_mask(width));
    return (Interval){low, low + (a.high - a.low)};
}

static Interval seen_from(Interval a, Wide start, unsigned width)
{
    if (width > MAX_INTERVAL_WIDTH)
        return start < 0 || a.low >= 0 ? a : interval_full(width);
    Interval all = {start, start + wide_power(width) - 1};
    a = moved_above(a, start, width);
    return a.high <= all.high ? a : all;
}

Interval interval_unsigned(Interval a, unsigned width)
{
    return seen_from(a, 0, width);
}

Interval interval_signed(Interval a, unsigned width)
{
    return seen_from(a, width > MAX_INTERVAL_WIDTH ? -1 : -wide_power(width - 1), width);
}

bool interval_has(Interval a, unsigned width, Bits bits)
{
    return !is_finite(a) || ((bits - (Bits)a.low) & bits_mask(width)) <= (Bits)(a.high - a.low);
}

bool interval_within(Interval inner, Interval outer, unsigned width)
{
    if (width > MAX_INTERVAL_WIDTH)
        return inner.low >= outer.low && inner.high <= outer.high;
    return outer.high - outer.low == wide_power(width) - 1 ||
           moved_above(inner, outer.low, width).high <= outer.high;
}

Bits interval_clamp(Interval a, unsigned width, Bits bits)
{
    Bits mask = bits_mask(width);
    if (interval_has(a, width, bits))
        return bits;
    bool is_below = (((Bits)a.low - bits) & mask) <= ((bits - (Bits)a.high) & mask);
    return (Bits)(is_below ? a.low : a.high) & mask;
}

static Interval overlap(Interval a, Interval b)
{
    return (Interval){wide_max(a.low, b.low), wide_min(a.high, b.high)};
}

Interval interval_meet(Interval a, Interval b, unsigned width, bool *is_exact)
{
    *is_exact = true;
    if (width > MAX_INTERVAL_WIDTH || interval_is_empty(b))
        return interval_is_empty(b) ? b : overlap(a, b);
    if (interval_within(a, b, width))
        return a;
    if (interval_within(b, a, width))
        return b;
    Interval above = moved_above(b, a.low, width);
    Interval below = {above.low - wide_power(width), above.high - wide_power(width)};
    above = overlap(a, above);
    below = overlap(a, below);
    *is_exact = interval_is_empty(above) || interval_is_empty(below);
    return !*is_exact ? a : interval_is_empty(above) ? below : above;
}

static Interval hull(Interval a, Interval b)
{
    return (Interval){wide_min(a.low, b.low), wide_max(a.high, b.high)};
}

Interval interval_join(Interval a, Interval b, unsigned width)
{
    Interval plain = hull(interval_unsigned(a, width), interval_unsigned(b, width));
    Interval around_zero = hull(interval_signed(a, width), interval_signed(b, width));
    if (width > MAX_INTERVAL_WIDTH || around_zero.high - around_zero.low < plain.high - plain.low)
        return around_zero;
    return plain;
}

static Interval product(Interval a, Interval b)
{
    Wide corners[] = {wide_multiply(a.low, b.low), wide_multiply(a.low, b.high),
                      wide_multiply(a.high, b.low), wide_multiply(a.high, b.high)};
    Interval all = {corners[0], corners[0]};
    for (size_t i = 1; i < COUNT_OF(corners); i++)
        all = hull(all, (Interval){corners[i], corners[i]});
    return all;
}

/* For `a` and `b` that are not negative. */
static Interval remainders(Interval a, Interval b)
{
    if (interval_is_point(b) && b.low && a.low / b.low == a.high / b.low)
        return (Interval){a.low % b.low, a.high % b.low};
    if (a.high < b.low)
        return a;
    return (Interval){0, b.low ? wide_min(a.high, b.high - 1) : a.high};
}

/* The bits above the highest in which an interval's ends differ are the same in all its members. */
static Interval bitwise(Operator op, unsigned width, Interval a, Interval b)
{
    if (op == OP_AND && interval_is_point(b) && wide_is_power_of_two(b.low + 1))
        return remainders(a, (Interval){b.low + 1, b.low + 1});
    Bits a_free = bits_mask(wide_bit_length(a.low ^ a.high));
    Bits b_free = bits_mask(wide_bit_length(b.low ^ b.high));
    Bits a_least = (Bits)a.low & ~a_free, b_least = (Bits)b.low & ~b_free;
    if (op == OP_XOR)
        a_free = b_free = a_free | b_free;
    Wide low = (Wide)bits_apply(op, width, width, a_least & ~a_free, b_least & ~b_free);
    Wide high = (Wide)bits_apply(op, width, width, a_least | a_free, b_least | b_free);
    if (op == OP_AND)
        return (Interval){low, wide_min(high, wide_min(a.high, b.high))};
    if (op == OP_OR)
        low = wide_max(low, wide_max(a.low, b.low));
    return (Interval){low, wide_min(op == OP_XOR ? low | (Wide)a_free : high, a.high + b.high)};
}

static Interval less_than(Interval a, Interval b)
{
    return (Interval){a.high < b.low, a.low < b.high};
}

static Interval apply_unsigned(Operator op, unsigned width, Interval a, Interval b)
{
    switch (op) {
    case OP_UDIV:
        return b.low ? (Interval){a.low / b.high, a.high / b.low} : interval_full(width);
    case OP_UREM:
        return remainders(a, b);
    case OP_LSHR:
        return (Interval){b.high <= MAX_INTERVAL_WIDTH ? a.low >> b.high : 0,
                          b.low <= MAX_INTERVAL_WIDTH ? a.high >> b.low : 0};
    case OP_ULT:
        return less_than(a, b);
    case OP_ZEXT:
        return a;
    default:
        return bitwise(op, width, a, b);
    }
}

static Interval apply_signed(Operator op, unsigned width, Interval a, Interval b)
{
    switch (op) {
    case OP_SDIV:
        if (b.low <= 0)
            return interval_full(width);
        return (Interval){wide_min(a.low / b.low, a.low / b.high),
                          wide_max(a.high / b.low, a.high / b.high)};
    case OP_SREM:
        if (b.low <= 0 || a.low >= 0)
            return b.low > 0 ? remainders(a, b) : hull(a, (Interval){0, 0});
        return (Interval){wide_max(a.low, 1 - b.high), wide_max(0, wide_min(a.high, b.high - 1))};
    case OP_ASHR:
        if (!interval_is_point(b) || b.low < 0 || b.low >= width)
            return hull(a, (Interval){0, 0});
        return (Interval){a.low >> b.low, a.high >> b.low};
    case OP_SLT:
        return less_than(a, b);
    case OP_RANK: {
        Wide least = -wide_power(width - 1);
        if (a.high < 0)
            return (Interval){least - 1 - a.high, least - 1 - a.low};
        return a.low >= 0 ? a : (Interval){least, a.high};
    }
    default:
        return a;
    }
}

static bool has_only_finite_floats(Interval ranks, unsigned width)
{
    return isfinite(rank_number((Bits)ranks.low & bits_mask(width), width)) &&
           isfinite(rank_number((Bits)ranks.high & bits_mask(width), width));
}

static bool has_nan(Interval ranks, unsigned width)
{
    return isnan(rank_number((Bits)ranks.low & bits_mask(width), width)) ||
           isnan(rank_number((Bits)ranks.high & bits_mask(width), width));
}

/* The ranks -1 and 0 are the two zeros, which compare equal. */
static Interval merge_zeros(Interval ranks)
{
    return (Interval){ranks.low + (ranks.low < 0), ranks.high + (ranks.high < 0)};
}

static Interval compare_floats(Operator op, unsigned from, Interval a, Interval b)
{
    bool may_be_nan = has_nan(a, from) || has_nan(b, from);
    a = merge_zeros(a);
    b = merge_zeros(b);
    Interval result = op == OP_FLT   ? less_than(a, b)
                      : op == OP_FLE ? (Interval){a.high <= b.low, a.low <= b.high}
                                     : (Interval){0, !interval_is_empty(overlap(a, b))};
    return (Interval){result.low && !may_be_nan, result.high};
}

/* Each of these operators is monotone in each operand, so its extremes lie at the corners. */
static Interval apply_float(Operator op, unsigned width, unsigned from, Interval a, Interval b)
{
    a = op == OP_UTOF ? interval_unsigned(a, from) : interval_signed(a, from);
    b = interval_signed(b, from);
    if (op >= OP_FEQ && op <= OP_FLE)
        return compare_floats(op, from, a, b);
    bool is_monotone = (op <= OP_FRESIZE || operator_is_rounding(op)) && is_finite(a) &&
                       !(op == OP_FDIV && b.low <= 0 && b.high >= -1) &&
                       !(op == OP_sqrt && a.low < 0);
    if (!is_monotone || (operator_takes_rank(op) &&
                         !(has_only_finite_floats(a, from) && has_only_finite_floats(b, from))))
        return interval_full(width);
    Interval all = {WIDE_MAX, WIDE_MIN};
    for (int corner = 0; corner < 4; corner++) {
        Bits bits =
            bits_apply(op, width, from, (Bits)(corner & 1 ? a.high : a.low) & bits_mask(from),
                       (Bits)(corner & 2 ? b.high : b.low) & bits_mask(from));
        if (op == OP_FTOU && bits >> MAX_INTERVAL_WIDTH)
            return interval_full(width);
        Wide number = op == OP_FTOU ? (Wide)bits : bits_signed(bits, width);
        all = hull(all, (Interval){number, number});
    }
    return all;
}

static Interval apply_integer(Operator op, unsigned width, unsigned from, Interval a, Interval b)
{
    bool is_exact = false;
    switch (op) {
    case OP_ADD:
        return (Interval){a.low + b.low, a.high + b.high};
    case OP_SUB:
        return (Interval){a.low - b.high, a.high - b.low};
    case OP_MUL:
        return product(wrapped(a, from), wrapped(b, from));
    case OP_SHL:
        if (b.low < 0 || b.high >= wide_min(width, MAX_INTERVAL_WIDTH))
            return interval_full(width);
        return product(wrapped(a, from),
                       (Interval){wide_power((unsigned)b.low), wide_power((unsigned)b.high)});
    case OP_EQ:
        return (Interval){0, !interval_is_empty(interval_meet(a, b, from, &is_exact))};
    case OP_TRUNC:
        return a;
    case OP_SDIV:
    case OP_SREM:
    case OP_ASHR:
    case OP_SLT:
    case OP_SEXT:
    case OP_RANK:
        return apply_signed(op, width, interval_signed(a, from), interval_signed(b, from));
    default:
        a = interval_unsigned(a, from);
        b = interval_unsigned(b, from);
        return is_finite(a) && is_finite(b) ? apply_unsigned(op, width, a, b)
                                            : interval_full(width);
    }
}

Interval interval_apply(Operator op, unsigned width, unsigned from, Interval a, Interval b)
{
    if (interval_is_point(a) && interval_is_point(b)) {
        Bits mask = bits_mask(from);
        return interval_point(bits_apply(op, width, from, (Bits)a.low & mask, (Bits)b.low & mask),
                              width);
    }
    if (!is_finite(a) || !is_finite(b))
        return interval_full(width);
    return wrapped(operator_is_float(op) ? apply_float(op, width, from, a, b)
                                         : apply_integer(op, width, from, a, b),
                   width);
}
