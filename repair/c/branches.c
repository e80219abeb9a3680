#include "repair/c/branches.h"

const char *discard_statement(const Page *page)
{
    if (source_is_gamut(page))
        return string_format(page->arena, "gamut_discard(%s);", source_parameter(page)->name);
    Strings arguments = {0};
    EACH(child, page->outline.generator->children)
        if ((*child)->kind == PIECE_VARIABLE)
            PUSH(page->arena, arguments, (*child)->name);
    return string_format(page->arena, "return %s(%s);", page->spec->name,
                         string_join(page->arena, arguments, ", "));
}

void write_preparation(Desk *desk, const Branch *branch)
{
    const Page *page = desk->page;
    EACH(definition, branch->definitions) {
        const Expression *value = (*definition)->value;
        Phrase phrase = express_as(desk, value, value->type);
        (*definition)->name =
            desk_declare(desk, (*definition)->name, phrase, c_type_of(desk->page, value->type))
                .text;
    }
    if (branch->rejects) {
        Lines discard = {0};
        lines_add(page, &discard, discard_statement(page));
        const char *condition = express(desk, branch->rejects).text;
        lines_add_if(page, desk->before, condition, discard, false, false);
    }
}

static Lines branch_lines(Desk desk, const Branch *branch, Ending ending)
{
    const Page *page = desk.page;
    Lines lines = {0};
    desk.before = &lines;
    desk.names = VECTOR_COPY(page->arena, desk.names);
    write_preparation(&desk, branch);
    const char *result = express_as(&desk, branch->result, ending.type).text;
    lines_add(page, &lines,
              ending.variable ? string_format(page->arena, "%s = %s;", ending.variable, result)
                              : string_format(page->arena, "return %s;", result));
    return lines;
}

bool falls_through(Branches branches)
{
    return branches.items[branches.count - 1].condition;
}

void write_returns(Desk *desk, Branches branches, Type *type)
{
    EACH(branch, branches) {
        const char *condition = branch->condition ? express(desk, branch->condition).text : NULL;
        Lines body = branch_lines(*desk, branch, (Ending){NULL, type});
        if (condition)
            lines_add_if(desk->page, desk->before, condition, body, false, false);
        else
            lines_append(desk->page, desk->before, body);
    }
}

void write_assignments(Desk *desk, Branches branches, Ending ending)
{
    const Page *page = desk->page;
    VECTOR(Lines) bodies = {0};
    bool is_braced = false;
    EACH(branch, branches) {
        PUSH(page->arena, bodies, branch_lines(*desk, branch, ending));
        is_braced |= bodies.items[bodies.count - 1].lines.count > 1;
    }
    for (size_t i = 0; i < branches.count; i++) {
        const Expression *condition = branches.items[i].condition;
        lines_add_if(page, desk->before, condition ? express(desk, condition).text : NULL,
                     bodies.items[i], i > 0, is_braced);
    }
    if (falls_through(branches)) {
        Lines discard = {0};
        lines_add(page, &discard, discard_statement(page));
        lines_add_if(page, desk->before, NULL, discard, true, is_braced);
    }
}

static void add_names(Arena *arena, const Piece *piece, Strings *names)
{
    if (piece->kind == PIECE_VARIABLE)
        PUSH(arena, *names, piece->name);
    if (piece->kind == PIECE_DECLARATION)
        EACH(child, piece->children)
            add_names(arena, *child, names);
}

Strings names_around(Arena *arena, const Piece *piece, size_t until)
{
    Strings names = {0};
    for (; piece; piece = piece->parent)
        EACH(child, piece->children)
            if ((*child)->start < until)
                add_names(arena, *child, &names);
    return names;
}

static bool uses_name(const Expression *expression, const char *name)
{
    if (!expression)
        return false;
    EACH(operand, expression->operands)
        if (uses_name(*operand, name))
            return true;
    return expression->kind == EXPRESSION_NAME && string_equal(expression->name, name);
}

static bool uses_declared(const Page *page, Branches branches, const Piece *declaration)
{
    Strings names = {0};
    add_names(page->arena, declaration, &names);
    bool is_used = false;
    EACH(name, names)
        EACH(branch, branches) {
            is_used |= uses_name(branch->condition, *name) || uses_name(branch->rejects, *name) ||
                       uses_name(branch->result, *name);
            EACH(definition, branch->definitions)
                is_used |= uses_name((*definition)->value, *name);
        }
    return is_used;
}

/* New branches go above the declarations that they would leave unused. */
static const Piece *earliest_place(const Page *page, const Piece *statement, Branches branches)
{
    while (statement->parent->kind == PIECE_BLOCK && piece_index(statement) > 0) {
        const Piece *previous = piece_child(statement->parent, piece_index(statement) - 1);
        if (previous->kind != PIECE_DECLARATION || uses_declared(page, branches, previous))
            break;
        statement = previous;
    }
    return statement;
}

void write_at_statement(const Page *page, const Fill *fill, const Piece *statement, Change *change)
{
    if (fill->site->kind == SITE_RETURN)
        statement = earliest_place(page, statement, fill->branches);
    Lines lines = {0};
    Desk desk = {page, change, &lines, names_around(page->arena, statement, statement->start)};
    write_returns(&desk, fill->branches, page->spec->generator->result_type);
    if (falls_through(fill->branches))
        insert_before(page, statement, lines, change);
    else
        replace_statement(page, statement, lines, change);
}
