/* C's binary operators on spreads. */
#include <float.h>

#include "suggest/sketch/spread.h"

typedef enum CXBinaryOperatorKind BinaryKind;

enum { MOST_PAIRS = 512, WORD_BITS = 64 };

/* Undefined operations give 0. */
static Wide apply(BinaryKind op, Wide x, Wide y)
{
    bool is_shift = y >= 0 && y < WORD_BITS;
    switch (op) {
    case CXBinaryOperator_Add:
        return wide_add(x, y);
    case CXBinaryOperator_Sub:
        return wide_add(x, -y);
    case CXBinaryOperator_Mul:
        return wide_multiply(x, y);
    case CXBinaryOperator_Div:
        return y ? x / y : 0;
    case CXBinaryOperator_Rem:
        return y ? x % y : 0;
    case CXBinaryOperator_Shl:
        return is_shift ? wide_multiply(x, wide_power((unsigned)y)) : 0;
    case CXBinaryOperator_Shr:
        return is_shift ? x >> (unsigned)y : 0;
    case CXBinaryOperator_And:
        return x & y;
    case CXBinaryOperator_Xor:
        return x ^ y;
    default:
        return x | y;
    }
}

static Intervals pointwise(Arena *arena, BinaryKind op, Intervals a, Intervals b)
{
    Intervals all = {0};
    EACH(left, a)
        for (Wide x = left->low; x <= left->high; x++)
            EACH(right, b)
                for (Wide y = right->low; y <= right->high; y++)
                    PUSH(arena, all, (Interval){apply(op, x, y), apply(op, x, y)});
    return intervals_union(arena, all, (Intervals){0});
}

/* For an operator that is monotonic in each operand. */
static Intervals by_corners(Arena *arena, BinaryKind op, Intervals a, Interval b)
{
    Intervals all = {0};
    EACH(each, a) {
        Wide w = apply(op, each->low, b.low), x = apply(op, each->low, b.high);
        Wide y = apply(op, each->high, b.low), z = apply(op, each->high, b.high);
        PUSH(arena, all,
             (Interval){wide_min(wide_min(w, x), wide_min(y, z)),
                        wide_max(wide_max(w, x), wide_max(y, z))});
    }
    return intervals_union(arena, all, (Intervals){0});
}

static Intervals values_of(Arena *arena, BinaryKind op, Spread a, Spread b)
{
    Interval x = spread_hull(a), y = spread_hull(b);
    if (wide_multiply(intervals_size(a.values), intervals_size(b.values)) <= MOST_PAIRS)
        return pointwise(arena, op, a.values, b.values);
    Wide largest = wide_max(wide_abs(y.low), wide_abs(y.high));
    switch (op) {
    case CXBinaryOperator_Rem:
        return intervals_of(arena, x.low < 0 ? wide_max(x.low, 1 - largest) : 0,
                            wide_max(0, wide_min(x.high, largest - 1)));
    case CXBinaryOperator_And:
        if (x.low >= 0 || y.low >= 0)
            return intervals_of(arena, 0, a.bits & b.bits);
        return intervals_of(arena, WIDE_MIN, WIDE_MAX);
    case CXBinaryOperator_Or:
    case CXBinaryOperator_Xor:
        if (x.low < 0 || y.low < 0)
            return intervals_of(arena, WIDE_MIN, WIDE_MAX);
        return intervals_of(arena, op == CXBinaryOperator_Or ? wide_max(x.low, y.low) : 0,
                            a.bits | b.bits);
    case CXBinaryOperator_Div:
        return by_corners(arena, op, a.values, (Interval){wide_max(y.low, 1), largest});
    case CXBinaryOperator_Shl:
    case CXBinaryOperator_Shr:
        return by_corners(arena, op, a.values,
                          (Interval){wide_max(y.low, 0), wide_min(y.high, WORD_BITS - 1)});
    default:
        return by_corners(arena, op, a.values, y);
    }
}

static uint64_t bits_after(BinaryKind op, Spread a, Spread b)
{
    Wide amount = spread_is_constant(b) ? spread_hull(b).low : -1;
    bool is_shift = amount >= 0 && amount < WORD_BITS;
    if (op == CXBinaryOperator_And)
        return a.bits & b.bits;
    if (op == CXBinaryOperator_Or || op == CXBinaryOperator_Xor ||
        (op == CXBinaryOperator_Add && !(a.bits & b.bits)))
        return a.bits | b.bits;
    return op == CXBinaryOperator_Shl && is_shift ? a.bits << (unsigned)amount : UINT64_MAX;
}

/* A product of parameters, such as `rows * columns`, stands in a sum as one of them does. */
static void name_product(Arena *arena, Spread *product, Spread a, Spread b)
{
    const char *texts[] = {spread_exact_text(arena, a), spread_exact_text(arena, b)};
    const Affine *sums[] = {&a.low, &b.low};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (!texts[i] || !affine_is_symbolic(*sums[i]))
            return;
        if (sums[i]->constant || sums[i]->addends.count > 1)
            texts[i] = string_format(arena, "(%s)", texts[i]);
    }
    product->low = affine_constant(0);
    PUSH(arena, product->low.addends,
         (Addend){string_format(arena, "%s * %s", texts[0], texts[1]), 1});
    product->high = product->low;
}

static void find_bounds(Arena *arena, BinaryKind op, Spread *result, Spread a, Spread b)
{
    if (!affine_is_symbolic(a.low) && !affine_is_symbolic(a.high) && !affine_is_symbolic(b.low) &&
        !affine_is_symbolic(b.high))
        return;
    if (op == CXBinaryOperator_Add) {
        result->low = affine_add(arena, spread_low(a), 1, spread_low(b));
        result->high = affine_add(arena, spread_high(a), 1, spread_high(b));
    } else if (op == CXBinaryOperator_Sub) {
        result->low = affine_add(arena, spread_low(a), -1, spread_high(b));
        result->high = affine_add(arena, spread_high(a), -1, spread_low(b));
    } else if (op == CXBinaryOperator_Rem && a.chance && affine_is_symbolic(b.high)) {
        result->high = affine_add(arena, b.high, 1, affine_constant(-1));
        result->low = spread_hull(a).low >= 0 ? affine_constant(0) : (Affine){0};
    } else if (op == CXBinaryOperator_Mul && spread_is_constant(a) && !spread_is_constant(b)) {
        find_bounds(arena, op, result, b, a);
    } else if (op == CXBinaryOperator_Mul && spread_is_constant(b) && spread_hull(b).low > 0) {
        result->low = affine_add(arena, affine_constant(0), spread_hull(b).low, spread_low(a));
        result->high = affine_add(arena, affine_constant(0), spread_hull(b).low, spread_high(a));
    } else if (op == CXBinaryOperator_Mul) {
        name_product(arena, result, a, b);
    }
}

static Build build_of(BinaryKind op, Spread a, Spread b)
{
    bool joins =
        op == CXBinaryOperator_Or || op == CXBinaryOperator_Xor || op == CXBinaryOperator_Add;
    if (op == CXBinaryOperator_Shl && a.chance == CHANCE_DRAWN && intervals_size(a.values) > 2)
        return BUILD_SHIFTED;
    if (joins && a.chance == CHANCE_DRAWN && b.chance == CHANCE_DRAWN &&
        (a.build >= BUILD_SHIFTED || b.build >= BUILD_SHIFTED))
        return BUILD_ASSEMBLED;
    return BUILD_OTHER;
}

/* `rand15() % 60000` promises more than the draw has. */
static Intervals meant_by(Arena *arena, BinaryKind op, Spread a, Spread b)
{
    Interval x = spread_hull(a), y = spread_hull(b);
    if (op == CXBinaryOperator_Add && b.meant.count && spread_is_constant(a))
        return meant_by(arena, op, b, a);
    if (!spread_is_constant(b))
        return (Intervals){0};
    if (op == CXBinaryOperator_Add || op == CXBinaryOperator_Sub)
        return by_corners(arena, op, a.meant, y);
    if (a.build == BUILD_RAW && x.low == 0 && op == CXBinaryOperator_Rem)
        return intervals_of(arena, x.high + 1, y.low - 1);
    if (a.build == BUILD_RAW && x.low == 0 && op == CXBinaryOperator_And &&
        wide_is_power_of_two(y.low + 1))
        return intervals_of(arena, x.high + 1, y.low);
    return (Intervals){0};
}

static double apply_real(BinaryKind op, double x, double y)
{
    double z = op == CXBinaryOperator_Add   ? x + y
               : op == CXBinaryOperator_Sub ? x - y
               : op == CXBinaryOperator_Mul ? x * y
                                            : x / y;
    return z >= DBL_MAX ? DBL_MAX : z <= -DBL_MAX ? -DBL_MAX : z;
}

static Spread operate_on_reals(Arena *arena, BinaryKind op, Spread a, Spread b)
{
    Spread result = spread_real(arena, -DBL_MAX, DBL_MAX);
    if (op != CXBinaryOperator_Div || b.least > 0) {
        double corners[] = {apply_real(op, a.least, b.least), apply_real(op, a.least, b.most),
                            apply_real(op, a.most, b.least), apply_real(op, a.most, b.most)};
        result.least = result.most = corners[0];
        for (size_t i = 1; i < COUNT_OF(corners); i++) {
            result.least = corners[i] < result.least ? corners[i] : result.least;
            result.most = corners[i] > result.most ? corners[i] : result.most;
        }
    }
    Spread unit = a.chance ? a : b, scale = a.chance ? b : a;
    if (op == CXBinaryOperator_Mul && unit.least == 0 && unit.most > 0.99 && unit.most <= 1) {
        result.high = scale.high;
        result.is_open = unit.most < 1;
        result.low = affine_is_symbolic(scale.high) ? affine_constant(0) : (Affine){0};
    } else if (op != CXBinaryOperator_Mul) {
        find_bounds(arena, op, &result, a, b);
        result.is_open = unit.is_open;
    }
    return result;
}

static Spread operate_on_integers(Arena *arena, BinaryKind op, Spread a, Spread b)
{
    Spread result = spread_of(arena, values_of(arena, op, a, b));
    result.bits &= bits_after(op, a, b);
    find_bounds(arena, op, &result, a, b);
    Interval bounds = spread_hull(result);
    if (result.low.is_known && !result.low.addends.count)
        bounds.low = wide_max(bounds.low, result.low.constant);
    if (result.high.is_known && !result.high.addends.count)
        bounds.high = wide_min(bounds.high, result.high.constant);
    if (bounds.low <= bounds.high)
        result.values = intervals_within(arena, result.values, bounds);
    result.build = build_of(op, a, b);
    if (op == CXBinaryOperator_Rem)
        result.below = b.origin;
    if (op == CXBinaryOperator_Sub && spread_is_constant(b) && spread_hull(b).low == 1)
        result.below = a.origin;
    result.meant = meant_by(arena, op, a, b);
    bool is_bounded = spread_is_constant(b) &&
                      (op == CXBinaryOperator_Rem || op == CXBinaryOperator_And) &&
                      spread_hull(result).high >= spread_hull(b).low - 1;
    result.is_certain = b.is_certain && (a.is_certain || is_bounded);
    if (op == CXBinaryOperator_Or)
        result.flags = a.flags.kind ? a.flags : b.flags;
    return result;
}

Spread spread_operate(Arena *arena, BinaryKind op, Spread a, Spread b)
{
    if (!a.values.count || !b.values.count)
        return (Spread){0};
    Spread result = a.is_real && b.is_real ? operate_on_reals(arena, op, a, b)
                                           : operate_on_integers(arena, op, a, b);
    result.chance = a.chance > b.chance ? a.chance : b.chance;
    result.site = a.chance ? a.site : b.site;
    return result;
}
