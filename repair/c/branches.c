#include "repair/c/branches.h"

#include <string.h>

#include "repair/c/construct.h"
#include "repair/c/store.h"
#include "repair/c/unused.h"

static bool returns_nothing(const Page *page)
{
    return string_equal(page->outline.generator->type.name, "void");
}

/* Ends the run with what `function` makes of the generator's own arguments. */
static void add_delegation(const Page *page, Lines *lines, const char *function)
{
    Strings arguments = {0};
    EACH(child, page->outline.generator->children)
        if ((*child)->kind == PIECE_VARIABLE)
            PUSH(page->arena, arguments, (*child)->name);
    lines_add(page, lines,
              string_format(page->arena, "%s%s(%s);", returns_nothing(page) ? "" : "return ",
                            function, string_join(page->arena, arguments, ", ")));
    if (returns_nothing(page))
        lines_add(page, lines, "return;");
}

Lines discard_lines(const Page *page)
{
    Lines lines = {0};
    if (rng_of(page).library == LIBRARY_GAMUT)
        lines_add(page, &lines,
                  string_format(page->arena, "gamut_discard(%s);", rng_of(page).raw.state));
    else if (outline_success(page->spec))
        lines_add(page, &lines, "return THEFT_ALLOC_SKIP;");
    else
        add_delegation(page, &lines, page->spec->name);
    return lines;
}

static Phrase define(Desk *desk, const Definition *definition)
{
    const Expression *value = definition->value;
    PieceType type = c_type_of(desk->page, value->type);
    if (value->kind != EXPRESSION_LENGTH)
        return desk_declare(desk, definition->name, express_as(desk, value, value->type), type);
    Phrase high = value->operands.count > 1 ? express(desk, value->operands.items[1]) : (Phrase){0};
    return draw_length(desk, definition->name, express(desk, value->operands.items[0]), high, type);
}

void write_preparation(Desk *desk, const Branch *branch)
{
    EACH(definition, branch->definitions)
        (*definition)->name = define(desk, *definition).text;
    if (branch->rejects)
        lines_add_if(desk->page, desk->before, express(desk, branch->rejects).text,
                     discard_lines(desk->page), false, false);
}

/* Puts each part of the value where the caller looks for it. Gives what is to be returned. */
static const char *store_parts(Desk *desk, const Expression *value)
{
    const Page *page = desk->page;
    const char *returned = outline_success(page->spec);
    for (size_t i = 0; i < value->operands.count; i++) {
        Holder place = outline_part(page->unit, page->spec, i);
        const Type *type = value->constructor->fields.items[i]->type;
        if (place.path)
            store_value(desk, place, value->operands.items[i], type);
        else
            returned = express_as(desk, value->operands.items[i], type).text;
    }
    return returned;
}

static void write_ending(Desk *desk, const Expression *result, Ending ending)
{
    const Page *page = desk->page;
    if (result->kind == EXPRESSION_DELEGATE) {
        lines_append(page, desk->before, desk->effects);
        add_delegation(page, desk->before, result->function->name);
        return;
    }
    bool has_parts = ending.type == page->spec->value->type && !spec_returns_its_value(page->spec);
    const char *text =
        has_parts ? store_parts(desk, result) : express_as(desk, result, ending.type).text;
    lines_append(page, desk->before, desk->effects);
    if (ending.variable)
        lines_add(page, desk->before,
                  string_format(page->arena, "%s = %s;", ending.variable, text));
    else
        lines_add(page, desk->before,
                  text ? string_format(page->arena, "return %s;", text) : "return;");
}

static Lines branch_lines(const Desk *desk, const Branch *branch, Ending ending,
                          const char *allocated)
{
    Lines lines = {0};
    Desk inner = desk_within(desk, &lines);
    write_preparation(&inner, branch);
    inner.allocated = allocated;
    write_ending(&inner, branch->result, ending);
    return lines;
}

bool falls_through(Branches branches)
{
    return branches.items[branches.count - 1].condition;
}

/* Whether there are several branches from `first` on, one of which is sure to allocate its result.
 */
static bool all_allocate(const Page *page, Branches branches, const Branch *first)
{
    const Branch *end = branches.items + branches.count;
    for (const Branch *branch = first; branch < end; branch++)
        if (branch->rejects || !needs_allocation(page, branch->result))
            return false;
    return first + 1 < end && !falls_through(branches);
}

void write_returns(Desk *desk, Branches branches, Type *type)
{
    const Page *page = desk->page;
    const char *allocated = NULL;
    if (type == page->spec->value->type && outline_success(page->spec))
        desk->failure = "return THEFT_ALLOC_ERROR;";
    EACH(branch, branches) {
        if (!allocated && all_allocate(page, branches, branch))
            allocated = allocate_object(desk, branch->result);
        const char *condition = branch->condition ? express(desk, branch->condition).text : NULL;
        Lines body = branch_lines(desk, branch, (Ending){NULL, type}, allocated);
        if (condition)
            lines_add_if(page, desk->before, condition, body, false, false);
        else
            lines_append(page, desk->before, body);
    }
}

void drop_final_return(Lines *lines)
{
    const Line *last = &lines->lines.items[lines->lines.count - 1];
    lines->lines.count -=
        lines->lines.count > 1 && last->depth == 0 && string_equal(last->text, "return;");
}

void write_assignments(Desk *desk, Branches branches, Ending ending)
{
    const Page *page = desk->page;
    VECTOR(Lines) bodies = {0};
    bool is_braced = false;
    EACH(branch, branches) {
        PUSH(page->arena, bodies, branch_lines(desk, branch, ending, NULL));
        is_braced |= bodies.items[bodies.count - 1].lines.count > 1;
    }
    for (size_t i = 0; i < branches.count; i++) {
        const Expression *condition = branches.items[i].condition;
        lines_add_if(page, desk->before, condition ? express(desk, condition).text : NULL,
                     bodies.items[i], i > 0, is_braced);
    }
    if (falls_through(branches))
        lines_add_if(page, desk->before, NULL, discard_lines(page), true, is_braced);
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

/* Whether a statement acts on something other than the value, as `jobs_made++;` does: it draws
 * nothing, and names no local variable and no parameter that the spec speaks of. */
static bool is_side_effect(const Page *page, Piece *statement)
{
    const char *spec = page_spec_text(page);
    Pieces pieces = piece_all(page->arena, statement);
    EACH(piece, pieces) {
        const Piece *variable = (*piece)->declaration;
        if (variable && (variable->parent != page->root || variable == source_parameter(page) ||
                         count_word(spec, variable->name)))
            return false;
    }
    return piece_is_expression(statement) && !piece_is_void_cast(statement) &&
           statement->kind != PIECE_MACRO && piece_count_draws(page, statement) == 0 &&
           !strstr(page_text(page, statement), "abort") &&
           !strstr(page_text(page, statement), "exit");
}

/* Whether a statement prints, and needs no local variable for that. */
static bool is_printing(const Page *page, Piece *statement)
{
    Pieces pieces = piece_all(page->arena, statement);
    EACH(piece, pieces)
        if ((*piece)->declaration && (*piece)->declaration->parent != page->root)
            return false;
    return statement->kind == PIECE_CALL && piece_count_draws(page, statement) == 0 &&
           (string_equal(statement->name, "printf") || string_equal(statement->name, "fprintf") ||
            string_ends_with(statement->name, "puts"));
}

/* A branch that returns early stands after the side effects that come first, and repeats those of
 * the function's own block that it would skip. */
static const Piece *keep_effects(Desk *desk, const Piece *statement)
{
    const Page *page = desk->page;
    const Piece *body = piece_last_child(page->root);
    while (statement->parent == body && statement != piece_last_child(body) &&
           is_side_effect(page, (Piece *)statement))
        statement = piece_child(body, piece_index(statement) + 1);
    EACH(later, body->children)
        if ((*later)->start >= statement->start && statement->parent == body &&
            (is_side_effect(page, *later) || is_printing(page, *later)))
            lines_add(page, &desk->effects,
                      string_format(page->arena, "%s;", page_text(page, *later)));
    return statement;
}

void write_at_statement(const Page *page, const Fill *fill, const Piece *statement, Change *change)
{
    if (fill->site->kind == SITE_RETURN)
        statement = earliest_place(page, statement, fill->branches);
    Lines lines = {0};
    Desk desk = {page, change, &lines,
                 .names = names_around(page->arena, statement, statement->start)};
    if (fill->site->kind == SITE_ENTRY)
        statement = keep_effects(&desk, statement);
    write_returns(&desk, fill->branches, page->spec->generator->result_type);
    const Piece *body = piece_last_child(page->outline.generator);
    if (statement == piece_last_child(body))
        drop_final_return(&lines);
    if (falls_through(fill->branches))
        insert_before(page, statement, lines, change);
    else
        replace_statement(page, statement, lines, change);
}
