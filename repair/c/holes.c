#include "repair/c/holes.h"

static const Piece *with_parentheses(const Piece *piece)
{
    while (piece->parent->kind == PIECE_PARENTHESES)
        piece = piece->parent;
    return piece;
}

/* `return c ? a : HOLE;` becomes `if (c) return a;` and then the branches. */
static void write_at_arm(const Page *page, const Fill *fill, const Piece *arm, Change *change)
{
    const Piece *conditional = arm->parent, *statement = with_parentheses(conditional)->parent;
    Phrase condition = phrase_of_piece(page, piece_child(conditional, 0));
    if (piece_index(arm) == 1)
        condition = phrase_prefix(page, "!", condition, c_int());
    Lines lines = {0}, other = {0};
    lines_add(page, &other,
              string_format(page->arena, "return %s;",
                            page_text(page, piece_child(conditional, 3 - piece_index(arm)))));
    lines_add_if(page, &lines, condition.text, other, false, false);
    Desk desk = {page, change, &lines,
                 .names = names_around(page->arena, statement, statement->start)};
    write_returns(&desk, fill->branches, page->spec->generator->result_type);
    if (falls_through(fill->branches))
        lines_append(page, &lines, discard_lines(page));
    replace_statement(page, statement, lines, change);
}

static bool shares_statement(const Page *page, const Piece *hole, Piece *statement)
{
    Pieces pieces = piece_all(page->arena, statement);
    EACH(piece, pieces)
        if (*piece != hole && page_is_hole(page, *piece))
            return true;
    return piece_count_draws(page, statement) > 0;
}

/* Several holes of one statement share the lines before it, and so their names. */
static const char *write_in_expression(Desk *desk, const Fill *fill, Piece *hole)
{
    const Page *page = desk->page;
    Piece *statement = piece_statement(hole);
    Type *type = fill->site->value->type;
    const Branch *first = fill->branches.items;
    Phrase value;
    if (first->condition) {
        value =
            phrase_atom(desk_name(desk, piece_receiver(page, hole)), c_type_of(desk->page, type));
        lines_declare(page, desk->before, value.type.name, value.text, NULL);
        write_assignments(desk, fill->branches, (Ending){value.text, type});
    } else {
        write_preparation(desk, first);
        value = express_as(desk, first->result, type);
        if (!first->result->meaning && piece_is_always_run(hole) &&
            shares_statement(page, hole, statement))
            value =
                desk_declare(desk, piece_receiver(page, hole), value, c_type_of(desk->page, type));
    }
    if (desk->before->lines.count && !piece_is_always_run(hole))
        return "the hole needs statements of its own, and stands inside a conditional expression";
    PUSH(page->arena, *desk->change, phrase_replacing(page, hole, value));
    return NULL;
}

void prelude_flush(const Page *page, Prelude *prelude, Change *change)
{
    if (prelude->statement)
        insert_before(page, prelude->statement, prelude->lines, change);
}

const char *write_at_hole(const Page *page, const Fill *fill, Piece *hole, Prelude *prelude,
                          Change *change)
{
    if (!page_is_hole(page, hole))
        return "the hole is inside a macro";
    const Piece *whole = with_parentheses(hole), *statement = piece_statement(hole);
    if (whole->parent->kind == PIECE_RETURN) {
        write_at_statement(page, fill, statement, change);
        return NULL;
    }
    if (whole->parent->kind == PIECE_CONDITIONAL && piece_index(whole) > 0 &&
        with_parentheses(whole->parent)->parent->kind == PIECE_RETURN) {
        write_at_arm(page, fill, whole, change);
        return NULL;
    }
    if (prelude->statement != statement) {
        prelude_flush(page, prelude, change);
        *prelude = (Prelude){.statement = statement, .names = prelude->names};
        Strings around = names_around(page->arena, statement, SIZE_MAX);
        EACH(name, around)
            PUSH(page->arena, prelude->names, *name);
    }
    Desk desk = {page, change, &prelude->lines, .names = prelude->names};
    const char *obstacle = write_in_expression(&desk, fill, hole);
    prelude->names = desk.names;
    return obstacle;
}
