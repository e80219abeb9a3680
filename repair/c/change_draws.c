/* Rules that put a new draw where a value is fixed, shared or too narrow. */
#include "repair/c/proposals.h"

/* The type that a value is stored as, if `piece` is all of that value. */
static bool is_stored(const Page *page, const Piece *piece, PieceType *type)
{
    const Piece *parent = piece->parent;
    size_t index = piece_index(piece);
    *type = piece->type;
    if (piece_is_operator(parent, "=") || parent->kind == PIECE_VARIABLE) {
        *type = parent->type;
        return piece == piece_last_child(parent);
    }
    if (parent->kind == PIECE_RETURN) {
        *type = piece_function(piece)->type;
        return piece_function(piece) != page->outline.generator ||
               string_equal(page->spec->parts.items[0].name, "result");
    }
    if (parent->kind == PIECE_CALL && index > 0 && !piece_is_draw(parent)) {
        const Piece *callee = outline_signature(page->unit, parent->name);
        *type =
            callee && piece_child(callee, index - 1) ? piece_child(callee, index - 1)->type : *type;
        return true;
    }
    if (parent->kind == PIECE_CONDITIONAL)
        return index > 0 && is_stored(page, parent, type);
    *type = piece->member ? piece->member_type : *type;
    return parent->kind == PIECE_LIST;
}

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

static void redraw_in_span(Redraw *redraw, Rank rank, Span span)
{
    const Page *page = redraw->proposer->page;
    if (span.low < span.high && span_fits(span, redraw->type) &&
        (page_is_hole(page, redraw->piece) || span_holds_missing(redraw->proposer->clues, span)))
        finish(redraw, rank, draw_span(start(redraw), span, redraw->type));
}

/* The spans of the missing value, first those of the member that is being set. */
static void redraw_in_spans(Redraw *redraw, Rank rank)
{
    const char *receiver = piece_receiver(redraw->proposer->page, redraw->piece);
    for (int is_own = 1; is_own >= 0; is_own--)
        EACH(span, redraw->proposer->clues->spans)
            if (string_equal(span->member, receiver) == is_own)
                redraw_in_span(redraw, rank, *span);
}

/* Ranges between the spec's bounds. */
static void redraw_in_ranges(Redraw *redraw, Rank rank)
{
    const Clues *clues = redraw->proposer->clues;
    const Changes *proposed = &redraw->proposer->ranks[rank];
    enum { MOST_RANGES = 6 };
    size_t most = proposed->count + MOST_RANGES;
    EACH(high, clues->highest)
        EACH(low, clues->lowest)
            if (proposed->count < most)
                redraw_in_span(redraw, rank, (Span){*low, *high, ""});
}

/* The expression that was last stored in what `piece` names, or NULL. */
static const Piece *last_stored(const Page *page, const Piece *piece)
{
    const Piece *stored = piece->declaration ? piece_last_child(piece->declaration) : NULL;
    Pieces pieces = piece_all(page->arena, piece_function(piece));
    EACH(other, pieces)
        if (piece_is_operator(*other, "=") && (*other)->end <= piece->start &&
            string_equal(page_text(page, piece_child(*other, 0)), page_text(page, piece)))
            stored = piece_last_child(*other);
    return stored;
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
    Pieces pieces = piece_all(page->arena, page->outline.generator);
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

/* Ranges with a variable at one end or both. */
static void redraw_between_variables(Redraw *redraw, Rank rank)
{
    const Page *page = redraw->proposer->page;
    const Clues *clues = redraw->proposer->clues;
    Pieces variables = integers_in_scope(page, redraw->piece);
    EACH(variable, variables) {
        Phrase name = phrase_atom((*variable)->name, (*variable)->type);
        EACH(low, clues->lowest)
            for (Wide offset = 0; offset >= -1; offset--) {
                Desk *desk = start(redraw);
                Phrase from = desk_number(desk, *low, redraw->type.name);
                finish(redraw, rank,
                       draw_range(desk, from, phrase_offset(page, name, offset), redraw->type));
            }
        EACH(high, clues->highest) {
            Desk *desk = start(redraw);
            Phrase to = desk_number(desk, *high, redraw->type.name);
            finish(redraw, rank, draw_range(desk, name, to, redraw->type));
        }
    }
}

static Changes draws_for_hole(const Page *page, const Clues *clues, Piece *hole)
{
    Proposer proposer = {.page = page, .clues = clues};
    Redraw redraw = {.proposer = &proposer, .piece = hole, .type = hole->type};
    if (hole->type.is_integer && can_draw_at(page, hole)) {
        redraw_in_spans(&redraw, RANK_BOUND);
        redraw_in_ranges(&redraw, RANK_BOUND);
        redraw_between_variables(&redraw, RANK_BOUND);
        finish(&redraw, RANK_BOUND, draw_any(start(&redraw), redraw.type));
    }
    return proposed_changes(&proposer);
}

/* Adds each way to go on from `chosen` that takes, in all, `distance` steps down the holes' lists.
 */
static void combine(Arena *arena, const Changes *lists, size_t count, size_t distance,
                    Change chosen, Changes *all)
{
    enum { MOST_COMBINED = 200 };
    if (count == 0 && distance == 0)
        PUSH(arena, *all, chosen);
    for (size_t i = 0; count > 0 && i <= distance && i < lists->count && all->count < MOST_COMBINED;
         i++) {
        Change longer = VECTOR_COPY(arena, chosen);
        EACH(edit, lists->items[i])
            change_add(arena, &longer, *edit);
        combine(arena, lists + 1, count - 1, distance - i, longer, all);
    }
}

/* Synthesis does not reach into loops, so numbers there are filled by trying draws. */
Changes fill_holes(const Page *page, const Clues *clues, Pieces holes)
{
    enum { FARTHEST = 40 };
    Changes *lists = NEW_ARRAY(page->arena, Changes, holes.count), all = {0};
    for (size_t i = 0; i < holes.count; i++)
        if ((lists[i] = draws_for_hole(page, clues, holes.items[i])).count == 0)
            return all;
    for (size_t distance = 0; distance < FARTHEST; distance++)
        combine(page->arena, lists, holes.count, distance, (Change){0}, &all);
    return all;
}

void change_draws(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    Redraw redraw = {.proposer = proposer, .piece = piece};
    if (!piece_is_expression(piece) || !is_stored(page, piece, &redraw.type) ||
        !can_draw_at(page, piece))
        return;
    bool is_shared = piece->declaration && is_later_use(page, piece);
    if (is_shared || piece->kind == PIECE_MEMBER || piece->kind == PIECE_ELEMENT)
        repeat_draw(&redraw);
    bool is_combined = combines_draws(page, piece);
    size_t draws = piece_count_draws(page, piece) + is_combined;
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
    redraw_in_spans(&redraw, rank);
    if (outline_enumerators(page->unit, redraw.type.name).count == 0)
        finish(&redraw, rank, draw_any(start(&redraw), redraw.type));
    if (redraw.type.max > 1)
        redraw_in_ranges(&redraw, rank);
    if (piece->is_constant)
        borrow_draws(&redraw);
}
