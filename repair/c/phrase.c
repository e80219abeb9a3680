#include "repair/c/phrase.h"

#include <limits.h>
#include <string.h>

PieceType c_int(void)
{
    return (PieceType){"int", true, INT_MIN, INT_MAX};
}

PieceType c_unsigned(void)
{
    return (PieceType){"unsigned", true, 0, UINT_MAX};
}

/* The parts of a value have lost the names that the file has for their integer types. */
static const char *name_in_file(const Page *page, const Type *type)
{
    const char *name = type->name;
    bool is_plain = string_equal(name, "int") || string_equal(name, "char");
    if (type->kind != TYPE_INTEGER || !wide_is_finite(type->max) || is_plain ||
        string_starts_with(name, "enum ") || page_mentions(page, name))
        return name;
    const char *exact = string_format(page->arena, "%sint%u_t", type->min < 0 ? "" : "u",
                                      wide_bit_length(type->max - type->min));
    if (page_mentions(page, exact) && !string_ends_with(name, "_t"))
        return exact;
    return string_equal(name, "unsigned long") && page_mentions(page, "size_t") ? "size_t" : name;
}

PieceType c_type_of(const Page *page, const Type *type)
{
    if (type->kind == TYPE_DATA && type == page->spec->parts.items[0].type &&
        string_equal(page->spec->parts.items[0].name, "result"))
        return page->outline.generator->type;
    if (type->kind == TYPE_BOOL)
        return (PieceType){"bool", true, 0, 1};
    if (type->kind == TYPE_SEQUENCE)
        return (PieceType){.name =
                               c_declaration(page->arena, name_in_file(page, type->element), "*")};
    return (PieceType){name_in_file(page, type), type->kind == TYPE_INTEGER, type->min, type->max};
}

static Tightness tightness_of(const char *symbol)
{
    static const char *const symbols[] = {
        [TIGHTNESS_OR] = " || ",        [TIGHTNESS_AND] = " && ",
        [TIGHTNESS_BITS] = " & | ^ ",   [TIGHTNESS_COMPARISON] = " == != < <= > >= ",
        [TIGHTNESS_SHIFT] = " << >> ",  [TIGHTNESS_SUM] = " + - ",
        [TIGHTNESS_PRODUCT] = " * / % "};
    size_t size = strlen(symbol);
    for (Tightness level = TIGHTNESS_OR; level <= TIGHTNESS_PRODUCT; level++)
        for (const char *at = symbols[level]; (at = strstr(at, symbol)); at++)
            if (at[-1] == ' ' && at[size] == ' ')
                return level;
    return TIGHTNESS_NONE;
}

Phrase phrase_atom(const char *text, PieceType type)
{
    return (Phrase){text, TIGHTNESS_ATOM, type, false, 0};
}

Phrase phrase_named(NamedNumber name)
{
    return (Phrase){name.name, TIGHTNESS_ATOM, c_int(), true, name.value};
}

Phrase phrase_of_piece(const Page *page, const Piece *piece)
{
    Phrase phrase = {page_text(page, piece), TIGHTNESS_ATOM, piece->type, piece->is_constant,
                     piece->value};
    if (piece->kind == PIECE_BINARY)
        phrase.tightness = tightness_of(piece->name);
    else if (piece->kind == PIECE_CONDITIONAL)
        phrase.tightness = TIGHTNESS_NONE;
    else if (piece->kind == PIECE_UNARY || piece->kind == PIECE_CAST)
        phrase.tightness = TIGHTNESS_PREFIX;
    return phrase;
}

Phrase phrase_number(const Page *page, Wide value, Change *change)
{
    static const struct {
        Wide value;
        const char *name, *header;
    } limits[] = {{INT_MIN, "INT_MIN", "limits.h"},     {INT_MAX, "INT_MAX", "limits.h"},
                  {UINT_MAX, "UINT_MAX", "limits.h"},   {INT64_MIN, "INT64_MIN", "stdint.h"},
                  {INT64_MAX, "INT64_MAX", "stdint.h"}, {UINT64_MAX, "UINT64_MAX", "stdint.h"}};
    const char *text = string_format(page->arena, "%s%s", wide_decimal(page->arena, value),
                                     value > INT64_MAX ? "u" : "");
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        if (limits[i].value == value && change) {
            page_include(page, limits[i].header, change);
            text = limits[i].name;
        }
    return (Phrase){text, text[0] == '-' ? TIGHTNESS_PREFIX : TIGHTNESS_ATOM, c_int(), true, value};
}

const char *phrase_within(const Page *page, Phrase phrase, Tightness tightness)
{
    return phrase.tightness < tightness ? string_format(page->arena, "(%s)", phrase.text)
                                        : phrase.text;
}

/* Compilers warn of `&&` within `||`, and of most operators within a shift or a bit operation. */
static Tightness demand_of(const char *symbol, bool is_left, Tightness operand)
{
    Tightness own = tightness_of(symbol);
    if (own == TIGHTNESS_OR && operand == TIGHTNESS_AND)
        return TIGHTNESS_BITS;
    if (own == TIGHTNESS_BITS || own == TIGHTNESS_SHIFT)
        return TIGHTNESS_PRODUCT;
    if (own == TIGHTNESS_NONE)
        return own;
    bool may_chain = own <= TIGHTNESS_AND || (is_left && own != TIGHTNESS_COMPARISON);
    return may_chain ? own : own + 1;
}

static PieceType promoted(PieceType type)
{
    return type.max < INT_MAX ? c_int() : type;
}

Phrase phrase_binary(const Page *page, Phrase a, const char *symbol, Phrase b)
{
    Tightness tightness = tightness_of(symbol);
    PieceType type =
        promoted(a.is_number || (!b.is_number && b.type.max > a.type.max) ? b.type : a.type);
    if (tightness <= TIGHTNESS_AND || tightness == TIGHTNESS_COMPARISON)
        type = (PieceType){"int", true, 0, 1};
    const char *text = string_format(
        page->arena, "%s %s %s", phrase_within(page, a, demand_of(symbol, true, a.tightness)),
        symbol, phrase_within(page, b, demand_of(symbol, false, b.tightness)));
    return (Phrase){text, tightness, type, false, 0};
}

Phrase phrase_prefix(const Page *page, const char *prefix, Phrase a, PieceType type)
{
    const char *text =
        string_format(page->arena, "%s%s", prefix, phrase_within(page, a, TIGHTNESS_PREFIX));
    return (Phrase){text, TIGHTNESS_PREFIX, type, false, 0};
}

/* The " + 3" or " - 3" that ends a sum, or NULL. */
static const char *addend_in(Phrase a)
{
    const char *space = a.tightness == TIGHTNESS_SUM ? strrchr(a.text, ' ') : NULL;
    bool is_decimal = space && space[1] != '0' && !space[1 + strspn(space + 1, "0123456789")];
    return is_decimal && space > a.text + 2 && space[-2] == ' ' && strchr("+-", space[-1])
               ? space - 2
               : NULL;
}

Wide phrase_addend(Phrase a)
{
    const char *addend = addend_in(a);
    Wide size = 0;
    return addend && wide_parse(addend + strlen(" + "), &size) && addend[1] == '-' ? -size : size;
}

Phrase phrase_base(const Page *page, Phrase a)
{
    const char *addend = addend_in(a);
    if (!addend)
        return a;
    a.value -= phrase_addend(a);
    a.text = string_slice(page->arena, a.text, (size_t)(addend - a.text));
    size_t depth = 0;
    a.tightness = TIGHTNESS_PREFIX;
    for (const char *at = a.text; *at; at++) {
        depth += (size_t)(*at == '(' || *at == '[') - (size_t)(*at == ')' || *at == ']');
        a.tightness = depth == 0 && *at == ' ' ? TIGHTNESS_SUM : a.tightness;
    }
    return a;
}

Phrase phrase_offset(const Page *page, Phrase a, Wide offset)
{
    if (offset != 0 && a.is_number && !a.text[strspn(a.text, "-0123456789")])
        return phrase_number(page, a.value + offset, NULL);
    if (offset != 0 && addend_in(a))
        return phrase_offset(page, phrase_base(page, a), offset + phrase_addend(a));
    if (offset == 0)
        return a;
    Phrase sum =
        phrase_binary(page, a, offset < 0 ? "-" : "+", phrase_number(page, wide_abs(offset), NULL));
    sum.is_number = a.is_number;
    sum.value = a.value + offset;
    return sum;
}

Phrase phrase_as(const Page *page, Phrase phrase, PieceType type)
{
    Wide min = phrase.is_number ? phrase.value : phrase.type.min;
    Wide max = phrase.is_number ? phrase.value : phrase.type.max;
    bool is_enum = string_starts_with(type.name, "enum ") && !phrase.is_number &&
                   !string_equal(type.name, phrase.type.name);
    if (!type.is_integer || type.max == 1 || (type.min <= min && max <= type.max && !is_enum))
        return phrase;
    return phrase_prefix(page, string_format(page->arena, "(%s)", type.name), phrase, type);
}

Edit phrase_replacing(const Page *page, const Piece *piece, Phrase phrase)
{
    const Piece *parent = piece->parent;
    Tightness demand = TIGHTNESS_NONE;
    if (parent->kind == PIECE_BINARY)
        demand = demand_of(parent->name, piece_index(piece) == 0, phrase.tightness);
    else if (parent->kind == PIECE_UNARY || parent->kind == PIECE_CAST)
        demand = TIGHTNESS_PREFIX;
    else if (parent->kind == PIECE_CONDITIONAL)
        demand = TIGHTNESS_OR;
    else if (parent->kind == PIECE_DEFINITION)
        demand = TIGHTNESS_PREFIX;
    else if (parent->kind == PIECE_PARENTHESES && phrase.tightness >= TIGHTNESS_PREFIX &&
             piece_function(piece)->kind != PIECE_DEFINITION)
        return phrase_replacing(page, parent, phrase);
    return (Edit){piece->start, piece->end, phrase_within(page, phrase, demand)};
}
