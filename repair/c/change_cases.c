/* Rules that mend a `switch`: a lost `break`, or a case that is left out. */
#include "repair/c/numbers.h"
#include "repair/c/ranges.h"

/* The number that bounds the draw which a `switch` tests, or NULL. */
static const Piece *bound_of_switch(const Page *page, const Piece *choice)
{
    const Piece *draw = piece_without_wrapping(piece_child(choice, 0));
    if (draw->declaration && piece_last_child(draw->declaration))
        draw = piece_without_wrapping(piece_last_child(draw->declaration));
    const Piece *bound = piece_last_child(draw);
    return piece_count_draws(page, draw) == 1 && bound && bound->kind == PIECE_NUMBER ? bound
                                                                                      : NULL;
}

static const Piece *first_enumerator(const Page *page, Piece *root)
{
    Pieces pieces = piece_all(page->arena, root);
    EACH(piece, pieces)
        if ((*piece)->siblings.count)
            return *piece;
    return NULL;
}

/* A copy of the case `model`, for one more number and with another enumerator, goes after it. */
static void copy_case(Proposer *proposer, const Piece *bound, Piece *model, size_t end)
{
    const Page *page = proposer->page;
    const Piece *label = piece_child(model, 0), *name = first_enumerator(page, model);
    if (!name || label->kind != PIECE_NUMBER)
        return;
    const Piece *call = bound->parent;
    bool is_inclusive = call->kind == PIECE_CALL && string_starts_with(call->name, "gamut_");
    EACH(other, name->siblings) {
        if (other->value == name->value ||
            !span_holds_missing(proposer->clues, (Span){other->value, other->value, ""}))
            continue;
        const char *copy = string_format(page->arena, "%s%s%s%s%s%s%s", page->style.line_end,
                                         page_indent(page, model->start),
                                         page_slice(page, model->start, label->start),
                                         wide_decimal(page->arena, bound->value + is_inclusive),
                                         page_slice(page, label->end, name->start), other->name,
                                         page_slice(page, name->end, end));
        Change change = {0};
        PUSH(page->arena, change, (Edit){end, end, copy});
        propose_phrase(proposer, RANK_OVERSIGHT, bound,
                       constant_like(page, bound, bound->value + 1, NULL), change);
    }
}

static bool has_case(const Piece *body, Wide value)
{
    EACH(statement, body->children)
        for (const Piece *label = *statement; label->kind == PIECE_LABEL;
             label = piece_last_child(label))
            if (label->children.count == 2 && piece_child(label, 0)->value == value)
                return true;
    return false;
}

/* The text of the case from its label to `end`, with the `choice`th likely range for each number
 * that it stores in a member. NULL if none has so many. */
static const char *redrawn_case(Proposer *proposer, Desk *desk, Piece *model, size_t end,
                                size_t choice)
{
    const Page *page = proposer->page;
    Text text = {.arena = page->arena};
    size_t copied = piece_child(model, 0)->end;
    Pieces pieces = piece_all(page->arena, model->parent);
    EACH(store, pieces) {
        const Piece *value = piece_is_operator(*store, "=") ? piece_last_child(*store) : NULL;
        if (!value || value->start < copied || value->end > end || !(*store)->type.is_integer)
            continue;
        Destination destination = {value, names_of_value(page, value), (*store)->type};
        Ranges all = likely_ranges(page, proposer->clues, destination), own = {0};
        EACH(range, all)
            if (!range->low.text && !range->high.text)
                PUSH(page->arena, own, *range);
        if (choice >= own.count)
            continue;
        text_format(&text, "%s%s", page_slice(page, copied, value->start),
                    draw_in_range(desk, own.items[choice], destination.type).text);
        copied = value->end;
    }
    return text.size ? string_format(page->arena, "%s%s", text_string(&text),
                                     page_slice(page, copied, end))
                     : NULL;
}

/* A `switch` on an enum gets a case like `model` for an enumerator of the missing value. */
static void copy_for_enumerator(Proposer *proposer, Piece *model, size_t end)
{
    enum { MOST_CHOICES = 3 };
    const Page *page = proposer->page;
    const Piece *label = piece_child(model, 0);
    EACH(name, label->siblings) {
        if (has_case(model->parent, name->value) ||
            !span_holds_missing(proposer->clues, (Span){name->value, name->value, ""}))
            continue;
        for (size_t choice = 0; choice <= MOST_CHOICES; choice++) {
            Desk desk = desk_at(page, model);
            const char *rest = choice == 0 ? page_slice(page, label->end, end)
                                           : redrawn_case(proposer, &desk, model, end, choice - 1);
            if (!rest || desk.before->lines.count > 0)
                continue;
            PUSH(page->arena, *desk.change,
                 (Edit){end, end,
                        string_format(page->arena, "%s%s%s%s%s", page->style.line_end,
                                      page_indent(page, model->start),
                                      page_slice(page, model->start, label->start), name->name,
                                      rest)});
            propose_change(proposer, RANK_OVERSIGHT, *desk.change);
        }
    }
}

/* The statement that a label or a block ends with. */
static const Piece *innermost_last(const Piece *statement)
{
    while ((statement->kind == PIECE_LABEL || statement->kind == PIECE_BLOCK) &&
           statement->children.count)
        statement = piece_last_child(statement);
    return statement;
}

static void add_break(Proposer *proposer, const Piece *last)
{
    const Page *page = proposer->page;
    Lines lines = {0};
    Change change = {0};
    lines_add(page, &lines, "break;");
    size_t end = page_statement_end(page, last);
    if (last->parent->kind == PIECE_LABEL &&
        page_line_start(page, last->start) <= last->parent->start)
        PUSH(page->arena, change, (Edit){end, end, " break;"});
    else
        insert_after(page, last, lines, &change);
    propose_change(proposer, RANK_OVERSIGHT, change);
}

/* The last case is the likeliest model for another. */
void change_cases(Proposer *proposer, Piece *piece)
{
    if (piece->kind != PIECE_SWITCH)
        return;
    const Piece *bound = bound_of_switch(proposer->page, piece), *body = piece_last_child(piece);
    const Piece *last = NULL;
    for (size_t i = body->children.count; i-- > 0;) {
        Piece *statement = piece_child(body, i);
        last = last ? last : statement;
        if (statement->kind != PIECE_LABEL)
            continue;
        const Piece *ending = innermost_last(last);
        size_t end = page_statement_end(proposer->page, last);
        if (ending->kind != PIECE_JUMP && ending->kind != PIECE_RETURN &&
            last != piece_last_child(body))
            add_break(proposer, ending);
        if (statement->children.count == 2 && bound)
            copy_case(proposer, bound, statement, end);
        if (statement->children.count == 2 && can_draw(proposer->page))
            copy_for_enumerator(proposer, statement, end);
        last = NULL;
    }
}
