#include "suggest/sketch/spread.h"

#include <float.h>
#include <stdlib.h>

enum { LARGEST_OFFSET = 1 << 20 };

static int compare_starts(const void *a, const void *b)
{
    Wide left = ((const Interval *)a)->low, right = ((const Interval *)b)->low;
    return (left > right) - (left < right);
}

Intervals intervals_of(Arena *arena, Wide low, Wide high)
{
    Intervals intervals = {0};
    if (low <= high)
        PUSH(arena, intervals, (Interval){low, high});
    return intervals;
}

Intervals intervals_union(Arena *arena, Intervals a, Intervals b)
{
    Intervals all = VECTOR_COPY(arena, a);
    EACH(interval, b)
        PUSH(arena, all, *interval);
    if (!all.count)
        return all;
    qsort(all.items, all.count, sizeof *all.items, compare_starts);
    Interval *last = all.items;
    EACH(next, all) {
        if (next->low > wide_add(last->high, 1))
            *++last = *next;
        last->high = wide_max(last->high, next->high);
    }
    all.count = (size_t)(last - all.items) + 1;
    return all;
}

Intervals intervals_within(Arena *arena, Intervals a, Interval bounds)
{
    Intervals within = {0};
    EACH(each, a)
        if (wide_max(each->low, bounds.low) <= wide_min(each->high, bounds.high))
            PUSH(arena, within,
                 (Interval){wide_max(each->low, bounds.low), wide_min(each->high, bounds.high)});
    return within;
}

Intervals intervals_without(Arena *arena, Intervals a, Intervals b)
{
    EACH(hole, b)
        a = intervals_union(arena, intervals_within(arena, a, (Interval){WIDE_MIN, hole->low - 1}),
                            intervals_within(arena, a, (Interval){hole->high + 1, WIDE_MAX}));
    return a;
}

bool intervals_have(Intervals a, Wide value)
{
    EACH(each, a)
        if (value >= each->low && value <= each->high)
            return true;
    return false;
}

Wide intervals_size(Intervals a)
{
    Wide size = 0;
    EACH(each, a)
        size = wide_add(size, wide_add(wide_add(each->high, -each->low), 1));
    return size;
}

Affine affine_constant(Wide constant)
{
    return (Affine){.is_known = true, .constant = constant};
}

Affine affine_add(Arena *arena, Affine a, Wide factor, Affine b)
{
    Affine sum = affine_constant(wide_add(a.constant, wide_multiply(factor, b.constant)));
    __typeof__(a.addends) all = VECTOR_COPY(arena, a.addends);
    EACH(addend, b.addends) {
        size_t at = 0;
        while (at < all.count && !string_equal(all.items[at].text, addend->text))
            at++;
        if (at == all.count)
            PUSH(arena, all, (Addend){addend->text, 0});
        all.items[at].factor =
            wide_add(all.items[at].factor, wide_multiply(factor, addend->factor));
    }
    EACH(addend, all)
        if (addend->factor)
            PUSH(arena, sum.addends, *addend);
    /* A large offset comes from the end of a type, and says nothing. */
    bool is_telling = !sum.addends.count || wide_abs(sum.constant) <= LARGEST_OFFSET;
    return a.is_known && b.is_known && is_telling ? sum : (Affine){0};
}

bool affine_is_symbolic(Affine sum)
{
    return sum.is_known && sum.addends.count;
}

const char *affine_text(Arena *arena, Affine sum)
{
    Text text = {.arena = arena};
    EACH(addend, sum.addends) {
        text_add(&text, addend->factor < 0 ? (text.size ? " - " : "-") : (text.size ? " + " : ""));
        if (wide_abs(addend->factor) != 1)
            text_format(&text, "%s * ", wide_decimal(arena, wide_abs(addend->factor)));
        text_add(&text, addend->text);
    }
    if (!text.size)
        return wide_decimal(arena, sum.constant);
    if (sum.constant)
        text_format(&text, " %c %s", sum.constant < 0 ? '-' : '+',
                    wide_decimal(arena, wide_abs(sum.constant)));
    return text_string(&text);
}

bool type_is_integer(CXType type)
{
    enum CXTypeKind kind = clang_getCanonicalType(type).kind;
    return (kind >= CXType_Bool && kind <= CXType_Int128) || kind == CXType_Enum;
}

bool type_is_real(CXType type)
{
    enum CXTypeKind kind = clang_getCanonicalType(type).kind;
    return kind >= CXType_Float && kind <= CXType_LongDouble;
}

Interval type_interval(CXType type)
{
    type = clang_getCanonicalType(type);
    if (type.kind == CXType_Enum)
        type = clang_getCanonicalType(clang_getEnumDeclIntegerType(clang_getTypeDeclaration(type)));
    if (type.kind == CXType_Bool)
        return (Interval){0, 1};
    long long size = type_is_integer(type) ? clang_Type_getSizeOf(type) : 8;
    unsigned width = size > 8 ? 126 : 8 * (unsigned)size;
    if (type.kind <= CXType_UInt128)
        return (Interval){0, wide_power(width) - 1};
    return (Interval){-wide_power(width - 1), wide_power(width - 1) - 1};
}

Interval spread_hull(Spread spread)
{
    Intervals values = spread.values;
    return values.count ? (Interval){values.items[0].low, values.items[values.count - 1].high}
                        : (Interval){0, 0};
}

/* The ends of an interval agree in their leading bits, and any bit below those may be set. */
static uint64_t bits_of(Intervals values)
{
    uint64_t bits = 0;
    EACH(each, values) {
        if (each->low < 0 || each->high > UINT64_MAX)
            return UINT64_MAX;
        bits |= (uint64_t)(each->high | (wide_power(wide_bit_length(each->low ^ each->high)) - 1));
    }
    return bits;
}

Spread spread_of(Arena *arena, Intervals values)
{
    return (Spread){.values = values, .bits = bits_of(values), .origin = NEW(arena, char)};
}

Spread spread_between(Arena *arena, Wide low, Wide high)
{
    Spread spread = spread_of(arena, intervals_of(arena, low, high));
    spread.is_certain = true;
    return spread;
}

Spread spread_real(Arena *arena, double least, double most)
{
    Spread spread = spread_of(arena, intervals_of(arena, INT64_MIN, INT64_MAX));
    spread.is_real = true;
    spread.least = least;
    spread.most = most;
    return spread;
}

Spread spread_any(Arena *arena, CXType type)
{
    Interval all = type_interval(type);
    return type_is_real(type) ? spread_real(arena, -DBL_MAX, DBL_MAX)
                              : spread_of(arena, intervals_of(arena, all.low, all.high));
}

Spread spread_symbol(Arena *arena, CXType type, const char *text)
{
    Spread spread = spread_any(arena, type);
    spread.low = affine_constant(0);
    PUSH(arena, spread.low.addends, (Addend){text, 1});
    spread.high = spread.low;
    return spread;
}

bool spread_is_constant(Spread spread)
{
    return !spread.is_real && intervals_size(spread.values) == 1;
}

Affine spread_low(Spread spread)
{
    if (spread.low.is_known || (spread.is_real && spread.least != 0))
        return spread.low;
    return affine_constant(spread.is_real ? 0 : spread_hull(spread).low);
}

Affine spread_high(Spread spread)
{
    if (spread.high.is_known || (spread.is_real && spread.most != 0))
        return spread.high;
    return affine_constant(spread.is_real ? 0 : spread_hull(spread).high);
}

const char *spread_exact_text(Arena *arena, Spread spread)
{
    Affine width = affine_add(arena, spread_high(spread), -1, spread_low(spread));
    bool is_exact =
        spread.values.count && width.is_known && !width.addends.count && !width.constant;
    return is_exact ? affine_text(arena, spread_low(spread)) : NULL;
}

/* The further of two bounds in a direction. In `n ? rand() % n : 0` the fixed one is a special case
 * of the drawn one, which is taken where they cannot be compared. */
static Affine outer_bound(Arena *arena, Affine a, Affine b, Wide direction, int preference)
{
    if (!affine_is_symbolic(a) && !affine_is_symbolic(b))
        return (Affine){0};
    Affine difference = affine_add(arena, a, -1, b);
    if (difference.is_known && !difference.addends.count)
        return difference.constant * direction >= 0 ? a : b;
    return preference > 0 ? a : preference < 0 ? b : (Affine){0};
}

Spread spread_join(Arena *arena, Spread a, Spread b)
{
    if (!a.values.count || !b.values.count)
        return a.values.count ? a : b;
    int preference = (a.chance == CHANCE_DRAWN) - (b.chance == CHANCE_DRAWN);
    Spread joined = preference > 0 ? a : b;
    joined.values = intervals_union(arena, a.values, b.values);
    joined.meant = intervals_union(arena, a.meant, b.meant);
    joined.bits = a.bits | b.bits;
    joined.low = outer_bound(arena, spread_low(a), spread_low(b), -1, preference);
    joined.high = outer_bound(arena, spread_high(a), spread_high(b), 1, preference);
    joined.least = a.least < b.least ? a.least : b.least;
    joined.most = a.most > b.most ? a.most : b.most;
    joined.chance = a.chance > b.chance ? a.chance : b.chance;
    joined.build = a.build > b.build ? a.build : b.build;
    joined.below = a.below == b.below ? a.below : NULL;
    joined.is_certain = a.is_certain && b.is_certain;
    joined.flags = a.flags.kind ? a.flags : b.flags;
    return joined;
}

static Intervals wrap(Arena *arena, Intervals values, Interval type)
{
    Wide size = type.high - type.low + 1;
    Intervals wrapped = {0};
    EACH(each, values) {
        if (wide_add(each->high, -each->low) >= size - 1)
            return intervals_of(arena, type.low, type.high);
        Wide low = type.low + wide_modulo(wide_add(each->low, -type.low), size);
        Wide high = low + (each->high - each->low);
        PUSH(arena, wrapped, (Interval){low, wide_min(high, type.high)});
        if (high > type.high)
            PUSH(arena, wrapped, (Interval){type.low, high - size});
    }
    return intervals_union(arena, wrapped, (Intervals){0});
}

static Spread as_real(Spread a, Spread real)
{
    real.chance = a.chance;
    real.site = a.site;
    real.low = affine_is_symbolic(a.low) ? a.low : (Affine){0};
    real.high = affine_is_symbolic(a.high) ? a.high : (Affine){0};
    return real;
}

static Spread truncated(Arena *arena, Spread a, CXType type)
{
    bool fits = a.least > -0x1p63 && a.most < 0x1p64;
    Spread whole = fits ? spread_of(arena, intervals_of(arena, (Wide)a.least, (Wide)a.most))
                        : spread_any(arena, type);
    whole.chance = a.chance;
    whole.site = a.site;
    whole.low = a.low;
    whole.high = affine_add(arena, a.high, 1, affine_constant(-a.is_open));
    return whole;
}

Spread spread_convert(Arena *arena, Spread a, CXType type)
{
    Interval hull = spread_hull(a);
    if (!a.values.count || (a.is_real && type_is_real(type)))
        return a;
    if (type_is_real(type))
        return as_real(a, spread_real(arena, (double)hull.low, (double)hull.high));
    if (a.is_real)
        return spread_convert(arena, truncated(arena, a, type), type);
    Interval all = type_interval(type);
    a.meant = wrap(arena, a.meant, all);
    if (hull.low >= all.low && hull.high <= all.high)
        return a;
    if (all.high == 1)
        a.values = intervals_of(arena, !intervals_have(a.values, 0), 1);
    else
        a.values = wrap(arena, a.values, all);
    a.bits = all.low < 0 || all.high == 1 ? bits_of(a.values) : a.bits & (uint64_t)all.high;
    a.low = affine_is_symbolic(a.low) ? a.low : (Affine){0};
    a.high = affine_is_symbolic(a.high) ? a.high : (Affine){0};
    return a;
}
