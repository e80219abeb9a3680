#include "repair/c/draws.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

static PieceType unsigned_type(const char *name, unsigned bits)
{
    return (PieceType){name, true, 0, wide_power(bits) - 1};
}

static Library library_of(const Desk *desk)
{
    return rng_of(desk->page).library;
}

static Phrase call_with_state(Desk *desk, DrawCall callee, const char *arguments)
{
    const char *comma = callee.state[0] && arguments[0] ? ", " : "";
    return phrase_atom(string_format(desk->page->arena, "%s(%s%s%s)", callee.function, callee.state,
                                     comma, arguments),
                       callee.type);
}

/* A call of gamut.h or of theft. */
static Phrase call(Desk *desk, const char *name, const char *arguments, PieceType type)
{
    return call_with_state(desk, (DrawCall){name, rng_of(desk->page).raw.state, type, 0},
                           arguments);
}

/* A call of the project's own function for numbers up to a bound. */
static Phrase call_bounded(Desk *desk, DrawCall callee, Phrase low, Phrase bound)
{
    const Page *page = desk->page;
    const char *last = phrase_as(page, bound, callee.type).text;
    return call_with_state(
        desk, callee,
        bounding_of(page, callee.function).has_low
            ? string_format(page->arena, "%s, %s", phrase_as(page, low, callee.type).text, last)
            : last);
}

static Phrase call_with_two(Desk *desk, const char *name, Phrase a, Phrase b, PieceType operand,
                            PieceType type)
{
    const Page *page = desk->page;
    return call(desk, name,
                string_format(page->arena, "%s, %s", phrase_as(page, a, operand).text,
                              phrase_as(page, b, operand).text),
                type);
}

/* One call of the source. If only a bounded draw is within reach, it is asked for 15 bits. */
static Phrase plain_draw(Desk *desk, unsigned *bits)
{
    enum { FEWEST_BITS = 15 };
    const Page *page = desk->page;
    Rng rng = rng_of(page);
    if (rng.header)
        page_include(page, rng.header, desk->change);
    *bits = rng.raw.function ? rng.raw.bits : FEWEST_BITS;
    if (rng.raw.function)
        return call_with_state(desk, rng.raw, "");
    if (!rng.bounded.function)
        return phrase_number(page, 0, NULL);
    Wide bound = wide_power(FEWEST_BITS) - !bounding_of(page, rng.bounded.function).excludes_high;
    return call_bounded(desk, rng.bounded, phrase_number(page, 0, NULL),
                        phrase_number(page, bound, NULL));
}

static Phrase shifted(const Page *page, Phrase bits, unsigned count)
{
    return phrase_binary(page, bits, "<<", phrase_number(page, count, NULL));
}

/* Any number of `count` bits or more, from as many draws as that takes. Each has its own statement:
 *
 *     uint32_t high = (uint32_t)rand();
 *     ... high << 16 ^ (uint32_t)rand() */
static Phrase plain_bits(Desk *desk, unsigned count)
{
    const Page *page = desk->page;
    unsigned bits = 0;
    Phrase draw = plain_draw(desk, &bits);
    if (count <= bits)
        return draw;
    page_include(page, "stdint.h", desk->change);
    PieceType type = count <= 32 ? unsigned_type("uint32_t", 32) : unsigned_type("uint64_t", 64);
    Phrase part = phrase_prefix(page, string_format(page->arena, "(%s)", type.name), draw, type);
    if (count <= 32 && bits >= 16)
        return phrase_binary(page, shifted(page, desk_declare(desk, "high", part, type), 16), "^",
                             part);
    Phrase sum = part;
    for (unsigned drawn = bits; drawn < count; drawn += bits) {
        bool is_cut = drawn > bits && count - drawn < bits;
        Phrase high = desk_declare(desk, drawn == bits ? "high" : "upper", sum, type);
        Phrase limit = phrase_number(page, wide_power(count - drawn), NULL);
        sum = phrase_binary(page, shifted(page, high, is_cut ? count - drawn : bits), "|",
                            is_cut ? phrase_binary(page, part, "%", limit) : part);
    }
    return sum;
}

static Phrase draw_bits(Desk *desk, unsigned count)
{
    const char *text = string_format(desk->page->arena, "%u", count);
    if (library_of(desk) == LIBRARY_GAMUT)
        return call(desk, "gamut_bits", text, unsigned_type("uint64_t", 64));
    if (library_of(desk) == LIBRARY_THEFT)
        return call(desk, "theft_random_bits", text, unsigned_type("uint64_t", 64));
    return plain_bits(desk, count);
}

/* A number from 0 up to but not including `limit`. */
static Phrase draw_below(Desk *desk, Phrase limit)
{
    const Page *page = desk->page;
    PieceType wide = unsigned_type("uint64_t", 64);
    if (library_of(desk) == LIBRARY_THEFT)
        return call(desk, "theft_random_choice", phrase_as(page, limit, wide).text, wide);
    DrawCall own = rng_of(page).bounded;
    if (own.function && (!limit.is_number || limit.value <= own.type.max))
        return call_bounded(
            desk, own, phrase_number(page, 0, NULL),
            phrase_offset(page, limit, bounding_of(page, own.function).excludes_high - 1));
    Phrase draw = plain_bits(desk, limit.is_number ? wide_bit_length(limit.value - 1) : 1);
    if (!limit.is_number && (limit.type.min < 0) != (draw.type.min < 0))
        draw = phrase_as(page, draw, limit.type);
    return phrase_binary(page, draw, "%", limit);
}

Phrase draw_choice(Desk *desk, Phrase yes, Phrase no)
{
    const Page *page = desk->page;
    PieceType truth = unsigned_type("bool", 1);
    bool is_fair = yes.is_number && no.is_number && yes.value == no.value;
    if (library_of(desk) == LIBRARY_GAMUT)
        return is_fair ? call(desk, "gamut_bool", "", truth)
                       : call_with_two(desk, "gamut_weighted", yes, no, c_unsigned(), truth);
    bool is_rare = yes.is_number && yes.value == 1;
    Phrase heavy = is_rare ? no : yes;
    Phrase total = heavy.is_number ? phrase_number(page, heavy.value + 1, NULL)
                                   : phrase_offset(page, phrase_as(page, heavy, c_unsigned()), 1);
    return phrase_binary(page, draw_below(desk, total),
                         is_rare ? "==" : "!=", phrase_number(page, 0, NULL));
}

Phrase draw_any(Desk *desk, PieceType type)
{
    const Page *page = desk->page;
    Phrase one = phrase_number(page, 1, NULL);
    if (type.min == 0 && type.max == 1)
        return draw_choice(desk, one, one);
    if (library_of(desk) == LIBRARY_GAMUT && type.min == INT_MIN && type.max == INT_MAX)
        return call(desk, "gamut_int", "", c_int());
    Phrase bits = draw_bits(desk, wide_bit_length(type.max - type.min));
    return phrase_as(page, bits, type);
}

static bool fits_int(Phrase bound)
{
    return bound.is_number ? INT_MIN <= bound.value && bound.value <= INT_MAX
                           : bound.type.max <= INT_MAX;
}

static Phrase gamut_draw_range(Desk *desk, Phrase low, Phrase high, PieceType type)
{
    PieceType wide = type.min < 0 ? (PieceType){"int64_t", true, INT64_MIN, INT64_MAX}
                                  : unsigned_type("uint64_t", 64);
    if (fits_int(low) && fits_int(high))
        return call_with_two(desk, "gamut_range", low, high, c_int(), c_int());
    return call_with_two(desk, type.min < 0 ? "gamut_range64" : "gamut_urange64", low, high, wide,
                         wide);
}

static bool is_named(Phrase number)
{
    return isalpha((unsigned char)number.text[0]) && !strstr(number.text, "INT");
}

/* `high - low + 1`, without the terms that cancel. The file's names for numbers stay. */
static Phrase span_of(const Page *page, Phrase low, Phrase high)
{
    if (low.is_number && high.is_number && !is_named(high))
        return phrase_number(page, high.value - low.value + 1, NULL);
    if (low.is_number && (!is_named(low) || low.value == 0))
        return phrase_offset(page, high, 1 - low.value);
    Phrase span = phrase_offset(page, phrase_binary(page, phrase_base(page, high), "-", low),
                                phrase_addend(high) + 1);
    span.is_number = low.is_number && high.is_number;
    span.value = high.value - low.value + 1;
    return span;
}

Phrase draw_range(Desk *desk, Phrase low, Phrase high, PieceType type)
{
    const Page *page = desk->page;
    if (library_of(desk) == LIBRARY_GAMUT)
        return phrase_as(page, gamut_draw_range(desk, low, high, type), type);
    DrawCall own = rng_of(page).bounded;
    Bounding bounding = own.function ? bounding_of(page, own.function) : (Bounding){0};
    if (bounding.has_low && (!high.is_number || high.value < own.type.max) &&
        (!low.is_number || low.value >= own.type.min))
        return phrase_as(
            page, call_bounded(desk, own, low, phrase_offset(page, high, bounding.excludes_high)),
            type);
    Phrase draw = draw_below(desk, span_of(page, low, high));
    draw = phrase_as(page, draw,
                     type.max < INT_MAX && !(low.is_number && low.value == 0) ? c_int() : type);
    if (low.is_number && low.value <= 0)
        return phrase_as(page, phrase_offset(page, draw, low.value), type);
    return phrase_as(page, phrase_binary(page, low, "+", draw), type);
}

bool span_fits(Span span, PieceType type)
{
    return type.min <= span.low && span.high <= type.max;
}

Phrase draw_span(Desk *desk, Span span, PieceType type)
{
    if (span.low == type.min && span.high == type.max)
        return draw_any(desk, type);
    Phrase low = desk_number(desk, span.low, type.name);
    return span.low == span.high
               ? low
               : draw_range(desk, low, desk_number(desk, span.high, type.name), type);
}

/* The largest length that both the type and an array can have. */
static Phrase longest(Desk *desk, PieceType type)
{
    if (type.max <= INT64_MAX)
        return phrase_number(desk->page, type.max, desk->change);
    page_include(desk->page, "stdint.h", desk->change);
    return phrase_named((NamedNumber){"PTRDIFF_MAX", INT64_MAX});
}

/* Only gamut.h can draw from a range of any size, so with another source a loop counts. */
Phrase draw_length(Desk *desk, const char *wish, Phrase low, Phrase high, PieceType type)
{
    enum { GOES_ON = 15 };
    const Page *page = desk->page;
    if (high.text && library_of(desk) == LIBRARY_GAMUT)
        return desk_declare(desk, wish, draw_range(desk, low, high, type), type);
    Phrase length = desk_declare(desk, wish, low, type);
    Phrase goes_on =
        draw_choice(desk, phrase_number(page, GOES_ON, NULL), phrase_number(page, 1, NULL));
    if (!high.text)
        high = longest(desk, type);
    goes_on = phrase_binary(page, phrase_binary(page, length, "<", phrase_as(page, high, type)),
                            "&&", goes_on);
    Lines body = {0};
    lines_add(page, &body, string_format(page->arena, "%s++;", length.text));
    lines_add_loop(page, desk->before, "while", goes_on.text, body);
    return length;
}
