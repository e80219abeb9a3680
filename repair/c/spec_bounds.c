/* Reading bounds off the spec's comparisons, and saying them in the generator's names. */
#include "repair/c/flow.h"
#include "repair/c/ranges.h"

static bool goes_by(const Page *page, const Piece *variable, const char *name)
{
    Pieces pieces = piece_all(page->arena, piece_function(variable));
    EACH(use, pieces)
        if ((*use)->declaration == variable && strings_contain(names_of_value(page, *use), name))
            return true;
    return false;
}

/* The member that has been set, or else the variable, that stands for the spec's `name`. */
static Phrase place_named(const Page *page, const char *name, const Piece *at)
{
    Pieces places = places_set_before(page, at), variables = variables_in_scope(page, at);
    EACH(place, places)
        if ((*place)->kind == PIECE_MEMBER && string_equal((*place)->name, name))
            return phrase_of_piece(page, *place);
    for (int by_use = 0; by_use < 2; by_use++)
        EACH(variable, variables)
            if (by_use ? goes_by(page, *variable, name) : string_equal((*variable)->name, name))
                return phrase_atom((*variable)->name, (*variable)->type);
    return (Phrase){0};
}

/* In `result.tree->key`, the `key` is that of the tree, even if the result has one too. */
static Phrase member_phrase(const Page *page, const Piece *member, const Piece *at)
{
    const Piece *record = piece_child(member, 0);
    Phrase own = place_named(page, member->name, at);
    bool needs_record = record && (!own.text || record->kind == PIECE_MEMBER);
    Phrase whole = needs_record ? spec_phrase(page, record, at) : (Phrase){0};
    if (!whole.text)
        return own;
    return phrase_atom(
        string_format(page->arena, "%s%s%s", phrase_within(page, whole, TIGHTNESS_ATOM),
                      string_ends_with(whole.type.name, "*") ? "->" : ".", member->name),
        member->type);
}

static Phrase compound_phrase(const Page *page, const Piece *piece, Phrases parts)
{
    Strings arguments = {0};
    switch (piece->kind) {
    case PIECE_PARENTHESES:
        return parts.items[0];
    case PIECE_CAST:
        return phrase_as(page, parts.items[parts.count - 1], piece->type);
    case PIECE_UNARY:
        return phrase_prefix(page, piece->name, parts.items[0], piece->type);
    case PIECE_BINARY:
        return phrase_binary(page, parts.items[0], piece->name, parts.items[1]);
    case PIECE_ELEMENT:
        return phrase_atom(
            string_format(page->arena, "%s[%s]", parts.items[0].text, parts.items[1].text),
            piece->type);
    case PIECE_CALL:
        for (size_t i = 1; i < parts.count; i++)
            PUSH(page->arena, arguments, parts.items[i].text);
        return phrase_atom(string_format(page->arena, "%s(%s)", piece->name,
                                         string_join(page->arena, arguments, ", ")),
                           piece->type);
    default:
        return (Phrase){0};
    }
}

Phrase spec_phrase(const Page *page, const Piece *expression, const Piece *at)
{
    bool is_callee = expression->parent->kind == PIECE_CALL && piece_index(expression) == 0;
    if (expression->kind == PIECE_NAME && !expression->is_constant && !is_callee)
        return expression->declaration ? place_named(page, expression->name, at)
                                       : phrase_of_piece(page, expression);
    if (expression->kind == PIECE_MEMBER)
        return member_phrase(page, expression, at);
    if (expression->children.count == 0 ||
        (expression->kind == PIECE_MACRO && expression->is_constant))
        return expression->end > expression->start ? phrase_of_piece(page, expression)
                                                   : (Phrase){0};
    Phrases parts = {0};
    EACH(child, expression->children) {
        PUSH(page->arena, parts, spec_phrase(page, *child, at));
        if (!parts.items[parts.count - 1].text)
            return (Phrase){0};
    }
    Phrase phrase = compound_phrase(page, expression, parts);
    phrase.is_number = expression->is_constant;
    phrase.value = expression->value;
    return phrase;
}

/* Whether the value is named where the comparison is false: `if (c < 'a') return false;` */
static bool is_negated(const Piece *test)
{
    const Piece *parent = test->parent;
    if (parent->kind == PIECE_UNARY && string_equal(parent->name, "!"))
        return !is_negated(parent);
    if (parent->kind == PIECE_PARENTHESES || piece_is_logical(parent))
        return is_negated(parent);
    const Piece *answer = parent->kind == PIECE_IF ? piece_constant_answer(parent) : NULL;
    return answer && answer->value == 0;
}

static void add_phrase(const Page *page, Phrases *phrases, Phrase phrase)
{
    EACH(known, *phrases)
        if (string_equal(known->text, phrase.text))
            return;
    PUSH(page->arena, *phrases, phrase);
}

/* `other` stands against the operand `side` of the test, which is the value. */
static void add_bound(const Page *page, SpecBounds *bounds, const Piece *test, size_t side,
                      Phrase other)
{
    bool is_turned = is_negated(test);
    if (test->name[0] == '=' || test->name[0] == '!') {
        if ((test->name[0] == '=') != is_turned)
            add_phrase(page, &bounds->equals, other);
        return;
    }
    bool is_high = ((test->name[0] == '<') == (side == 0)) != is_turned;
    int step = (test->name[1] != '=') != is_turned;
    add_phrase(page, is_high ? &bounds->highs : &bounds->lows,
               phrase_offset(page, other, is_high ? -step : step));
}

static bool is_subject(Destination destination, const Piece *piece)
{
    const char *name = piece_subject(piece);
    return name && strings_contain(destination.names, name);
}

/* The value is one side of the test, or a term of that side: `first + count <= SECTORS`. */
static void read_side(const Page *page, SpecBounds *bounds, Destination destination,
                      const Piece *test, size_t side)
{
    const Piece *own = piece_without_wrapping(piece_child(test, side)), *rest = NULL;
    for (size_t i = 0; i < 2 && !rest && piece_is_operator(own, "+"); i++)
        rest = is_subject(destination, piece_child(own, i)) ? piece_child(own, 1 - i) : NULL;
    if (!rest && !is_subject(destination, own))
        return;
    Phrase other = spec_phrase(page, piece_child(test, 1 - side), destination.at);
    Phrase term = rest ? spec_phrase(page, rest, destination.at) : other;
    if (other.text && term.text && other.type.is_integer)
        add_bound(page, bounds, test, side, rest ? phrase_binary(page, other, "-", term) : other);
}

SpecBounds spec_bounds(const Page *page, Pieces definitions, Destination destination)
{
    SpecBounds bounds = {0};
    EACH(definition, definitions) {
        Pieces pieces = piece_all(page->arena, *definition);
        EACH(test, pieces)
            for (size_t side = 0; side < 2 && piece_is_comparison(*test); side++)
                read_side(page, &bounds, destination, *test, side);
    }
    return bounds;
}
