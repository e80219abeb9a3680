/* Rules that move a constant or an offset. */
#include <ctype.h>

#include "repair/c/numbers.h"

/* Whether the value of the piece is stored, passed, compared or used as an index. */
static bool is_operand_of_note(const Piece *piece)
{
    const Piece *parent = piece->parent;
    size_t index = piece_index(piece);
    if (piece_is_comparison(parent) || piece_is_assignment(parent) || parent->kind == PIECE_CALL ||
        parent->kind == PIECE_ELEMENT)
        return index > 0;
    return parent->kind == PIECE_VARIABLE || parent->kind == PIECE_CONDITIONAL ||
           parent->kind == PIECE_RETURN || parent->kind == PIECE_LIST;
}

/* A shift that leaves a byte or two of a 31-bit or 32-bit source. */
static void shorten_shift(Proposer *proposer, const Piece *piece)
{
    static const int counts[] = {24, 23, 16, 15, 8};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i] < piece->value)
            propose_value(proposer, RANK_NUMBER, piece, counts[i]);
}

/* In a chain of tests of one draw, a threshold that an earlier one hides goes halfway to the next.
 */
static void move_threshold(Proposer *proposer, const Piece *piece)
{
    const Page *page = proposer->page;
    const Piece *subject = piece_child(piece->parent, 0);
    Wide below = WIDE_MIN, above = WIDE_MAX;
    Pieces pieces = piece_all(page->arena, piece_function(piece));
    EACH(test, pieces)
        if (piece_is_comparison(*test) && (*test)->end <= piece->start &&
            piece_child(*test, 0)->declaration == subject->declaration &&
            piece_last_child(*test)->is_constant)
            below = wide_max(below, piece_last_child(*test)->value);
    EACH(number, pieces)
        if ((*number)->is_constant && (*number)->value > below)
            above = wide_min(above, (*number)->value);
    if (subject->declaration && below >= piece->value && wide_is_finite(above))
        propose_value(proposer, RANK_TEST_BY_ONE, piece, (below + above + 1) / 2);
}

/* A count from 0 does what `<=` would, and cannot overflow, so it is tried first. */
static bool counts_from_one(const Piece *piece)
{
    const Piece *head = piece->parent->parent;
    if (head && head->kind == PIECE_DECLARATION)
        head = head->parent;
    return piece->value == 1 && head && head->kind == PIECE_LOOP;
}

static void use_constants(Proposer *proposer, const Piece *piece, NamedNumbers names)
{
    enum { MOST_NAMES = 12 };
    const Piece *parent = piece->parent;

    /* For `status == OK`, `status != OK` is likelier than `status == ERROR`. */
    Rank rank = piece_is_operator(parent, "==") || piece_is_operator(parent, "!=")
                    ? RANK_FORMULA
                    : RANK_OTHER_NAME;
    EACH(name, names) {
        Span near = {name->value - 1, name->value, ""};
        if (names.count > MOST_NAMES && !span_holds_missing(proposer->clues, near) &&
            name != &names.items[names.count - 1])
            continue;
        propose_phrase(proposer, rank, piece, phrase_named(*name), (Change){0});
        if (piece_is_operator(parent, "&") && (name->value & ~piece->value))
            propose_phrase(proposer, RANK_OTHER_NAME, piece,
                           phrase_binary(proposer->page, phrase_of_piece(proposer->page, piece),
                                         "|", phrase_named(*name)),
                           (Change){0});
    }
}

/* Another enumerator, macro or constant of the spec in the place of one; in a mask, beside it. */
static void use_other_constant(Proposer *proposer, const Piece *piece)
{
    const Outline *outline = &proposer->page->outline;
    if (!isupper((unsigned char)page_text(proposer->page, piece)[0]) && !piece->siblings.count)
        return;
    use_constants(proposer, piece, piece->siblings.count ? piece->siblings : outline->macros);
    if (piece->parent->kind != PIECE_LIST && !piece_is_assignment(piece->parent))
        use_constants(proposer, piece, outline->constants);
}

static void change_constant(Proposer *proposer, const Piece *piece)
{
    enum { MOST_TRIED = 2 };
    const Piece *parent = piece->parent;
    bool is_test = piece_is_comparison(parent) && piece->kind == PIECE_NUMBER;
    if (is_test)
        move_threshold(proposer, piece);
    Rank rank = counts_from_one(piece) || (is_test && piece->value != 0) ? RANK_TEST_BY_ONE
                                                                         : RANK_NUMBER_BY_ONE;
    if (is_test && page_text(proposer->page, piece)[0] == '\'' &&
        !isalnum((int)(piece->value & 127)) &&
        (piece_is_operator(parent, "==") || piece_is_operator(parent, "!=")))
        return; /* `c != '-'` is not a slip for `c != ','` */
    nudge(proposer, rank, piece, -1);
    nudge(proposer, rank, piece, 1);
    if (piece->siblings.count)
        return;
    if (piece_is_operator(parent, "&") || piece_is_operator(parent, "&="))
        widen_mask(proposer, piece);
    if (piece->kind == PIECE_NUMBER && piece->value > 1)
        for (int odd = 0; odd < 2; odd++)
            propose_value(proposer, RANK_NUMBER, piece, 2 * piece->value + odd);
    if (piece_is_operator(parent, ">>"))
        shorten_shift(proposer, piece);
    for (int side = 1; side >= -1; side -= 2)
        propose_nearest(proposer, RANK_NUMBER, piece, proposer->clues->named, side, MOST_TRIED);
    if (piece_is_comparison(parent) || parent->kind == PIECE_CALL)
        follow_variables(proposer, piece);
}

/* `#define SIDES 5`, where only the generator uses the name. A value that the spec has too is most
 * likely right, and one that it has a name for is better had by that name. */
static void change_definition(Proposer *proposer, const Piece *number)
{
    enum { MOST_TRIED = 3 };
    const Page *page = proposer->page;
    bool is_in_spec = false;
    EACH(definition, page->outline.definitions) {
        Pieces pieces = piece_all(page->arena, *definition);
        EACH(piece, pieces)
            is_in_spec |= (*piece)->is_constant && (*piece)->value == number->value;
    }
    Integers values = {0};
    PUSH(page->arena, values, number->value + 1);
    PUSH(page->arena, values, number->value - 1);
    EACH(span, proposer->clues->spans) {
        Wide near[] = {span->low, span->high, span->high + 1, span->high - span->low + 1};
        for (size_t i = 0; i < COUNT_OF(near); i++)
            PUSH(page->arena, values, near[i]);
    }
    EACH(value, values)
        EACH(name, page->outline.constants)
            *value = name->value == *value && name->value > 2 ? number->value : *value;
    for (int side = 1; side >= -1; side -= 2)
        propose_nearest(proposer, is_in_spec ? RANK_CHOICE : RANK_DEFINITION, number, values, side,
                        MOST_TRIED);
}

static bool is_definition(const Piece *number)
{
    const Piece *parent =
        number->parent->kind == PIECE_PARENTHESES ? number->parent->parent : number->parent;
    return number->kind == PIECE_NUMBER && !parent->parent && parent->children.count == 1 &&
           (parent->kind == PIECE_DEFINITION ||
            (parent->kind == PIECE_VARIABLE && parent->type.is_integer));
}

void change_numbers(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    if (!piece_is_expression(piece) || !piece->type.is_integer || piece->type.max == 1 ||
        is_truth_word(page, piece) || piece->kind == PIECE_PARENTHESES ||
        piece->kind == PIECE_CAST ||
        (piece->parent->kind == PIECE_LABEL && !piece_is_statement(piece)))
        return;
    if (is_definition(piece)) {
        change_definition(proposer, piece);
        return;
    }
    if (piece->is_constant && piece->kind != PIECE_NUMBER && piece->children.count == 0)
        use_other_constant(proposer, piece);
    if (change_bound(proposer, piece))
        return;
    bool is_leaf =
        piece->kind == PIECE_NUMBER || piece->kind == PIECE_MACRO || piece->siblings.count;
    if (piece_is_offset(piece->parent) && piece_index(piece) == 1) {
        Rank rank =
            piece_is_comparison(piece->parent->parent) ? RANK_STRICTNESS : RANK_NUMBER_BY_ONE;
        nudge(proposer, rank, piece->parent, -1);
        nudge(proposer, rank, piece->parent, 1);
    } else if (is_leaf && piece->is_constant) {
        change_constant(proposer, piece);
    } else if (is_operand_of_note(piece) && piece_count_draws(page, piece) == 0 &&
               !piece_is_comparison(piece)) {
        nudge(proposer, RANK_NUMBER, piece, -1);
        nudge(proposer, RANK_NUMBER, piece, 1);
    }
}
