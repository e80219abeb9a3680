#include "suggest/hunch.h"

#include <inttypes.h>
#include <string.h>

#include "suggest/names.h"

enum { MOST_LISTED = 4, LAST_CODE_POINT = 0x10FFFF };

typedef struct Question {
    Arena *arena;
    const Sketch *sketch;
    const Part *part;
    Intervals values;
    Interval hull;
} Question;

static const char *list_words(Arena *arena, Strings words)
{
    const char *last = words.items[--words.count];
    return words.count ? string_format(arena, "%s or %s", string_join(arena, words, ", "), last)
                       : last;
}

static Hunch lacking(Question q, Intervals lacked, Confidence confidence, const char *reason)
{
    if (!lacked.count)
        return (Hunch){0};
    Strings words = {0}, conditions = {0};
    bool is_few = intervals_size(lacked) <= MOST_LISTED;
    EACH(each, lacked)
        for (Wide value = each->low; is_few && value <= each->high; value++) {
            PUSH(q.arena, words, phrase_constant(q.arena, q.part, value));
            PUSH(q.arena, conditions,
                 string_format(q.arena, "%s == %s", q.part->text, words.items[words.count - 1]));
        }
    const char *first = phrase_constant(q.arena, q.part, lacked.items[0].low);
    Spread intended = spread_of(q.arena, intervals_union(q.arena, q.values, lacked));
    intended.low = q.part->number.low;
    intended.high = q.part->number.high;
    return (Hunch){q.part,
                   intended,
                   is_few ? string_join(q.arena, conditions, " || ")
                          : phrase_spread(q.arena, q.sketch, q.part, spread_of(q.arena, lacked)),
                   is_few ? list_words(q.arena, words)
                          : string_format(q.arena, "anything from %s to %s", first,
                                          phrase_constant(q.arena, q.part, lacked.items[0].high)),
                   first,
                   reason,
                   .confidence = confidence};
}

static Hunch lacking_one(Question q, Wide value, Confidence confidence, const char *reason)
{
    return lacking(q, intervals_of(q.arena, value, value), confidence, reason);
}

/* `kind = rand() % 3`, after a fourth kind was added */
static Hunch stale_enum(Question q)
{
    NamedConstants all = named_enumerators(q.arena, part_enum(q.part));
    Intervals lacked = {0};
    Wide made = 0;
    EACH(each, all) {
        made += intervals_have(q.values, each->value);
        if (!intervals_have(q.values, each->value) && !is_sentinel(q.arena, each->name))
            lacked =
                intervals_union(q.arena, lacked, intervals_of(q.arena, each->value, each->value));
    }

    if (2 * intervals_size(lacked) > made || intervals_size(lacked) > MOST_LISTED ||
        (q.part->number.chance != CHANCE_DRAWN && !has_dead_end(q.sketch)))
        return (Hunch){0};
    return lacking(q, lacked, CONFIDENCE_MEDIUM, "the enum's other members all come up");
}

static Hunch lacking_bits(Question q, uint64_t bits, const char *words, Confidence confidence,
                          const char *reason)
{
    Spread intended = spread_between(q.arena, 0, q.part->number.bits | bits);
    intended.bits = q.part->number.bits | bits;
    intended.flags = q.part->number.flags;
    return (Hunch){q.part,
                   intended,
                   string_format(q.arena, "(%s & 0x%" PRIx64 ") != 0", q.part->text, bits),
                   string_format(q.arena, "a value with %s set", words),
                   phrase_constant(q.arena, q.part, bits & -bits),
                   reason,
                   .confidence = confidence};
}

/* `options |= OPTION_A`, and so on for most of the options */
static Hunch stale_flags(Question q)
{
    NamedConstants all = named_enumerators(q.arena, q.part->number.flags);
    Strings lacked = {0};
    uint64_t bits = 0, set = q.part->number.bits;
    size_t flags = 0;
    EACH(each, all) {
        if (each->value <= 0 || !wide_is_power_of_two(each->value) ||
            is_sentinel(q.arena, each->name))
            continue;
        flags++;
        if (!(set & (uint64_t)each->value)) {
            PUSH(q.arena, lacked, each->name);
            bits |= (uint64_t)each->value;
        }
    }
    if (!lacked.count || flags < 4 || 3 * lacked.count > flags || 3 * flags < 2 * all.count ||
        intervals_size(q.values) <= (Wide)flags)
        return (Hunch){0};
    return lacking_bits(q, bits, list_words(q.arena, lacked), CONFIDENCE_LOW,
                        "the enum's other flags are all set at times");
}

/* `rand15() % 60000` */
static Hunch short_of_promise(Question q)
{
    Intervals lacked = intervals_without(
        q.arena, intervals_within(q.arena, q.part->number.meant, q.part->all), q.values);
    return lacking(q, lacked, CONFIDENCE_HIGH,
                   q.part->number.site.kind == CXCursor_ArraySubscriptExpr
                       ? "the index stops one short of the table's last entry"
                       : "the draw has too few bits for the range that is asked of it");
}

/* `rand() % 255` */
static Hunch one_short(Question q)
{
    if (affine_is_symbolic(q.part->number.high))
        return (Hunch){0};
    Wide next = q.hull.high + 1;
    Intervals all = intervals_of(q.arena, q.part->all.low, q.part->all.high);
    if (q.part->all.low < 0 && intervals_size(all) - intervals_size(q.values) == 1 &&
        !intervals_have(q.values, -1))
        return lacking_one(
            q, -1, CONFIDENCE_HIGH,
            "that is the one value of its type that a remainder by all ones leaves out");
    bool is_all_ones =
        next >= UINT8_MAX && wide_is_power_of_two(next + 1) && wide_bit_length(next) % 8 == 0;
    if (q.hull.low < 0 || q.hull.low > 1 || next > q.part->all.high ||
        (!is_all_ones && next != LAST_CODE_POINT) || q.part->is_extent)
        return (Hunch){0};
    return lacking_one(q, next, next == q.part->all.high ? CONFIDENCE_HIGH : CONFIDENCE_LOW,
                       string_format(q.arena, "its range ends one short of that, at %s",
                                     phrase_constant(q.arena, q.part, q.hull.high)));
}

/* `(uint64_t)rand() << 32 | rand()`, and `uint32_t word = rand()` */
static Hunch narrow_word(Question q)
{
    Spread number = q.part->number;
    unsigned width = wide_bit_length(q.part->all.high - q.part->all.low);
    const char *type = take_string(q.arena, clang_getTypeSpelling(q.part->type));
    bool has_width = strstr(type, wide_decimal(q.arena, width)) != NULL;
    if (width < 32 || width > 64 || q.hull.low < 0 || affine_is_symbolic(number.high))
        return (Hunch){0};
    uint64_t lacked = ~number.bits & (uint64_t)(wide_power(width) - 1);
    unsigned count = (unsigned)__builtin_popcountll(lacked), top = wide_bit_length(lacked) - 1;
    bool is_whole = string_equal(q.part->text, "result");
    bool is_raw = number.build == BUILD_RAW && has_width && count && (count == 1 || is_whole);
    if (q.part->all.low < 0)
        return is_raw && count == 1 && !is_whole
                   ? lacking(q, intervals_of(q.arena, q.part->all.low, -1), CONFIDENCE_LOW,
                             "the draw has 31 bits, and its type 32")
                   : (Hunch){0};
    if (number.build == BUILD_ASSEMBLED && !count) {
        Hunch guess = lacking_bits(q, UINT64_C(1) << (width - 1), "its top bit", CONFIDENCE_HIGH,
                                   "the draws that it is put together from do not fill it");
        guess.is_guess = true;
        return guess;
    }
    if (!is_raw && !(number.build == BUILD_ASSEMBLED && 4 * count < width))
        return (Hunch){0};
    Strings bits = {0};
    for (unsigned bit = 0; bit < width; bit++)
        if (lacked >> bit & 1)
            PUSH(q.arena, bits, wide_decimal(q.arena, bit));
    const char *words =
        count <= MOST_LISTED
            ? string_format(q.arena, "bit %s", list_words(q.arena, bits))
            : string_format(q.arena, "any of %u bits from %s to %u", count, bits.items[0], top);
    return lacking_bits(q, lacked, words, is_raw ? CONFIDENCE_LOW : CONFIDENCE_HIGH,
                        is_raw ? string_format(q.arena, "the draw has %u bits, and its type %u",
                                               width - count, width)
                               : "the draws that it is put together from do not fill it");
}

/* `payload[i] = rand() & 0x7f`, where nothing says that the bytes are text */
static Hunch seven_bit_bytes(Question q)
{
    static const char text[] =
        "ascii text txt utf str string char chars line name word 7bit seven septet midi";
    if (q.part->all.low || q.part->all.high != UINT8_MAX || !q.part->scope ||
        !q.part->scope->index || q.hull.low || intervals_size(q.values) != INT8_MAX + 1 ||
        q.hull.high != INT8_MAX || name_has(q.arena, q.part->text, text) ||
        name_has(q.arena, cursor_name(q.arena, q.sketch->function), text))
        return (Hunch){0};
    return lacking_bits(q, INT8_MAX + 1, "its top bit", CONFIDENCE_LOW,
                        "the draw has 7 bits, and nothing says that the bytes are text");
}

/* `1 << rand() % 4`, as a value of `enum open_flags` */
static Hunch lone_flags(Question q)
{
    CXCursor declaration = part_enum(q.part);
    NamedConstants all = named_enumerators(q.arena, declaration);
    Wide bits = 0;
    EACH(each, all) {
        if (each->value < 0 || (each->value & (each->value - 1)))
            return (Hunch){0};
        bits |= each->value;
    }
    Intervals others = q.values;
    EACH(each, all)
        others =
            intervals_without(q.arena, others, intervals_of(q.arena, each->value, each->value));
    if (all.count < 3 || others.count || intervals_size(q.values) < 3 ||
        !name_ends_in(q.arena, cursor_name(q.arena, declaration), "flags options opts bits mask"))
        return (Hunch){0};
    Spread intended = spread_between(q.arena, 0, bits);
    intended.flags = declaration;
    const char *part = q.part->text;
    const NamedConstant *last = &all.items[all.count - 1];
    return (Hunch){q.part,
                   intended,
                   string_format(q.arena, "(%s & (%s - 1)) != 0", part, part),
                   "two flags at once",
                   string_format(q.arena, "%s | %s", last[-1].name, last->name),
                   "its type is a set of flags, and each does come alone",
                   .confidence = CONFIDENCE_LOW};
}

/* `'a' + rand() % 25`. Alphabets such as base 58 leave out the characters that look alike. */
static Hunch broken_alphabet(Question q)
{
    static const Interval classes[] = {{'a', 'z'}, {'A', 'Z'}, {'0', '9'}, {' ', '~'}};
    Intervals lacked = {0};
    bool has_letters = false;
    if (q.hull.low < '\t' || q.hull.high > '~' || q.part->all.high > UINT8_MAX)
        return (Hunch){0};
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        Intervals rest = intervals_without(
            q.arena, intervals_of(q.arena, classes[i].low, classes[i].high), q.values);
        Wide only = intervals_size(rest) == 1 ? rest.items[0].low : 0;
        bool is_last = only == classes[i].high &&
                       (classes[i].low != ' ' || !q.part->is_character || q.values.count == 1);
        if (is_last || (only && i < 2 && !strchr("IOlo", (int)only)))
            lacked = intervals_union(q.arena, lacked, rest);
        has_letters |= i < 2 && intervals_size(rest) < 26;
    }
    bool is_text = has_letters || intervals_have(q.values, '0');
    return is_text
               ? lacking(q, lacked, intervals_have(lacked, '~') ? CONFIDENCE_LOW : CONFIDENCE_HIGH,
                         "the characters beside it in the alphabet all come up")
               : (Hunch){0};
}

/* `MIN_DELAY + rand() % (MAX_DELAY - MIN_DELAY)` */
static Hunch short_of_maximum(Question q)
{
    bool has_minimum = false;
    EACH(constant, q.sketch->constants)
        has_minimum |=
            constant->value == q.hull.low && name_has(q.arena, constant->name, "min minimum first");
    EACH(constant, q.sketch->constants)
        if (has_minimum && constant->value == q.hull.high + 1 &&
            name_has(q.arena, constant->name, "max maximum last")) {
            Hunch hunch = lacking_one(q, constant->value, CONFIDENCE_MEDIUM,
                                      "it does reach the minimum of that pair");
            hunch.words = constant->name;
            return hunch;
        }
    return (Hunch){0};
}

/* `size = rand() % capacity` */
static Hunch never_full(Question q)
{
    Affine spare = affine_add(q.arena, q.part->capacity, -1, spread_high(q.part->number));
    if (!spare.is_known || spare.addends.count || spare.constant != 1)
        return (Hunch){0};
    const char *capacity = affine_text(q.arena, q.part->capacity);
    Spread intended = q.part->number;
    intended.high = q.part->capacity;
    if (!affine_is_symbolic(intended.high))
        intended = spread_between(q.arena, q.hull.low, intended.high.constant);
    return (Hunch){
        q.part,
        intended,
        string_format(q.arena, "%s > 0 && %s == %s", q.part->text, q.part->text, capacity),
        capacity,
        capacity,
        "the buffer has room for that many, and so is never full",
        .confidence = CONFIDENCE_MEDIUM};
}

/* `size > INT8_MAX ? INT8_MIN : -size`, if the first choice is never taken */
static Hunch unreached_limit(Question q)
{
    EACH(constant, q.sketch->constants)
        if (q.part->all.high <= UINT16_MAX && q.part->all.low < 0 &&
            constant->value == q.part->all.low && name_has(q.arena, constant->name, "min")) {
            Hunch guess = lacking_one(q, constant->value, CONFIDENCE_MEDIUM,
                                      string_format(q.arena, "its code names %s", constant->name));
            guess.is_guess = true;
            return guess;
        }
    return (Hunch){0};
}

Hunch hunch_about(Arena *arena, const Sketch *sketch, const Part *part)
{
    static Hunch (*const rules[])(Question) = {short_of_promise, stale_enum,     stale_flags,
                                               never_full,       one_short,      narrow_word,
                                               seven_bit_bytes,  lone_flags,     broken_alphabet,
                                               short_of_maximum, unreached_limit};
    Question question = {arena, sketch, part, part->number.values, spread_hull(part->number)};
    for (size_t i = 0; part->number.chance && !part->number.is_real && i < COUNT_OF(rules); i++) {
        Hunch hunch = rules[i](question);
        if (hunch.reason && hunch.lacked)
            return hunch;
    }
    return (Hunch){0};
}

Hunch hunch_about_twins(Arena *arena, const Value *value)
{
    if (value->parts.count < 2 || value->is_opaque || value->extents.count)
        return (Hunch){0};
    const Part *first = &value->parts.items[0], *second = first + 1;
    EACH(part, value->parts)
        if (part->number.chance != CHANCE_DRAWN || part->number.origin != first->number.origin ||
            part->scope != first->scope || !clang_equalTypes(part->type, first->type))
            return (Hunch){0};
    const char *other = string_format(arena, "anything but %s", first->text);
    return (Hunch){second,
                   second->number,
                   string_format(arena, "%s != %s", second->text, first->text),
                   other,
                   other,
                   "one draw is used for both",
                   .confidence = CONFIDENCE_MEDIUM};
}
