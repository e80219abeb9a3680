/* A rule that sets a member which the code leaves out. */
#include <string.h>

#include "repair/c/proposals.h"
#include "repair/c/ranges.h"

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

/* The statement of the block that first reads the member, or NULL. */
static Piece *first_reader(const Page *page, const Piece *block, const char *member)
{
    EACH(statement, block->children) {
        Pieces pieces = piece_all(page->arena, *statement);
        EACH(piece, pieces)
            if ((*piece)->kind == PIECE_MEMBER && string_equal((*piece)->name, member))
                return *statement;
    }
    return NULL;
}

/* `model` is the member that an assignment sets, or a list of initializers. The new statement goes
 * before `reader` if there is one. */
static void set_member(Proposer *proposer, Piece *model, const TypedName *member, Range range,
                       const Piece *reader)
{
    const Page *page = proposer->page;
    Piece *statement = piece_statement(model);
    Desk desk = desk_at(page, model);
    Phrase value = draw_in_range(&desk, range, member->type);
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
        (reader ? insert_before : insert_after)(page, reader ? reader : statement, *desk.before,
                                                desk.change);
    }
    propose_change(proposer, RANK_OVERSIGHT, *desk.change);
}

static void add_members(Proposer *proposer, Piece *model)
{
    enum { MOST_MEMBERS = 4 };
    const Page *page = proposer->page;
    Piece *statement = piece_statement(model);
    size_t added = 0;
    EACH(member, model->fellows) {
        if (!member->type.is_integer || sets_member(page, model, member->name) ||
            (strings_contain(proposer->clues->innocent, member->name) &&
             model->fellows.count > 2 * MOST_MEMBERS) ||
            added++ >= MOST_MEMBERS)
            continue;
        const Piece *reader =
            model->kind == PIECE_LIST ? NULL : first_reader(page, statement->parent, member->name);
        const Piece *next = piece_child(statement->parent, piece_index(statement) + 1);
        Destination destination = {reader                              ? reader
                                   : next && model->kind != PIECE_LIST ? next
                                                                       : statement,
                                   {0},
                                   member->type};
        PUSH(page->arena, destination.names, member->name);
        Ranges ranges = likely_ranges(page, proposer->clues, destination);
        EACH(range, ranges) {
            proposer->surcharge = range->doubt;
            set_member(proposer, model, member, *range, reader);
        }
    }
}

static bool is_designated(const Page *page, const Piece *list)
{
    size_t first = page_skip_blank(page, list->start + 1);
    return first < list->end && page->file->bytes[first] == '.';
}

void change_members(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    Piece *target = piece_is_operator(piece, "=") ? piece_child(piece, 0) : NULL;
    if (target && target->kind == PIECE_MEMBER && target->children.count &&
        piece->parent->kind == PIECE_BLOCK && sets_last_member(page, piece) && can_draw(page))
        add_members(proposer, target);
    if (piece->kind == PIECE_LIST && piece_statement(piece) && is_designated(page, piece) &&
        piece_is_always_run(piece) && can_draw(page))
        add_members(proposer, piece);
}
