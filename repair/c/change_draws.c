/* Rules that put a new draw where a value is fixed, shared or too narrow. */
#include <ctype.h>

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
    Change change;
    Lines before;
    Desk desk;
} Redraw;

static Desk *start(Redraw *redraw)
{
    const Page *page = redraw->proposer->page;
    redraw->change = (Change){0};
    redraw->before = (Lines){0};
    redraw->desk = (Desk){page, &redraw->change, &redraw->before, {0}};
    Pieces pieces = piece_all(page->arena, piece_function(redraw->piece));
    EACH(piece, pieces)
        if ((*piece)->kind == PIECE_VARIABLE)
            PUSH(page->arena, redraw->desk.names, (*piece)->name);
    return &redraw->desk;
}

/* C leaves the order of two draws in one statement open, so the new one then gets its own. */
static void finish(Redraw *redraw, Rank rank, Phrase draw)
{
    const Page *page = redraw->proposer->page;
    Piece *piece = redraw->piece, *statement = piece_statement(piece);
    if (!statement)
        return;
    bool is_shared = piece_count_draws(page, statement) > piece_count_draws(page, piece);
    bool is_beside_name = piece->declaration && piece->parent->kind == PIECE_LIST;
    if (piece_is_always_run(piece) && (is_shared || is_beside_name))
        draw = desk_declare(&redraw->desk, piece_receiver(page, piece), draw, redraw->type);
    if (redraw->before.lines.count && !piece_is_always_run(piece))
        return;
    insert_before(page, statement, redraw->before, &redraw->change);
    propose_phrase(redraw->proposer, rank, piece, draw, redraw->change);
}

static bool holds_missing(const Clues *clues, Wide low, Wide high)
{
    EACH(missing, clues->missing)
        if (low <= *missing && *missing <= high)
            return true;
    return false;
}

static Phrase bound_phrase(Redraw *redraw, Wide value)
{
    enum { SMALLEST_NAMED = 3 };
    const Page *page = redraw->proposer->page;
    Phrase phrase = phrase_number(page, value, &redraw->change);
    NamedNumbers own = outline_enumerators(page->unit, redraw->type.name);
    NamedNumbers names =
        own.count || wide_abs(value) < SMALLEST_NAMED ? own : page->outline.constants;
    EACH(name, names)
        if (name->value == value)
            phrase.text = name->name;
    if (string_equal(redraw->type.name, "char") && value > ' ' && value <= '~' &&
        isalnum((int)value))
        phrase.text = string_format(page->arena, "'%c'", (int)value);
    return phrase;
}

/* Ranges between the spec's bounds that hold a missing number. */
static void redraw_in_ranges(Redraw *redraw, Rank rank)
{
    enum { MOST_RANGES = 8 };
    const Page *page = redraw->proposer->page;
    const Clues *clues = redraw->proposer->clues;
    Integers highest = VECTOR_COPY(page->arena, clues->highest);
    PUSH(page->arena, highest, redraw->type.max);
    int count = 0;
    EACH(high, highest)
        EACH(low, clues->lowest) {
            if (*low >= *high || *low < redraw->type.min || *high > redraw->type.max ||
                !(page_is_hole(page, redraw->piece) || holds_missing(clues, *low, *high)) ||
                count++ >= MOST_RANGES)
                continue;
            Desk *desk = start(redraw);
            Phrase from = bound_phrase(redraw, *low), to = bound_phrase(redraw, *high);
            finish(redraw, rank, draw_range(desk, from, to, redraw->type));
        }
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

/* Of a variable's uses as a stored value, any but the first may be meant to differ from it. */
static bool is_later_use(const Page *page, const Piece *name)
{
    Pieces pieces = piece_all(page->arena, piece_function(name));
    EACH(other, pieces)
        if ((*other)->declaration == name->declaration && (*other)->start < name->start)
            return true;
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
                Phrase from = bound_phrase(redraw, *low);
                finish(redraw, rank,
                       draw_range(desk, from, phrase_offset(page, name, offset), redraw->type));
            }
        EACH(high, clues->highest) {
            Desk *desk = start(redraw);
            Phrase to = bound_phrase(redraw, *high);
            finish(redraw, rank, draw_range(desk, name, to, redraw->type));
        }
    }
}

/* Synthesis does not reach into loops, so a number there is filled by trying draws. */
void fill_hole(Proposer *proposer, Piece *hole)
{
    Redraw redraw = {.proposer = proposer, .piece = hole, .type = hole->type};
    if (!hole->type.is_integer || !can_draw_at(proposer->page, hole))
        return;
    redraw_in_ranges(&redraw, RANK_BOUND);
    finish(&redraw, RANK_BOUND, draw_any(start(&redraw), redraw.type));
    redraw_between_variables(&redraw, RANK_BOUND);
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
    size_t draws = piece_count_draws(page, piece);
    if (!redraw.type.is_integer || !piece->type.is_integer ||
        !(draws > 0 || piece->is_constant || piece->declaration))
        return;
    Rank rank = draws ? RANK_WIDER_DRAW : piece->is_constant ? RANK_FRESH_DRAW : RANK_CHOICE;
    if (piece->declaration && !is_shared) {
        Desk *desk = start(&redraw);
        finish(&redraw, rank,
               draw_range(desk, phrase_number(page, 0, NULL), phrase_of_piece(page, piece),
                          redraw.type));
        return;
    }
    if (outline_enumerators(page->unit, redraw.type.name).count == 0)
        finish(&redraw, rank, draw_any(start(&redraw), redraw.type));
    if (redraw.type.max > 1)
        redraw_in_ranges(&redraw, rank);
    if (piece->is_constant)
        borrow_draws(&redraw);
}
