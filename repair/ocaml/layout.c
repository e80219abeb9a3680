#include "repair/ocaml/layout.h"

#include <stdlib.h>
#include <string.h>

enum { PAGE_WIDTH = 80 };

typedef struct Layout {
    MlPage *page;
    MlPieces pieces;
} Layout;

static void lay_out(Layout *layout, const MlExpression *expression, const char *indentation,
                    MlLevel level);

/* What the text only implies holds nothing, but the arms of a `function` are written. */
static bool holds(const MlExpression *expression, const MlPiece *piece)
{
    return piece->place.start >= expression->outer.start &&
           piece->place.end <= expression->outer.end &&
           (!expression->is_implicit || expression->kind == ML_MATCH);
}

static const MlPiece *piece_at(const Layout *layout, const MlExpression *expression)
{
    EACH(piece, layout->pieces)
        if (piece->place.start == expression->outer.start &&
            piece->place.end == expression->outer.end)
            return piece;
    return NULL;
}

static const char *deeper(const Layout *layout, const char *indentation)
{
    return string_format(layout->page->arena, "%s%s", indentation, layout->page->step);
}

static bool is_simple(MlBlock block)
{
    return block.lines.count == 1 && block.level > ML_LEVEL_OPEN;
}

/* Whether new code inside `expression` needs more room than its line has. */
static bool needs_room(const Layout *layout, const MlExpression *expression)
{
    EACH(piece, layout->pieces) {
        if (!holds(expression, piece))
            continue;
        if (!is_simple(piece->block) || ml_line_size(layout->page, piece->place.start) +
                                                strlen(piece->block.lines.items[0].text) >
                                            PAGE_WIDTH + piece->place.end - piece->place.start)
            return true;
    }
    return false;
}

/* Whether `expression` must start a line, rather than follow `lead` bytes on one. */
static bool needs_own_line(const Layout *layout, const MlExpression *expression, size_t lead)
{
    const MlPiece *piece = piece_at(layout, expression);
    if (!piece || !is_simple(piece->block))
        return needs_room(layout, expression);
    return needs_room(layout, expression) &&
           lead + strlen(piece->block.lines.items[0].text) > PAGE_WIDTH;
}

/* A part that follows the text from `head` on, which is at `indentation`. */
static void lay_out_after(Layout *layout, size_t head, const MlExpression *part,
                          const char *indentation, const char *below)
{
    size_t start = part->outer.start, line = ml_line_start(layout->page, start);
    size_t lead = line > head ? start - line : strlen(indentation) + start - head;
    if (needs_own_line(layout, part, lead))
        indentation = ml_break_before(layout->page, start, below);
    lay_out(layout, part, indentation, ML_LEVEL_OR);
}

static void lay_out_if(Layout *layout, const MlExpression *expression, const char *indentation)
{
    MlPage *page = layout->page;
    MlExpression **parts = expression->parts.items;
    lay_out(layout, parts[0], indentation, ML_LEVEL_OR);
    lay_out_after(layout, expression->place.start, parts[1], indentation,
                  deeper(layout, indentation));
    size_t keyword = ml_word_before(page, parts[2]->outer.start, "else");
    if (needs_room(layout, expression) && keyword < parts[2]->outer.start)
        indentation = ml_break_before(page, keyword, indentation);
    const MlPiece *piece = piece_at(layout, parts[2]);
    bool continues = piece ? piece->block.is_conditional && piece->block.lines.count > 1
                           : parts[2]->kind == ML_IF;
    if (continues && ml_is_one_line(page, keyword, parts[2]->outer.start))
        lay_out(layout, parts[2], indentation, ML_LEVEL_OR);
    else
        lay_out_after(layout, keyword, parts[2], indentation, deeper(layout, indentation));
}

static void lay_out_let(Layout *layout, const MlExpression *let, const char *indentation)
{
    const MlExpression *value = let->parts.items[0], *body = let->arms.items[0].body;
    const MlPiece *piece = piece_at(layout, value);
    bool is_below = piece && !is_simple(piece->block);
    if (is_below) {
        const char *inner =
            ml_break_before(layout->page, value->outer.start, deeper(layout, indentation));
        lay_out(layout, value, inner, ML_LEVEL_OPEN);
        size_t keyword = ml_word_before(layout->page, body->outer.start, "in");
        if (keyword < body->outer.start)
            ml_break_before(layout->page, keyword, indentation);
    } else {
        lay_out(layout, value, indentation, ML_LEVEL_OR);
    }
    if (is_below || needs_room(layout, body))
        indentation = ml_break_before(layout->page, body->outer.start, indentation);
    lay_out(layout, body, indentation, ML_LEVEL_OR);
}

static void lay_out_match(Layout *layout, const MlExpression *match, const char *indentation)
{
    MlPage *page = layout->page;
    if (!match->is_implicit)
        lay_out(layout, match->parts.items[0], indentation, ML_LEVEL_OR);
    EACH(arm, match->arms) {
        size_t start = arm->pattern->place.start, bar = ml_word_before(page, start, "|");
        const char *inner = indentation;
        bool lacks_bar =
            ml_word_before(page, start, match->is_implicit ? "function" : "with") < start;
        if (needs_room(layout, match) && (bar < start || lacks_bar))
            inner = ml_break_before(page, bar, indentation);
        if (lacks_bar && inner == indentation && needs_room(layout, match))
            ml_edit(page, start, start, "| ");
        if (arm->condition)
            lay_out(layout, arm->condition, inner, ML_LEVEL_OR);
        lay_out_after(layout, bar, arm->body, inner, deeper(layout, deeper(layout, inner)));
    }
}

static int by_place(const void *a, const void *b)
{
    size_t first = (*(MlExpression *const *)a)->outer.start;
    size_t second = (*(MlExpression *const *)b)->outer.start;
    return (first > second) - (first < second);
}

static void lay_out_operands(Layout *layout, const MlExpression *expression,
                             const char *indentation)
{
    MlExpressions parts = VECTOR_COPY(layout->page->arena, expression->parts);
    if (parts.count > 1)
        qsort((void *)parts.items, parts.count, sizeof(MlExpression *), by_place);
    MlLevel level = expression->kind == ML_ANNOTATED ? ML_LEVEL_OR : ML_LEVEL_ATOM;
    if (expression->kind == ML_DATA && parts.count > 1)
        level = string_equal(expression->constructor->name, "::") ? ML_LEVEL_APPLY : ML_LEVEL_OR;
    EACH(part, parts)
        lay_out(layout, *part, indentation, level);
}

/* Old code after a new `else` keeps its indentation, so its lines stay as they are. */
static void write_piece(Layout *layout, const MlPiece *piece, const MlExpression *old,
                        const char *indentation, MlLevel level)
{
    MlPage *page = layout->page;
    bool is_wrapped = piece->is_hole && piece->block.level < level;
    const char *line = string_format(page->arena, "%s%s", page->line_end,
                                     is_wrapped ? deeper(layout, indentation) : indentation);
    const char *text = ml_block_text(page->arena, piece->block, line, page->step);
    if (!piece->block.is_unfinished) {
        ml_edit(page, piece->place.start, piece->place.end,
                is_wrapped ? string_format(page->arena, "(%s)", text) : text);
        return;
    }
    ml_edit(page, piece->place.start, piece->place.start,
            string_format(page->arena, "%s%s", text, old->kind == ML_IF ? " " : line));
}

/* `level` is how tightly what fills a hole here must hold together. */
static void lay_out(Layout *layout, const MlExpression *expression, const char *indentation,
                    MlLevel level)
{
    bool has_piece = false;
    EACH(piece, layout->pieces)
        has_piece = has_piece || holds(expression, piece);
    if (!has_piece)
        return;
    const MlPiece *piece = piece_at(layout, expression);
    if (piece)
        write_piece(layout, piece, expression, indentation, level);
    if (piece && !piece->block.is_unfinished)
        return;
    if (expression->kind == ML_IF)
        lay_out_if(layout, expression, indentation);
    else if (expression->kind != ML_MATCH)
        lay_out_operands(layout, expression, indentation);
    else if (ml_is_let(expression))
        lay_out_let(layout, expression, indentation);
    else
        lay_out_match(layout, expression, indentation);
}

void ml_lay_out(MlPage *page, const MlExpression *body, const char *indentation, MlPieces pieces)
{
    Layout layout = {page, pieces};
    const char *inner = deeper(&layout, indentation);
    if (body->is_implicit)
        lay_out(&layout, body, inner, ML_LEVEL_OR);
    else if (needs_room(&layout, body))
        lay_out(&layout, body, ml_break_before(page, body->outer.start, inner), ML_LEVEL_OR);
    else
        lay_out(&layout, body, indentation, ML_LEVEL_OR);
}
