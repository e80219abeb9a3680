#include "repair/c/desk.h"

#include <string.h>

Desk desk_within(const Desk *desk, Lines *lines)
{
    Desk inner = *desk;
    inner.before = lines;
    inner.names = VECTOR_COPY(desk->page->arena, desk->names);
    return inner;
}

Desk desk_at(const Page *page, const Piece *piece)
{
    Desk desk = {
        .page = page, .change = NEW(page->arena, Change), .before = NEW(page->arena, Lines)};
    Pieces pieces = piece_all(page->arena, piece_function(piece));
    EACH(other, pieces)
        if ((*other)->kind == PIECE_VARIABLE)
            PUSH(page->arena, desk.names, (*other)->name);
    return desk;
}

const char *desk_name(Desk *desk, const char *wish)
{
    const Page *page = desk->page;
    wish += strspn(wish, "*");
    const char *name = wish;
    for (int number = 1; strings_contain(desk->names, name) || outline_declares(page->unit, name);
         number++)
        name = number == 1 ? string_format(page->arena, "new_%s", wish)
                           : string_format(page->arena, "%s%d", wish, number);
    PUSH(page->arena, desk->names, name);
    return name;
}

const char *desk_index(Desk *desk)
{
    static const char *const names[] = {"i", "j", "k"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!strings_contain(desk->names, names[i]))
            return desk_name(desk, names[i]);
    return desk_name(desk, "at");
}

Phrase desk_declare(Desk *desk, const char *wish, Phrase value, PieceType type)
{
    const char *name = desk_name(desk, wish);
    if (string_equal(type.name, "_Bool") && page_mentions(desk->page, "bool "))
        type.name = "bool";
    lines_declare(desk->page, desk->before, type.name, name,
                  phrase_as(desk->page, value, type).text);
    return phrase_atom(name, type);
}

Phrase desk_number(Desk *desk, Wide value, const char *type)
{
    enum { SMALLEST_NAMED = 4 };
    const Page *page = desk->page;
    Phrase phrase = phrase_number(page, value, desk->change);
    NamedNumbers own = outline_enumerators(page->unit, type);
    NamedNumbers names =
        own.count || wide_abs(value) < SMALLEST_NAMED ? own : page->outline.constants;
    EACH(name, names)
        if (name->value == value)
            return phrase_named(*name);
    if (string_equal(type, "char") && (value == 0 || (value >= ' ' && value <= '~'))) {
        bool is_escaped = strchr("'\\", (int)value);
        phrase.text =
            string_format(page->arena, "'%s%c'", is_escaped ? "\\" : "", value ? (int)value : '0');
        return phrase;
    }
    EACH(name, names)
        if (name->value == value + 1 && own.count == 0)
            return phrase_offset(page, phrase_named(*name), -1);
    return phrase;
}
