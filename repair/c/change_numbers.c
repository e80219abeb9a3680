/* Rules that move a constant or an offset. */
#include "repair/c/numbers.h"

/* Whether the value of the piece is stored, passed or compared as it is. */
static bool is_operand_of_note(const Piece *piece)
{
    const Piece *parent = piece->parent;
    size_t index = piece_index(piece);
    return piece_is_comparison(parent) ? index == 1
           : piece_is_assignment(parent) || parent->kind == PIECE_CALL
               ? index > 0
               : parent->kind == PIECE_VARIABLE || parent->kind == PIECE_CONDITIONAL;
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

static void change_constant(Proposer *proposer, const Piece *piece)
{
    enum { MOST_TRIED = 2 };
    const Piece *parent = piece->parent;
    bool is_test = piece_is_comparison(parent) && piece->kind == PIECE_NUMBER;
    if (is_test)
        move_threshold(proposer, piece);
    Rank rank = counts_from_one(piece) || (is_test && piece->value != 0) ? RANK_TEST_BY_ONE
                                                                         : RANK_NUMBER_BY_ONE;
    nudge(proposer, rank, piece, -1);
    nudge(proposer, rank, piece, 1);
    EACH(name, piece->siblings)
        propose_value(proposer, RANK_NUMBER, piece, name->value);
    if (piece->siblings.count)
        return;
    EACH(name, proposer->page->outline.macros)
        if (piece->kind == PIECE_MACRO)
            propose_value(proposer, RANK_NUMBER, piece, name->value);
    if (piece_is_operator(parent, "&") || piece_is_operator(parent, "&="))
        widen_mask(proposer, piece);
    if (piece_is_operator(parent, ">>"))
        shorten_shift(proposer, piece);
    for (int side = 1; side >= -1; side -= 2)
        propose_nearest(proposer, RANK_NUMBER, piece, proposer->clues->named, side, MOST_TRIED);
    if (piece_is_comparison(parent) || parent->kind == PIECE_CALL)
        follow_variables(proposer, piece);
}

void change_numbers(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    if (!piece_is_expression(piece) || !piece->type.is_integer || piece->type.max == 1 ||
        piece->kind == PIECE_PARENTHESES || piece->kind == PIECE_CAST ||
        (piece->parent->kind == PIECE_LABEL && !piece_is_statement(piece)))
        return;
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
