#include "repair/c/express.h"

#include <string.h>

bool expression_draws(const Expression *expression)
{
    return !expression->meaning;
}

static NamedNumbers enumerators(const Page *page, const Type *type)
{
    bool may_be_enum = type->kind == TYPE_INTEGER && type->name && !string_equal(type->name, "int");
    return may_be_enum ? outline_enumerators(page->unit, type->name) : (NamedNumbers){0};
}

static Phrase express_number(Desk *desk, Wide value, const Type *type)
{
    enum { SMALLEST_NAMED = 4 };
    const Page *page = desk->page;
    Phrase phrase = phrase_number(page, value, desk->change);
    NamedNumbers own = enumerators(page, type);
    NamedNumbers names =
        own.count || wide_abs(value) < SMALLEST_NAMED ? own : page->outline.constants;
    EACH(name, names)
        if (name->value == value)
            return (Phrase){name->name, TIGHTNESS_ATOM, phrase.type, true, value};
    EACH(name, names)
        if (name->value == value + 1 && own.count == 0)
            return phrase_offset(
                page, (Phrase){name->name, TIGHTNESS_ATOM, phrase.type, true, name->value}, -1);
    if (string_equal(type->name, "char") && value >= ' ' && value <= '~' &&
        !strchr("'\\", (int)value))
        phrase.text = string_format(page->arena, "'%c'", (int)value);
    return phrase;
}

static Phrase express_truth(Desk *desk, const Expression *constant)
{
    bool is_true = term_is_true(constant->meaning);
    if (!outline_declares(desk->page->unit, "true"))
        page_include(desk->page, "stdbool.h", desk->change);
    return phrase_atom(is_true ? "true" : "false", c_type_of(desk->page, constant->type));
}

Phrase express_as(Desk *desk, const Expression *expression, const Type *type)
{
    Phrase phrase = expression->kind == EXPRESSION_CONSTANT && type->kind == TYPE_INTEGER
                        ? express_number(desk, expression->meaning->min, type)
                        : express(desk, expression);
    return phrase_as(desk->page, phrase, c_type_of(desk->page, type));
}

static bool is_pointer(const Type *type)
{
    return type->kind == TYPE_DATA && type->constructors.count == 2 &&
           type->constructors.items[0]->fields.count == 0 && !type->constructors.items[0]->origin;
}

/* The front end writes data, given a term whose variables are named by C text. */
static Term *as_variable(Desk *desk, Phrase phrase, Type *type, Tightness tightness)
{
    return term_variable(desk->page->unit->terms, phrase_within(desk->page, phrase, tightness),
                         type);
}

static const char *print(Desk *desk, Term *term)
{
    Unit *unit = desk->page->unit;
    const char *text = unit->language->print_term(unit, desk->page->spec, term);
    return text ? text : "?";
}

static Term *access_term(Desk *desk, const Expression *expression)
{
    Terms *terms = desk->page->unit->terms;
    if (expression->kind != EXPRESSION_FIELD)
        return as_variable(desk, express(desk, expression), expression->type, TIGHTNESS_ATOM);
    return term_field(terms, expression->field, access_term(desk, expression->operands.items[0]));
}

static Phrase express_test(Desk *desk, const Expression *test, bool is_negated)
{
    const Page *page = desk->page;
    Terms *terms = page->unit->terms;
    const Expression *subject = test->operands.items[0];
    PieceType truth = c_type_of(desk->page, test->type);
    if (is_pointer(subject->type)) {
        Phrase pointer = express(desk, subject);
        return (test->constructor->index == 0) != is_negated
                   ? phrase_prefix(page, "!", pointer, truth)
                   : pointer;
    }
    Term *holds = term_is(terms, test->constructor, access_term(desk, subject));
    const char *text = print(desk, is_negated ? term_not(terms, holds) : holds);
    return (Phrase){text, TIGHTNESS_COMPARISON, truth, false, 0};
}

/* A C function takes a random source where the core function has no parameter. */
static const char *argument_for(Desk *desk, const Piece *parameter, const Function *function,
                                Expressions arguments)
{
    for (size_t i = 0; i < function->parameters.count; i++) {
        const Term *formal = function->parameters.items[i];
        if (string_equal(formal->name, parameter->name))
            return express_as(desk, arguments.items[i], formal->type).text;
    }
    EACH(own, desk->page->outline.generator->children)
        if ((*own)->kind == PIECE_VARIABLE && string_equal((*own)->type.name, parameter->type.name))
            return (*own)->name;
    return "NULL";
}

static Phrase express_call(Desk *desk, const Function *function, Expressions arguments)
{
    const Page *page = desk->page;
    const Piece *signature = outline_signature(page->unit, function->name);
    const Piece *source = source_parameter(page);
    Strings texts = {0};
    if (signature)
        EACH(parameter, signature->children)
            PUSH(page->arena, texts, argument_for(desk, *parameter, function, arguments));
    else if (source)
        PUSH(page->arena, texts, source->name);
    return phrase_atom(
        string_format(page->arena, "%s(%s)", function->name, string_join(page->arena, texts, ", ")),
        c_type_of(desk->page, function->result_type));
}

/* How many constructors and constants of `pattern`, the result of `function`, the expression has in
 * the same places, or -1 if they differ. `arguments` gets what stands for each parameter. */
static int match(const Function *function, const Term *pattern, Expression *expression,
                 Expressions arguments)
{
    for (size_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i] == pattern) {
            bool is_first = !arguments.items[i];
            arguments.items[i] = expression;
            return is_first ? 0 : -1;
        }
    if (pattern->op != TERM_CONSTRUCT)
        return pattern == expression->meaning ? 1 : -1;
    if (expression->kind != EXPRESSION_CONSTRUCT || expression->constructor != pattern->constructor)
        return -1;
    int score = 1;
    for (size_t i = 0; i < pattern->count && score > 0; i++) {
        int part = match(function, pattern->operands[i], expression->operands.items[i], arguments);
        score = part < 0 ? -1 : score + part;
    }
    return score;
}

static bool is_usable(const Page *page, const Function *function)
{
    const Spec *spec = page->spec;
    return function->is_pure && function_has_body(function) &&
           term_is_true(function->body.returns) &&
           (spec->components.count == 0 || strings_contain(spec->components, function->name)) &&
           (!string_equal(function->place.file, spec->place.file) ||
            function->place.start < spec->place.start);
}

/* The file's own function that makes the most of `value`, or NULL. */
static const Function *maker_of(const Page *page, const Expression *value, Expressions *arguments)
{
    const Function *best = NULL;
    int best_score = 0;
    EACH(component, page->unit->components) {
        const Function *function = *component;
        if (!is_usable(page, function))
            continue;
        size_t count = function->parameters.count;
        Expressions found = {NEW_ARRAY(page->arena, Expression *, count), count, count};
        int score = match(function, function->body.result, (Expression *)value, found);
        EACH(argument, found)
            score = *argument ? score : -1;
        if (score > best_score) {
            best = function;
            best_score = score;
            *arguments = found;
        }
    }
    return best;
}

static Term *literal_term(Desk *desk, const Expression *expression, Type *type)
{
    if (expression->kind != EXPRESSION_CONSTRUCT || is_pointer(type))
        return as_variable(desk, express_as(desk, expression, type), type, TIGHTNESS_NONE);
    TermList fields = {0};
    for (size_t i = 0; i < expression->operands.count; i++)
        PUSH(desk->page->arena, fields,
             literal_term(desk, expression->operands.items[i],
                          expression->constructor->fields.items[i]->type));
    return term_construct(desk->page->unit->terms, expression->constructor, fields);
}

/* A member that is meant for the tag gets a draw, although it counts only once it is written. */
static const char *literal(Desk *desk, const Expression *value)
{
    const char *text = print(desk, literal_term(desk, value, value->type));
    SpareMember spare = value->kind == EXPRESSION_CONSTRUCT
                            ? outline_spare_member(desk->page->unit, value->constructor)
                            : (SpareMember){0};
    if (!spare.designator || expression_draws(value) || !string_ends_with(text, "}"))
        return text;
    return string_format(desk->page->arena, "%.*s, .%s = %s}", (int)strlen(text) - 1, text,
                         spare.designator, draw_any(desk, spare.type).text);
}

/* `struct expr *` gives "expr", and `tree_t *` "tree". */
static const char *noun_of(const Page *page, const char *type)
{
    const char *space = strchr(type, ' ');
    bool has_keyword = string_starts_with(type, "struct ") || string_starts_with(type, "union ");
    const char *start = has_keyword ? space + 1 : type;
    char *noun = string_slice(page->arena, start, strcspn(start, " *"));
    if (string_ends_with(noun, "_t"))
        noun[strlen(noun) - 2] = '\0';
    return has_keyword || !outline_declares(page->unit, noun) ? noun : "made";
}

static bool file_mentions(const Page *page, const char *text)
{
    return memmem(page->file->bytes, page->file->size, text, strlen(text));
}

static Phrase express_allocation(Desk *desk, const Expression *pointer)
{
    const Page *page = desk->page;
    Type *target = pointer->constructor->fields.items[0]->type;
    const char *contents = target->kind == TYPE_DATA
                               ? literal(desk, pointer->operands.items[0])
                               : express_as(desk, pointer->operands.items[0], target).text;
    const char *name =
        desk_name(desk, target->kind == TYPE_DATA ? noun_of(page, target->name) : "cell");
    bool is_managed = source_is_gamut(page) &&
                      (file_mentions(page, "gamut_alloc") || !file_mentions(page, "alloc("));
    lines_declare(page, desk->before, c_type_of(page, pointer->type).name, name,
                  is_managed ? string_format(page->arena, "gamut_alloc(%s, sizeof *%s)",
                                             source_parameter(page)->name, name)
                             : string_format(page->arena, "malloc(sizeof *%s)", name));
    if (!is_managed) {
        Lines failure = {0};
        lines_add(page, &failure, "abort();");
        lines_add_if(page, desk->before, string_format(page->arena, "!%s", name), failure, false,
                     false);
        page_include(page, "stdlib.h", desk->change);
    }
    lines_add(page, desk->before, string_format(page->arena, "*%s = %s;", name, contents));
    return phrase_atom(name, c_type_of(desk->page, pointer->type));
}

static Phrase express_construction(Desk *desk, const Expression *expression)
{
    PieceType type = c_type_of(desk->page, expression->type);
    if (is_pointer(expression->type) && expression->operands.count == 0)
        return phrase_atom("NULL", type);
    Expressions arguments = {0};
    const Function *maker = maker_of(desk->page, expression, &arguments);
    if (maker)
        return express_call(desk, maker, arguments);
    if (is_pointer(expression->type))
        return express_allocation(desk, expression);
    return phrase_atom(literal(desk, expression), type);
}

static Phrase express_any(Desk *desk, const Type *type)
{
    NamedNumbers names = enumerators(desk->page, type);
    if (names.count == 0)
        return draw_any(desk, c_type_of(desk->page, type));
    Wide low = WIDE_MAX, high = WIDE_MIN;
    EACH(name, names) {
        low = wide_min(low, name->value);
        high = wide_max(high, name->value);
    }
    return draw_range(desk, express_number(desk, low, type), express_number(desk, high, type),
                      c_type_of(desk->page, type));
}

static Phrase express_operation(Desk *desk, const Expression *expression)
{
    const Expression *a = expression->operands.items[0], *b = expression->operands.items[1];
    if (expression->operation == OPERATION_SUBTRACT && a->meaning &&
        term_is_constant(a->meaning, 0))
        return phrase_prefix(desk->page, "-", express(desk, b),
                             c_type_of(desk->page, expression->type));
    Phrase left = express(desk, a);
    return phrase_binary(desk->page, left, operation_symbol(expression->operation),
                         express(desk, b));
}

static Phrase express_draw(Desk *desk, const Expression *draw)
{
    Phrase first = express(desk, draw->operands.items[0]);
    Phrase second = express(desk, draw->operands.items[1]);
    return draw->kind == EXPRESSION_CHOICE
               ? draw_choice(desk, first, second)
               : draw_range(desk, first, second, c_type_of(desk->page, draw->type));
}

/* A part that the spec calls `result->key` is a member of the variable that the body returns. */
static const char *name_in_body(const Page *page, const char *name)
{
    if (!string_starts_with(name, "result.") && !string_starts_with(name, "result->"))
        return name;
    const char *returned = "result";
    Pieces pieces = piece_all(page->arena, page->outline.generator);
    EACH(piece, pieces)
        if ((*piece)->declaration && (*piece)->parent->kind == PIECE_RETURN)
            returned = (*piece)->name;
    return string_format(page->arena, "%s%s", returned, name + strlen("result"));
}

Phrase express(Desk *desk, const Expression *expression)
{
    PieceType type = c_type_of(desk->page, expression->type);
    switch (expression->kind) {
    case EXPRESSION_NAME:
        return phrase_atom(name_in_body(desk->page, expression->name), type);
    case EXPRESSION_LOCAL:
        return phrase_atom(expression->definition->name, type);
    case EXPRESSION_CONSTANT:
        return expression->type->kind == TYPE_BOOL
                   ? express_truth(desk, expression)
                   : express_number(desk, expression->meaning->min, expression->type);
    case EXPRESSION_OPERATION:
        return express_operation(desk, expression);
    case EXPRESSION_NOT:
        if (expression->operands.items[0]->kind == EXPRESSION_IS)
            return express_test(desk, expression->operands.items[0], true);
        return phrase_prefix(desk->page, "!", express(desk, expression->operands.items[0]), type);
    case EXPRESSION_CONSTRUCT:
        return express_construction(desk, expression);
    case EXPRESSION_IS:
        return express_test(desk, expression, false);
    case EXPRESSION_FIELD:
        return phrase_atom(print(desk, access_term(desk, expression)), type);
    case EXPRESSION_CALL:
        return express_call(desk, expression->function, expression->operands);
    case EXPRESSION_ANY:
        return express_any(desk, expression->type);
    default:
        return express_draw(desk, expression);
    }
}
