#include "suggest/phrase.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { MOST_INTERVALS = 10, SMALL = 255, LEAST_NAMED = 3 };

NamedConstants named_enumerators(Arena *arena, CXCursor declaration)
{
    NamedConstants all = {0};
    Cursors children =
        declaration.kind == CXCursor_EnumDecl ? cursor_children(arena, declaration) : (Cursors){0};
    EACH(child, children)
        if (child->kind == CXCursor_EnumConstantDecl)
            PUSH(arena, all,
                 (NamedConstant){cursor_name(arena, *child),
                                 clang_getEnumConstantDeclValue(*child)});
    return all;
}

CXCursor part_enum(const Part *part)
{
    CXType type = clang_getCanonicalType(part->type);
    return type.kind == CXType_Enum ? clang_getTypeDeclaration(type) : (CXCursor){0};
}

static bool holds_text(const Part *part)
{
    enum CXTypeKind kind = clang_getCanonicalType(part->type).kind;
    Interval hull = spread_hull(part->number);
    return kind == CXType_Char_S || kind == CXType_Char_U ||
           (part->all.high == UINT8_MAX && hull.low >= ' ' && hull.high <= '~');
}

const char *phrase_constant(Arena *arena, const Part *part, Wide value)
{
    NamedConstants enumerators = named_enumerators(arena, part_enum(part));
    EACH(enumerator, enumerators)
        if (enumerator->value == value)
            return enumerator->name;
    if (holds_text(part) && value >= ' ' && value <= '~' && !strchr("'\\@*/", (int)value))
        return string_format(arena, "'%c'", (int)value);
    if (value == INT64_MIN)
        return "(-0x7fffffffffffffff - 1)";
    bool is_round = value > SMALL && (value % 256 == 0 || value % 256 >= 254) && value % 1000;
    return is_round || value > INT64_MAX ? string_format(arena, "0x%" PRIx64, (uint64_t)value)
                                         : wide_decimal(arena, value);
}

static const char *name_of(const Sketch *sketch, Wide value)
{
    EACH(constant, sketch->constants)
        if (constant->value == value && wide_abs(value) >= LEAST_NAMED)
            return constant->name;
    return NULL;
}

static const char *upper_bound(Arena *arena, const Sketch *sketch, const Part *part, Affine high)
{
    if (affine_is_symbolic(high)) {
        bool is_open = high.constant == -1;
        high.constant += is_open;
        return string_format(arena, "%s %s %s", part->text,
                             is_open ? "<" : "<=", affine_text(arena, high));
    }
    const char *name = name_of(sketch, high.constant), *next = name_of(sketch, high.constant + 1);
    if (!name && next)
        return string_format(arena, "%s < %s", part->text, next);
    return string_format(arena, "%s <= %s", part->text,
                         name ? name : phrase_constant(arena, part, high.constant));
}

/* NULL for all that the part can hold. */
static const char *between(Arena *arena, const Sketch *sketch, const Part *part, Affine low,
                           Affine high)
{
    const char *name =
        affine_is_symbolic(low) ? affine_text(arena, low) : name_of(sketch, low.constant);
    name = name ? name : phrase_constant(arena, part, low.constant);
    Affine width = affine_add(arena, high, -1, low);
    if (width.is_known && !width.addends.count && !width.constant)
        return string_format(arena, "%s == %s", part->text, name);
    Strings bounds = {0};
    if (affine_is_symbolic(low) || low.constant > part->all.low)
        PUSH(arena, bounds, string_format(arena, "%s >= %s", part->text, name));
    if (affine_is_symbolic(high) || high.constant < part->all.high)
        PUSH(arena, bounds, upper_bound(arena, sketch, part, high));
    return bounds.count ? string_join(arena, bounds, " && ") : NULL;
}

static const char *any_of(Arena *arena, Strings choices)
{
    EACH(choice, choices)
        if (choices.count > 1 && strstr(*choice, "&&"))
            *choice = string_format(arena, "(%s)", *choice);
    return choices.count == 1 ? choices.items[0]
                              : string_format(arena, "(%s)", string_join(arena, choices, " || "));
}

static const char *among_enumerators(Arena *arena, const Part *part, NamedConstants all,
                                     Intervals values)
{
    Strings is = {0}, is_not = {0};
    EACH(enumerator, all) {
        bool has = intervals_have(values, enumerator->value);
        PUSH(arena, *(has ? &is : &is_not),
             string_format(arena, "%s %s %s", part->text, has ? "==" : "!=", enumerator->name));
    }
    if (!is_not.count || !is.count)
        return NULL;
    return is_not.count <= is.count ? string_join(arena, is_not, " && ") : any_of(arena, is);
}

/* NULL unless the spread is made of at least two flags. */
static const char *among_flags(Arena *arena, const Part *part, Spread spread)
{
    NamedConstants all = named_enumerators(arena, spread.flags);
    Strings names = {0};
    uint64_t bits = 0;
    EACH(flag, all)
        if (flag->value > 0 && wide_is_power_of_two(flag->value) &&
            (spread.bits & ~bits & (uint64_t)flag->value)) {
            PUSH(arena, names, flag->name);
            bits |= (uint64_t)flag->value;
        }
    if (names.count < 2 || bits != spread.bits ||
        intervals_size(spread.values) < wide_power((unsigned)names.count) ||
        (part_enum(part).kind && all.count >= bits))
        return NULL;
    return string_format(arena, "(%s & ~(%s)) == 0", part->text, string_join(arena, names, " | "));
}

const char *phrase_spread(Arena *arena, const Sketch *sketch, const Part *part, Spread spread)
{
    Intervals values = intervals_within(arena, spread.values, part->all);
    if (spread.is_real || !values.count)
        return NULL;
    const char *flags = among_flags(arena, part, spread);
    NamedConstants enumerators = named_enumerators(arena, part_enum(part));
    if (flags || enumerators.count)
        return flags ? flags : among_enumerators(arena, part, enumerators, values);
    spread.values = values;
    if (values.count == 1 || values.count > MOST_INTERVALS || affine_is_symbolic(spread.low) ||
        affine_is_symbolic(spread.high))
        return between(arena, sketch, part, spread_low(spread), spread_high(spread));
    Strings choices = {0};
    EACH(each, values)
        PUSH(arena, choices,
             between(arena, sketch, part, affine_constant(each->low), affine_constant(each->high)));
    return any_of(arena, choices);
}

const char *phrase_need(Arena *arena, Affine sum)
{
    Affine gains = affine_constant(0), losses = affine_constant(0);
    EACH(addend, sum.addends)
        PUSH(arena, *(addend->factor > 0 ? &gains.addends : &losses.addends),
             (Addend){addend->text, wide_abs(addend->factor)});
    if (!gains.addends.count)
        return string_format(arena, "%s <= %s", affine_text(arena, losses),
                             wide_decimal(arena, sum.constant));
    if (!losses.addends.count)
        return string_format(arena, "%s >= %s", affine_text(arena, gains),
                             wide_decimal(arena, -sum.constant));
    losses.constant = sum.constant == -1 ? 0 : -sum.constant;
    return string_format(arena, "%s %s %s", affine_text(arena, losses),
                         sum.constant == -1 ? "<" : "<=", affine_text(arena, gains));
}
