/* A rule that moves the odds of a choice, and leaves both of its ways open. */
#include "repair/c/numbers.h"

typedef struct Odds {
    int yes, no;
} Odds;

static const Odds likely_odds[] = {{1, 1}, {3, 1},  {1, 3},  {7, 1},
                                   {1, 7}, {1, 15}, {15, 1}, {1, 63}};

/* `rand() % 100 < 3`, `below(rng, 8) == 0` or `rand() % 4`: the draw's limit, or NULL. */
static const Piece *limit_of_test(const Page *page, const Piece *test)
{
    const Piece *draw =
        piece_without_wrapping(piece_is_comparison(test) ? piece_child(test, 0) : test);
    bool is_bounded = piece_is_operator(draw, "%") || piece_is_operator(draw, "&") ||
                      (draw->kind == PIECE_CALL && bounding_of(page, draw->name).is_known);
    return is_bounded && piece_count_draws(page, draw) == 1 && piece_last_child(draw)->is_constant
               ? piece_last_child(draw)
               : NULL;
}

/* A threshold on a variable that holds a draw, as in a chain of `if (roll < 10)`. */
static void move_threshold(Proposer *proposer, const Piece *test)
{
    const Page *page = proposer->page;
    const Piece *subject = piece_without_wrapping(piece_child(test, 0)),
                *threshold = piece_child(test, 1);
    const Piece *drawn = subject->declaration ? piece_last_child(subject->declaration) : subject;
    const Piece *limit = drawn && threshold->is_constant ? limit_of_test(page, drawn) : NULL;
    if (!limit)
        return;
    for (size_t i = 0; i < COUNT_OF(likely_odds); i++) {
        Wide share = limit->value * likely_odds[i].yes / (likely_odds[i].yes + likely_odds[i].no);
        if (test->name[0] != '=' && test->name[0] != '!' && share > 0)
            propose_value(proposer, RANK_BOUND, threshold, share);
    }
}

static bool is_choice(const Page *page, const Piece *piece)
{
    if (piece->kind == PIECE_CALL &&
        (string_equal(piece->name, "gamut_weighted") || string_equal(piece->name, "gamut_bool")))
        return true;
    const Piece *parent = piece->parent;
    bool is_test = piece_is_comparison(piece)
                       ? piece_child(piece, 1)->is_constant
                       : piece_is_logical(parent) ||
                             (piece_index(piece) == 0 &&
                              (parent->kind == PIECE_IF || parent->kind == PIECE_CONDITIONAL ||
                               parent->kind == PIECE_LOOP));
    return is_test && piece_is_expression(piece) && limit_of_test(page, piece);
}

static void change_weights(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    if (piece_is_comparison(piece))
        move_threshold(proposer, piece);
    if (!is_choice(page, piece) || !can_draw(page))
        return;
    for (size_t i = 0; i < COUNT_OF(likely_odds); i++) {
        Desk desk = desk_at(page, piece);
        Phrase choice = draw_choice(&desk, phrase_number(page, likely_odds[i].yes, NULL),
                                    phrase_number(page, likely_odds[i].no, NULL));
        Change change = *desk.change;
        PUSH(page->arena, change, phrase_replacing(page, piece, choice));
        if (!string_equal(choice.text, page_text(page, piece)))
            PUSH(page->arena, proposer->made,
                 (Proposal){page->file->path, change, RANK_BOUND + 2 * (unsigned)i});
    }
}

Proposals c_reweigh(Unit *unit, const Spec *spec)
{
    Page page;
    return page_open(&page, unit, spec) ? apply_rule(&page, &(Clues){0}, change_weights)
                                        : (Proposals){0};
}
