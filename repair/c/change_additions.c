/* Rules that add what the code leaves out: an alternative, a case of a `switch`, or a member. */
#include <string.h>

#include "repair/c/numbers.h"

static Phrase rare_choice(Desk *desk, Span span, PieceType type)
{
    bool is_kind = span.low < span.high || outline_enumerators(desk->page->unit, type.name).count;
    return draw_choice(desk, phrase_number(desk->page, 1, NULL),
                       phrase_number(desk->page,
                                     is_kind ? WEIGHT_AGAINST_A_KIND : WEIGHT_AGAINST_ONE_VALUE,
                                     NULL));
}

/* `if (a choice) <start>a draw from the span;` */
static void add_alternative(Desk *desk, const char *start, Span span, PieceType type)
{
    const Page *page = desk->page;
    const char *condition = rare_choice(desk, span, type).text;
    Lines body = {0};
    Desk inner = desk_within(desk, &body);
    const char *value = draw_span(&inner, span, type).text;
    lines_add(page, &body, string_format(page->arena, "%s%s;", start, value));
    lines_add_if(page, desk->before, condition, body, false, false);
}

static bool is_else(const Piece *statement)
{
    return statement->parent->kind == PIECE_IF && piece_index(statement) == 2;
}

static void choose_before_assignment(Desk *desk, const Piece *statement, Span span)
{
    const Page *page = desk->page;
    add_alternative(desk, page_slice(page, statement->start, piece_last_child(statement)->start),
                    span, statement->type);
    Lines old = {0};
    lines_add(page, &old, string_format(page->arena, "%s;", page_text(page, statement)));
    lines_add_if(page, desk->before, NULL, old, true, false);
    if (!is_else(statement)) {
        replace_statement(page, statement, *desk->before, desk->change);
        return;
    }
    const char *indent = page_indent(page, page_trim_back(page, statement->start));
    PUSH(page->arena, *desk->change,
         (Edit){page_trim_back(page, statement->start), page_statement_end(page, statement),
                string_format(page->arena, " %s", lines_text(page, *desk->before, indent))});
}

/* `giver` is an assignment, a variable or a `return`. A 0 among characters would end a string. */
static void propose_alternative(Proposer *proposer, Rank rank, Piece *giver, Span span,
                                PieceType type)
{
    const Page *page = proposer->page;
    if (!span_holds_missing(proposer->clues, span) || !span_fits(span, type) ||
        (span.low == 0 && span.high == 0 && string_equal(type.name, "char")))
        return;
    Desk desk = desk_at(page, giver);
    if (giver->kind == PIECE_RETURN) {
        add_alternative(&desk, "return ", span, type);
        insert_before(page, giver, *desk.before, desk.change);
    } else if (giver->kind == PIECE_VARIABLE) {
        add_alternative(&desk, string_format(page->arena, "%s = ", giver->name), span, type);
        insert_after(page, giver->parent, *desk.before, desk.change);
    } else {
        choose_before_assignment(&desk, giver, span);
    }
    propose_change(proposer, rank, *desk.change);
}

/* A number that is drawn, or that ends a chain of `if`, now and then is another. If a helper draws
 * it, the helper is the better place. The generator's own `return` is left to synthesis. */
static void add_alternatives(Proposer *proposer, Piece *giver)
{
    const Page *page = proposer->page;
    const Piece *function = piece_function(giver), *value = piece_last_child(giver);
    PieceType type = giver->kind == PIECE_RETURN ? function->type : giver->type;
    if (!type.is_integer || !value ||
        (giver->kind == PIECE_RETURN && function == page->outline.generator))
        return;
    bool ends_chain =
        is_else(giver) || (giver->parent->children.count == 1 &&
                           giver->parent->kind == PIECE_BLOCK && is_else(giver->parent));
    EACH(missing, proposer->clues->missing)
        if (ends_chain && type.max > 1)
            propose_alternative(proposer, RANK_FORMULA, giver, (Span){*missing, *missing, ""},
                                type);
    bool is_helped = value->kind == PIECE_CALL && !piece_is_draw(value);
    EACH(span, proposer->clues->spans)
        if (piece_count_draws(page, giver) > 0)
            propose_alternative(proposer, is_helped ? RANK_CHOICE : RANK_ALTERNATIVE, giver, *span,
                                type);
}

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
        propose_phrase(proposer, RANK_TABLE, bound,
                       constant_like(page, bound, bound->value + 1, NULL), change);
    }
}

/* The last case that ends in a jump is the likeliest model. */
static void add_cases(Proposer *proposer, const Piece *choice)
{
    const Piece *bound = bound_of_switch(proposer->page, choice), *body = piece_last_child(choice);
    const Piece *last = NULL;
    for (size_t i = body->children.count; bound && i-- > 0;) {
        Piece *statement = piece_child(body, i);
        last = last ? last : statement;
        if (statement->kind != PIECE_LABEL)
            continue;
        if (statement->children.count == 2)
            copy_case(proposer, bound, statement, page_statement_end(proposer->page, last));
        last = NULL;
    }
}

static bool is_set(const Page *page, const Piece *around, const char *member)
{
    Pieces pieces = piece_all(page->arena, (Piece *)around);
    EACH(piece, pieces)
        if (((*piece)->member && string_equal((*piece)->member, member)) ||
            ((*piece)->kind == PIECE_MEMBER && string_equal((*piece)->name, member) &&
             piece_is_assignment((*piece)->parent) && piece_index(*piece) == 0))
            return true;
    return false;
}

/* Whether no later statement of the block sets a member of the same struct. */
static bool sets_last_member(const Page *page, const Piece *statement)
{
    const char *record = page_text(page, piece_child(piece_child(statement, 0), 0));
    EACH(later, statement->parent->children) {
        const Piece *target = piece_is_operator(*later, "=") ? piece_child(*later, 0) : NULL;
        if (target && target->start > statement->start && target->kind == PIECE_MEMBER &&
            target->children.count && string_equal(page_text(page, piece_child(target, 0)), record))
            return false;
    }
    return true;
}

/* It goes on a line of its own if the last one has that, or if it does not fit beside that one. */
static void add_initializer(const Page *page, const Piece *list, const char *text, Change *change)
{
    size_t end = piece_last_child(list)->end, line = page_line_start(page, end);
    const char *gap = " ";
    if (line > list->start && page_line_start(page, list->end) > line)
        gap = string_format(page->arena, "%s%s", page->style.line_end, page_indent(page, end));
    else if (end - line + strlen(text) + strlen(", };") > page->style.width)
        gap = string_format(page->arena, "%s%s%s", page->style.line_end, page_indent(page, end),
                            line > list->start ? "" : page->style.indent);
    PUSH(page->arena, *change, (Edit){end, end, string_format(page->arena, ",%s%s", gap, text)});
}

/* `model` is the member that an assignment sets, or a list of initializers. */
static void set_member(Proposer *proposer, Piece *model, const TypedName *member, Span span)
{
    const Page *page = proposer->page;
    Piece *statement = piece_statement(model);
    Desk desk = desk_at(page, model);
    Phrase value = draw_span(&desk, span, member->type);
    if (model->kind == PIECE_LIST) {
        if (piece_count_draws(page, statement) > 0)
            value = desk_declare(&desk, member->name, value, member->type);
        insert_before(page, statement, *desk.before, desk.change);
        add_initializer(page, model,
                        string_format(page->arena, ".%s = %s", member->name, value.text),
                        desk.change);
    } else {
        const char *record = page_slice(page, model->start, model->end - strlen(model->name));
        lines_add(page, desk.before,
                  string_format(page->arena, "%s%s = %s;", record, member->name, value.text));
        insert_after(page, statement, *desk.before, desk.change);
    }
    propose_change(proposer, RANK_TABLE, *desk.change);
}

static void add_members(Proposer *proposer, Piece *model)
{
    EACH(member, model->fellows)
        EACH(span, proposer->clues->spans)
            if (member->type.is_integer && string_equal(span->member, member->name) &&
                span->low < span->high &&
                !is_set(proposer->page, piece_function(model), member->name))
                set_member(proposer, model, member, *span);
}

static bool is_designated(const Page *page, const Piece *list)
{
    size_t first = page_skip_blank(page, list->start + 1);
    return first < list->end && page->file->bytes[first] == '.';
}

void change_additions(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    if (!can_draw_at(page, piece) || !piece_statement(piece))
        return;
    bool is_local = piece->kind == PIECE_VARIABLE && piece->parent->parent->kind == PIECE_BLOCK;
    if (is_local || piece->kind == PIECE_RETURN ||
        (piece_is_statement(piece) && piece_is_operator(piece, "=")))
        add_alternatives(proposer, piece);
    if (piece->kind == PIECE_SWITCH)
        add_cases(proposer, piece);
    Piece *target = piece_is_operator(piece, "=") ? piece_child(piece, 0) : NULL;
    if (target && target->kind == PIECE_MEMBER && target->children.count &&
        piece->parent->kind == PIECE_BLOCK && sets_last_member(page, piece))
        add_members(proposer, target);
    if (piece->kind == PIECE_LIST && is_designated(page, piece) && piece_is_always_run(piece))
        add_members(proposer, piece);
}
