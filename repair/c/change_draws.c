/* Rules that put a new draw where a value is fixed, shared or too narrow. */
#include "repair/c/proposals.h"
#include "repair/c/ranges.h"

/* A new draw in the making, with the lines that it needs before its statement. */
typedef struct Redraw {
    Proposer *proposer;
    Piece *piece;
    PieceType type;
    Desk desk;
} Redraw;

static Desk *start(Redraw *redraw)
{
    redraw->desk = desk_at(redraw->proposer->page, redraw->piece);
    return &redraw->desk;
}

static size_t holes_in(const Page *page, const Piece *piece)
{
    size_t count = page_is_hole(page, piece);
    EACH(child, piece->children)
        count += holes_in(page, *child);
    return count;
}

/* C leaves the order of two draws in one statement open, so the new one then gets its own. */
static void finish(Redraw *redraw, Rank rank, Phrase draw)
{
    const Page *page = redraw->proposer->page;
    Piece *piece = redraw->piece, *statement = piece_statement(piece);
    if (!statement)
        return;
    bool is_shared = piece_count_draws(page, statement) > piece_count_draws(page, piece) ||
                     holes_in(page, statement) > 1;
    bool is_beside_name = piece->declaration && piece->parent->kind == PIECE_LIST;
    if (piece_is_always_run(piece) && (is_shared || is_beside_name))
        draw = desk_declare(&redraw->desk, piece_receiver(page, piece), draw, redraw->type);
    if (redraw->desk.before->lines.count && !piece_is_always_run(piece))
        return;
    insert_before(page, statement, *redraw->desk.before, redraw->desk.change);
    propose_phrase(redraw->proposer, rank, piece, draw, *redraw->desk.change);
}

/* A constant was most likely one end of the draw that it stands for. */
static bool has_end_at(Range range, const Piece *piece)
{
    return (range.low.text ? range.low.is_number && range.low.value == piece->value
                           : range.span.low == piece->value) ||
           (!range.high.text && range.span.high == piece->value);
}

static void redraw_in_ranges(Redraw *redraw, Rank rank)
{
    enum { FOR_OTHER_END = 8 };
    Proposer *proposer = redraw->proposer;
    const Piece *piece = redraw->piece;
    Destination destination = {piece, names_of_value(proposer->page, piece), redraw->type};
    Ranges ranges = likely_ranges(proposer->page, proposer->clues, destination);
    unsigned surcharge = proposer->surcharge;
    EACH(range, ranges) {
        bool is_numeric = !range->low.text && !range->high.text && !range->is_for_choice;
        if (is_numeric && !page_is_hole(proposer->page, piece) &&
            !span_holds_missing(proposer->clues, range->span))
            continue;
        proposer->surcharge =
            surcharge + range->doubt +
            (piece->is_constant && !has_end_at(*range, piece) ? FOR_OTHER_END : 0);
        finish(redraw, rank, draw_in_range(start(redraw), *range, redraw->type));
    }
    proposer->surcharge = surcharge;
}

/* A value such as `0`, `least` or `node->low + 1` may be only the low end of what was meant. */
static void draw_upwards(Redraw *redraw)
{
    enum { MOST_TRIED = 3 };
    const Page *page = redraw->proposer->page;
    const Piece *piece = redraw->piece;
    Destination destination = {piece, names_of_value(page, piece), redraw->type};
    Phrases highs = spec_bounds(page, page->outline.definitions, destination).highs;
    EACH(span, redraw->proposer->clues->spans)
        if (strings_contain(destination.names, span->member) && span->high < c_int().max)
            PUSH(page->arena, highs, desk_number(start(redraw), span->high, redraw->type.name));
    Phrase low = phrase_of_piece(page, piece_without_wrapping(piece));
    for (size_t i = 0; i < highs.count && i < MOST_TRIED; i++)
        if (!string_equal(low.text, highs.items[i].text) &&
            !(piece->is_constant && highs.items[i].is_number))
            finish(redraw, RANK_FRESH_DRAW,
                   draw_range(start(redraw), low, highs.items[i], redraw->type));
}

/* `a coin ? most : 0` takes only the ends of a range. */
static void draw_between_arms(Redraw *redraw, const Piece *choice)
{
    const Page *page = redraw->proposer->page;
    size_t draws = piece_count_draws(page, piece_child(choice, 0));
    for (size_t low = 2; low >= 1 && draws > 0 && draws == piece_count_draws(page, choice); low--)
        finish(redraw, RANK_TYPE,
               draw_range(start(redraw), phrase_of_piece(page, piece_child(choice, low)),
                          phrase_of_piece(page, piece_child(choice, 3 - low)), redraw->type));
}

/* The draw that gave the variable or member its value, once more. */
static void repeat_draw(Redraw *redraw)
{
    const Page *page = redraw->proposer->page;
    const Piece *stored = last_stored(page, redraw->piece);
    if (!stored || piece_count_draws(page, stored) != 1)
        return;
    start(redraw);
    finish(redraw, RANK_REPEATED_DRAW, phrase_of_piece(page, stored));
}

/* The draws of the same type that the function makes elsewhere. */
static void borrow_draws(Redraw *redraw)
{
    const Page *page = redraw->proposer->page;
    Pieces pieces = piece_all(page->arena, page->root);
    EACH(other, pieces) {
        PieceType type;
        if (!piece_is_expression(*other) || *other == redraw->piece ||
            piece_count_draws(page, *other) != 1 || !is_stored(page, *other, &type) ||
            !string_equal(type.name, redraw->type.name))
            continue;
        start(redraw);
        finish(redraw, RANK_OTHER_NAME, phrase_of_piece(page, *other));
    }
}

static bool is_read_for_value(Piece *name)
{
    PieceKind statement = piece_statement(name)->kind;
    return statement != PIECE_IF && statement != PIECE_LOOP && !piece_is_written(name);
}

/* Of a variable's uses as a stored value, any but the first may be meant to differ from it, and so
 * may one in a loop that the variable stands outside. */
static bool is_later_use(const Page *page, const Piece *name)
{
    Pieces pieces = piece_all(page->arena, piece_function(name));
    EACH(other, pieces)
        if (((*other)->declaration == name->declaration && (*other)->start < name->start &&
             is_read_for_value(*other)) ||
            ((*other)->kind == PIECE_LOOP && piece_is_inside(name, *other) &&
             !piece_is_inside(name->declaration, *other)))
            return true;
    return false;
}

/* Whether the piece is worked out from variables that hold draws. */
static bool combines_draws(const Page *page, Piece *piece)
{
    Pieces pieces = piece_all(page->arena, piece);
    EACH(part, pieces)
        if (*part != piece && (*part)->declaration &&
            piece_count_draws(page, (*part)->declaration) > 0)
            return piece_without_wrapping(piece)->kind == PIECE_BINARY;
    return false;
}

Proposals draws_for_hole(const Page *page, const Clues *clues, Piece *hole)
{
    Proposer proposer = {.page = page, .clues = clues};
    Redraw redraw = {.proposer = &proposer, .piece = hole, .type = hole->type};
    redraw_in_ranges(&redraw, RANK_BOUND);
    finish(&redraw, RANK_CHOICE, draw_any(start(&redraw), redraw.type));
    return proposer.made;
}

/* `= {0}` clears all the members, and is not about the first. */
static bool is_zeroing(const Piece *piece)
{
    return piece->parent->kind == PIECE_LIST && piece->parent->children.count == 1 &&
           piece->parent->fellows.count > 1 && piece->is_constant && piece->value == 0 &&
           piece->start == piece->parent->start + 1;
}

void change_draws(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    Redraw redraw = {.proposer = proposer, .piece = piece};
    if (!piece_is_expression(piece) || !is_stored(page, piece, &redraw.type) || is_zeroing(piece) ||
        !can_draw(page))
        return;
    bool is_shared = piece->declaration && is_later_use(page, piece);
    if (is_shared || piece->kind == PIECE_MEMBER || piece->kind == PIECE_ELEMENT)
        repeat_draw(&redraw);
    bool is_combined = combines_draws(page, piece);
    size_t draws = piece_count_draws(page, piece) + is_combined;
    const Piece *bare = piece_without_wrapping(piece);
    if (redraw.type.is_integer && redraw.type.max > 1 && draws == 0 &&
        (piece->is_constant || bare->declaration || piece_is_offset(bare)))
        draw_upwards(&redraw);
    if (redraw.type.is_integer && bare->kind == PIECE_CONDITIONAL && bare->children.count == 3)
        draw_between_arms(&redraw, bare);
    if (!redraw.type.is_integer || !piece->type.is_integer ||
        !(draws > 0 || piece->is_constant || piece->declaration))
        return;
    Rank rank = is_combined || piece->is_constant ? RANK_FRESH_DRAW
                : draws                           ? RANK_WIDER_DRAW
                                                  : RANK_CHOICE;
    if (piece->declaration && !is_shared) {
        Desk *desk = start(&redraw);
        finish(&redraw, rank,
               draw_range(desk, phrase_number(page, 0, NULL), phrase_of_piece(page, piece),
                          redraw.type));
        return;
    }
    redraw_in_ranges(&redraw, rank);
    if (outline_enumerators(page->unit, redraw.type.name).count == 0)
        finish(&redraw, redraw.type.max == 1 ? RANK_TYPE : RANK_CHOICE,
               draw_any(start(&redraw), redraw.type));
    if (piece->is_constant)
        borrow_draws(&redraw);
}
