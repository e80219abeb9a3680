#include "repair/c/alternative.h"

#include <string.h>

PieceType given_type(const Piece *giver)
{
    return giver->kind == PIECE_RETURN ? piece_function(giver)->type : giver->type;
}

Piece *giver_around(Piece *piece)
{
    while (piece->parent && piece->kind != PIECE_VARIABLE && !piece_is_statement(piece))
        piece = piece->parent;
    bool is_local = piece->kind == PIECE_VARIABLE && piece->parent &&
                    piece->parent->kind == PIECE_DECLARATION &&
                    piece->parent->parent->kind == PIECE_BLOCK;
    bool gives = is_local || piece->kind == PIECE_RETURN || piece_is_operator(piece, "=");
    return gives && piece->children.count && given_type(piece).is_integer ? piece : NULL;
}

Alternative alternative_at(const Page *page, Piece *giver)
{
    Desk outer = desk_at(page, giver);
    return (Alternative){giver, outer, desk_within(&outer, NEW(page->arena, Lines))};
}

static bool is_else(const Piece *statement)
{
    return statement->parent->kind == PIECE_IF && piece_index(statement) == 2;
}

/* Whether the target can be written twice over: it is not `items[count++]`. */
static bool can_overwrite(const Page *page, const Piece *assignment)
{
    const char *target = page_text(page, piece_child(assignment, 0));
    return assignment->parent->kind == PIECE_BLOCK && !strstr(target, "++") &&
           !strstr(target, "--") && !strchr(target, '(');
}

/* The old statement becomes the `else` of the new one. */
static void add_else(Desk *desk, const Piece *statement)
{
    const Page *page = desk->page;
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

void alternative_also(Alternative *alternative, const Piece *giver, Phrase value)
{
    const Page *page = alternative->inner.page;
    const char *start = giver->kind == PIECE_RETURN ? "return "
                        : giver->kind == PIECE_VARIABLE
                            ? string_format(page->arena, "%s = ", giver->name)
                            : page_slice(page, giver->start, piece_last_child(giver)->start);
    lines_add(page, alternative->inner.before,
              string_format(page->arena, "%s%s;", start, value.text));
}

Change alternative_finish(Alternative alternative, Phrase value, Wide yes, Wide no)
{
    const Page *page = alternative.outer.page;
    return alternative_finish_if(alternative, value,
                                 draw_choice(&alternative.outer, phrase_number(page, yes, NULL),
                                             phrase_number(page, no, NULL)));
}

Change alternative_finish_if(Alternative alternative, Phrase value, Phrase condition)
{
    Desk *desk = &alternative.outer;
    const Page *page = desk->page;
    const Piece *giver = alternative.giver;
    alternative_also(&alternative, giver, value);
    lines_add_if(page, desk->before, condition.text, *alternative.inner.before, false, false);
    if (giver->kind == PIECE_RETURN)
        insert_before(page, giver, *desk->before, desk->change);
    else if (giver->kind == PIECE_VARIABLE || can_overwrite(page, giver))
        insert_after(page, giver->kind == PIECE_VARIABLE ? giver->parent : giver, *desk->before,
                     desk->change);
    else
        add_else(desk, giver);
    return *desk->change;
}
