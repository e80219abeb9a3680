#include "repair/c/numbers.h"

#include <ctype.h>
#include <string.h>

/* `value` in the notation of the number `model`: its base, width, case and suffix. */
static const char *number_like(const Page *page, const char *model, Wide value)
{
    if (model[0] == '\'' && value >= ' ' && value <= '~' && !strchr("'\\", (int)value))
        return string_format(page->arena, "'%c'", (int)value);
    bool is_hexadecimal = model[0] == '0' && tolower((unsigned char)model[1]) == 'x';
    size_t digits = is_hexadecimal ? strspn(model + 2, "0123456789abcdefABCDEF") : 0;
    const char *suffix = is_hexadecimal ? model + 2 + digits : model + strspn(model, "0123456789");
    if (!is_hexadecimal || value < 0)
        return string_format(page->arena, "%s%s", wide_decimal(page->arena, value),
                             isdigit((unsigned char)model[0]) && value >= 0 ? suffix : "");
    return string_format(page->arena, strpbrk(model, "abcdef") ? "%.2s%0*llx%s" : "%.2s%0*llX%s",
                         model, (int)digits, (unsigned long long)value, suffix);
}

Phrase constant_like(const Page *page, const Piece *model, Wide value, Change *change)
{
    enum { SMALLEST_NAMED = 3 };
    Phrase phrase = phrase_number(
        page, value,
        model->kind == PIECE_NUMBER && page_text(page, model)[1] == 'x' ? NULL : change);
    EACH(name, model->siblings)
        if (name->value == value)
            return phrase_named(*name);
    EACH(name, page->outline.constants)
        if (name->value == value && wide_abs(value) >= SMALLEST_NAMED &&
            (model->kind != PIECE_NUMBER || wide_abs(value - model->value) > 1))
            return phrase_named(*name);
    EACH(name, page->outline.macros)
        if (name->value == value && model->kind == PIECE_MACRO)
            return phrase_named(*name);
    if (model->kind == PIECE_NUMBER && !isalpha((unsigned char)phrase.text[0]))
        phrase.text = number_like(page, page_text(page, model), value);
    return phrase;
}

Phrase singled_out(const Page *page, Wide value)
{
    EACH(definition, page->outline.definitions) {
        Pieces pieces = piece_all(page->arena, *definition);
        EACH(piece, pieces)
            if ((*piece)->is_constant && (*piece)->value == value &&
                piece_is_operator((*piece)->parent, "==") &&
                piece_child((*piece)->parent, 1 - piece_index(*piece))->kind != PIECE_BINARY)
                return phrase_of_piece(page, *piece);
    }
    return (Phrase){0};
}

/* Whether the operation that `piece` is an operand of would do nothing with this value there. */
static bool is_neutral(const Piece *piece, Wide value)
{
    static const struct {
        const char *symbol;
        int value;
        bool on_either_side;
    } neutrals[] = {{"+", 0, true},   {"|", 0, true},   {"*", 1, true}, {"-", 0, false},
                    {"<<", 0, false}, {">>", 0, false}, {"/", 1, false}};
    if (piece_is_operator(piece->parent, "&"))
        return value == piece->parent->type.max;
    for (size_t i = 0; i < COUNT_OF(neutrals); i++)
        if (piece_is_operator(piece->parent, neutrals[i].symbol) && value == neutrals[i].value)
            return neutrals[i].on_either_side || piece_index(piece) == 1;
    return false;
}

/* Whether the comparison that `piece` is an operand of would be decided by the other one's type. */
static bool is_out_of_range(const Piece *piece, Wide value)
{
    if (!piece_is_comparison(piece->parent))
        return false;
    PieceType type = piece_child(piece->parent, 1 - piece_index(piece))->type;
    return type.is_integer && (value < type.min || value > type.max);
}

/* The arguments of a macro have no tree, so the `+ 1` in `MIN(size + 1, most)` is found in the
 * text. False if the number is no such offset. */
static bool drop_offset_in_macro(Proposer *proposer, Rank rank, const Piece *number)
{
    const Page *page = proposer->page;
    const char *bytes = page->file->bytes;
    size_t sign = page_trim_back(page, number->start) - 1, start = page_trim_back(page, sign);
    if (number->parent->kind != PIECE_MACRO || !strchr("+-", bytes[sign]) ||
        strchr("(,", bytes[start - 1]) || !strchr("),", bytes[page_skip_blank(page, number->end)]))
        return false;
    propose_text(proposer, rank, start, number->end, "");
    return true;
}

void propose_value(Proposer *proposer, Rank rank, const Piece *piece, Wide value)
{
    if (value == 0 && drop_offset_in_macro(proposer, rank, piece))
        return;
    Change change = {0};
    const Piece *parent = piece->parent;
    bool is_operand = parent->kind == PIECE_UNARY ||
                      (parent->kind == PIECE_CAST && parent->parent->kind == PIECE_UNARY) ||
                      (parent->kind == PIECE_BINARY && !piece_is_comparison(parent) &&
                       !piece_is_operator(parent, "="));
    if (is_neutral(piece, value))
        propose_phrase(proposer, rank, parent,
                       phrase_of_piece(proposer->page, piece_without_parentheses(piece_child(
                                                           parent, 1 - piece_index(piece)))),
                       change);
    else if (value != piece->value && (value > 0 || !is_operand) && !is_out_of_range(piece, value))
        propose_phrase(proposer, rank, piece, constant_like(proposer->page, piece, value, &change),
                       change);
}

static bool has_sibling(const Piece *piece, Wide value)
{
    EACH(name, piece->siblings)
        if (name->value == value)
            return true;
    return false;
}

void nudge(Proposer *proposer, Rank rank, const Piece *piece, Wide step)
{
    const Page *page = proposer->page;
    bool is_sum = piece_is_operator(piece, "+") || piece_is_operator(piece, "-");
    const Piece *last = is_sum ? piece_last_child(piece) : NULL;
    if (last && last->kind == PIECE_NUMBER && page_text(page, last)[0] != '\'') {
        propose_value(proposer, rank, last,
                      last->value + (piece_is_operator(piece, "+") ? step : -step));
    } else if (piece->kind == PIECE_NUMBER || has_sibling(piece, piece->value + step) ||
               (piece->kind == PIECE_UNARY && piece->is_constant)) {
        propose_value(proposer, rank, piece, piece->value + step);
    } else {
        propose_phrase(proposer, rank, piece,
                       phrase_offset(page, phrase_of_piece(page, piece), step), (Change){0});
    }
}

void propose_nearest(Proposer *proposer, Rank rank, const Piece *piece, Integers values, int side,
                     int count)
{
    for (Wide reached = 0; count > 0; count--) {
        Wide nearest = WIDE_MAX;
        EACH(value, values)
            if (side * (*value - piece->value) > reached)
                nearest = wide_min(nearest, side * (*value - piece->value));
        if (nearest == WIDE_MAX)
            return;
        propose_value(proposer, rank, piece, piece->value + side * nearest);
        reached = nearest;
    }
}
