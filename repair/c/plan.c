#include "repair/c/plan.h"

#include <string.h>

#include "repair/c/express.h"

/* What a branch does with its result. */
typedef struct Ending {
    const char *variable; /* it assigns to this, or else returns */
    Type *type;
} Ending;

/* With no way to discard, the generator starts again. */
static const char *discard_statement(const Page *page)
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

static void write_preparation(Desk *desk, const Branch *branch)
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

static bool falls_through(Branches branches)
{
    return branches.items[branches.count - 1].condition;
}

static void write_returns(Desk *desk, Branches branches, Type *type)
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

static void write_assignments(Desk *desk, Branches branches, Ending ending)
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

/* The variables of each block around `piece`, wherever in the block they are declared. Those that
 * are declared before `from` are enough for new code in a block of its own. */
static Strings names_around(Arena *arena, const Piece *piece, size_t until)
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

static void write_at_statement(const Page *page, const Fill *fill, const Piece *statement,
                               Change *change)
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
    Desk desk = {page, change, &lines, names_around(page->arena, statement, statement->start)};
    write_returns(&desk, fill->branches, page->spec->generator->result_type);
    if (falls_through(fill->branches))
        lines_add(page, &lines, discard_statement(page));
    replace_statement(page, statement, lines, change);
}

/* Whether the statement may run without evaluating `piece`. */
static bool is_conditional(const Piece *piece, const Piece *statement)
{
    for (; piece != statement; piece = piece->parent) {
        const Piece *parent = piece->parent;
        if (piece_index(piece) > 0 &&
            (parent->kind == PIECE_CONDITIONAL || piece_is_operator(parent, "&&") ||
             piece_is_operator(parent, "||")))
            return true;
    }
    return statement->kind == PIECE_LOOP;
}

/* The name of the parameter, member or variable that receives the hole's value. */
static const char *receiver_name(const Page *page, const Piece *hole)
{
    const Piece *parent = hole->parent;
    const Piece *callee =
        parent->kind == PIECE_CALL ? outline_signature(page->unit, parent->name) : NULL;
    const Piece *receiver = callee ? piece_child(callee, piece_index(hole) - 1)
                            : piece_is_operator(parent, "=") ? piece_child(parent, 0)
                                                             : parent;
    return receiver && receiver->name[0] && receiver->kind != PIECE_BINARY &&
                   receiver->kind != PIECE_UNARY
               ? receiver->name
               : "value";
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
            phrase_atom(desk_name(desk, receiver_name(page, hole)), c_type_of(desk->page, type));
        lines_declare(page, desk->before, value.type.name, value.text, NULL);
        write_assignments(desk, fill->branches, (Ending){value.text, type});
    } else {
        write_preparation(desk, first);
        value = express_as(desk, first->result, type);
        if (expression_draws(first->result) && !is_conditional(hole, statement) &&
            shares_statement(page, hole, statement))
            value =
                desk_declare(desk, receiver_name(page, hole), value, c_type_of(desk->page, type));
    }
    if (desk->before->lines.count && is_conditional(hole, statement))
        return "the hole needs statements of its own, and stands inside a conditional expression";
    PUSH(page->arena, *desk->change, phrase_replacing(page, hole, value));
    return NULL;
}

/* The statements that go before one statement with holes. */
typedef struct Prelude {
    const Piece *statement;
    Lines lines;
    Strings names;
} Prelude;

static void flush(const Page *page, Prelude *prelude, Change *change)
{
    if (prelude->statement)
        insert_before(page, prelude->statement, prelude->lines, change);
}

static const char *write_at_hole(const Page *page, const Fill *fill, Piece *hole, Prelude *prelude,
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
        flush(page, prelude, change);
        *prelude = (Prelude){.statement = statement, .names = prelude->names};
        Strings around = names_around(page->arena, statement, SIZE_MAX);
        EACH(name, around)
            PUSH(page->arena, prelude->names, *name);
    }
    Desk desk = {page, change, &prelude->lines, prelude->names};
    const char *obstacle = write_in_expression(&desk, fill, hole);
    prelude->names = desk.names;
    return obstacle;
}

static bool returns_whole_value(const Page *page)
{
    const Spec *spec = page->spec;
    return spec->parts.count == 1 && string_equal(spec->parts.items[0].name, "result") &&
           spec->parts.items[0].value == spec->value;
}

static const char *write_fill(const Page *page, const Fill *fill, Prelude *prelude, Change *change)
{
    Place place = fill->site->place;
    Piece *body = piece_last_child(page->outline.generator);
    Piece *piece = fill->site->kind == SITE_ENTRY ? piece_child(body, 0)
                                                  : piece_at(body, place.start, place.end);
    if (!piece || !piece_statement(piece) || !string_equal(place.file, page->spec->place.file))
        return "there is no statement to put the new code beside";
    if (fill->site->kind == SITE_HOLE)
        return write_at_hole(page, fill, piece, prelude, change);
    if (!returns_whole_value(page))
        return "a new branch would have to write through an out-parameter";
    if (piece->kind == PIECE_MACRO && fill->site->kind != SITE_ENTRY)
        return "the place for the new code is inside a macro";
    if (!piece_is_statement(piece))
        return "the place for the new code is inside an expression";
    write_at_statement(page, fill, piece, change);
    return NULL;
}

static const char *helper_head(const Page *page, const Helper *helper)
{
    const Piece *source = source_parameter(page);
    const char *parameter =
        source ? c_declaration(page->arena, source->type.name, source->name) : "void";
    return string_format(page->arena, "static %s(%s)",
                         c_declaration(page->arena,
                                       c_type_of(page, helper->function->result_type).name,
                                       helper->function->name),
                         parameter);
}

static bool function_brace_is_on_own_line(const Page *page)
{
    size_t brace = piece_last_child(page->outline.generator)->start;
    return page_trim_back(page, brace) < page_line_start(page, brace);
}

static void write_helper(const Page *page, const Helper *helper, Text *text, Change *change)
{
    const char *end = page->style.line_end, *indent = page->style.indent;
    const Piece *source = source_parameter(page);
    Lines lines = {0};
    Desk desk = {page, change, &lines, {0}};
    if (source)
        PUSH(page->arena, desk.names, source->name);
    write_returns(&desk, helper->branches, helper->function->result_type);
    text_format(text, "/* @coverage covers true; */%s%s%s{%s", end, helper_head(page, helper),
                function_brace_is_on_own_line(page) ? end : " ", end);
    text_format(text, "%s%s%s}%s%s", indent, lines_text(page, lines, indent), end, end, end);
}

/* The start of the comments that stand directly above the generator. */
static size_t above_generator(const Page *page)
{
    size_t start = page->outline.generator->start;
    Place comment = page->spec->comment;
    if (string_equal(comment.file, page->spec->place.file) && comment.start < start &&
        page_skip_blank(page, page_line_start(page, comment.start)) >= start)
        start = comment.start;
    start = page_line_start(page, start);
    for (size_t line = start; line > 0 && page_trim_back(page, line) + 2 >= line;) {
        line = page_line_start(page, line - 1);
        start = page_skip_blank(page, line) == page->outline.generator->start ? line : start;
    }
    return start;
}

static void write_helpers(const Page *page, Helpers helpers, Change *change)
{
    Text text = {.arena = page->arena};
    for (size_t i = 0; helpers.count > 1 && i < helpers.count; i++)
        text_format(&text, "%s;%s%s", helper_head(page, &helpers.items[i]), page->style.line_end,
                    i + 1 == helpers.count ? page->style.line_end : "");
    EACH(helper, helpers)
        write_helper(page, helper, &text, change);
    size_t at = above_generator(page);
    if (helpers.count > 0)
        PUSH(page->arena, *change, (Edit){at, at, text_string(&text)});
}

const char *c_write_plan(Unit *unit, const Spec *spec, const Plan *plan, Change *change)
{
    Page page;
    if (!page_open(&page, unit, spec))
        return "the generator is defined by a macro";
    Desk names = {.page = &page};
    EACH(helper, plan->helpers)
        helper->function->name = desk_name(&names, helper->function->name);
    Prelude prelude = {0};
    EACH(fill, plan->fills) {
        const char *obstacle = write_fill(&page, fill, &prelude, change);
        if (obstacle)
            return obstacle;
    }
    flush(&page, &prelude, change);
    write_helpers(&page, plan->helpers, change);
    return NULL;
}
