#include "repair/c/construct.h"

#include <string.h>

#include "repair/c/store.h"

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

static Term *literal_term(Desk *desk, const Expression *expression, Type *type);

/* An array is left empty, to be filled afterwards. */
static Term *member_term(Desk *desk, const Expression *value, const Field *field)
{
    const Page *page = desk->page;
    if (field->type->kind != TYPE_SEQUENCE)
        return literal_term(desk, value, field->type);
    if (outline_member(page->unit, field).holding != HOLDING_VALUE)
        return term_sequence(page->unit->terms, field->type, (TermList){0});
    return phrase_variable(desk, express_sequence(desk, value, field->name), field->type,
                           TIGHTNESS_NONE);
}

static Term *literal_term(Desk *desk, const Expression *expression, Type *type)
{
    if (expression->kind != EXPRESSION_CONSTRUCT || type_is_pointer(type))
        return phrase_variable(desk, express_as(desk, expression, type), type, TIGHTNESS_NONE);
    TermList fields = {0};
    for (size_t i = 0; i < expression->operands.count; i++)
        PUSH(desk->page->arena, fields,
             member_term(desk, expression->operands.items[i],
                         expression->constructor->fields.items[i]));
    return term_construct(desk->page->unit->terms, expression->constructor, fields);
}

/* A member that is meant for the tag gets a draw, although it counts only once it is written. */
static const char *literal(Desk *desk, const Expression *value)
{
    const char *text = desk_print(desk, literal_term(desk, value, value->type));
    SpareMember spare = value->kind == EXPRESSION_CONSTRUCT
                            ? outline_spare_member(desk->page->unit, value->constructor)
                            : (SpareMember){0};
    if (!spare.designator || !value->meaning || !string_ends_with(text, "}"))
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
    return outline_declares(page->unit, noun) ? "made" : noun;
}

/* Declares `name` as a pointer to new memory, got as the file does. Without gamut_alloc, the
 * pointer is tested, but only where `is_needed` holds if there is such a condition. */
static void allocate(Desk *desk, const char *type, const char *name, const char *size,
                     const char *is_needed)
{
    const Page *page = desk->page;
    if (rng_of(page).library == LIBRARY_GAMUT &&
        (page_mentions(page, "gamut_alloc") || !page_mentions(page, "alloc("))) {
        lines_declare(
            page, desk->before, type, name,
            string_format(page->arena, "gamut_alloc(%s, %s)", rng_of(page).raw.state, size));
        return;
    }
    page_include(page, "stdlib.h", desk->change);
    lines_declare(page, desk->before, type, name, string_format(page->arena, "malloc(%s)", size));
    Lines failure = {0};
    lines_add(page, &failure, desk->failure ? desk->failure : "abort();");
    lines_add_if(page, desk->before,
                 string_format(page->arena, "!%s%s%s", name, is_needed ? " && " : "",
                               is_needed ? is_needed : ""),
                 failure, false, false);
}

/* The bytes that the elements of a sequence take, each of which is like `element`. */
static const char *bytes_for(Desk *desk, const Expression *sequence, const char *element)
{
    const Page *page = desk->page;
    PieceType size = {"size_t", true, 0, UINT64_MAX};
    Phrase count = phrase_as(page, sequence_size(desk, sequence), size);
    const Type *type = sequence->type->element;
    if (type->kind == TYPE_INTEGER && type->max <= UINT8_MAX &&
        !string_starts_with(type->name, "enum "))
        return count.text;
    return phrase_binary(page, count, "*",
                         phrase_atom(string_format(page->arena, "sizeof *%s", element), size))
        .text;
}

Phrase express_sequence(Desk *desk, const Expression *sequence, const char *wish)
{
    const Page *page = desk->page;
    if (sequence->kind != EXPRESSION_CONSTANT && sequence->kind != EXPRESSION_SEQUENCE &&
        sequence->kind != EXPRESSION_STRING)
        return express(desk, sequence);
    PieceType type = c_type_of(page, sequence->type);
    Phrase size = sequence_size(desk, sequence);
    const char *name = desk_name(desk, wish                                ? wish
                                       : string_equal(type.name, "char *") ? "text"
                                                                           : "items");
    bool may_be_empty = size.is_number ? size.value == 0 : sequence->kind == EXPRESSION_SEQUENCE;
    allocate(desk, type.name, name, bytes_for(desk, sequence, name),
             may_be_empty ? phrase_binary(page, size, ">", phrase_number(page, 0, NULL)).text
                          : NULL);
    store_value(desk, (Holder){name, HOLDING_ELEMENTS}, sequence, sequence->type);
    return phrase_atom(name, type);
}

/* The field of a struct that is a flexible array, or NULL. */
static const Field *flexible_field(const Page *page, const Expression *record)
{
    if (record->kind == EXPRESSION_CONSTRUCT && !type_is_pointer(record->type))
        EACH(field, record->constructor->fields)
            if (outline_member(page->unit, *field).holding == HOLDING_FLEXIBLE)
                return *field;
    return NULL;
}

const char *allocate_object(Desk *desk, const Expression *pointer)
{
    const Page *page = desk->page;
    const Expression *object = pointer->operands.items[0];
    const Type *target = pointer->constructor->fields.items[0]->type;
    const char *name =
        desk_name(desk, target->kind == TYPE_DATA ? noun_of(page, target->name) : "cell");
    const char *size = string_format(page->arena, "sizeof *%s", name);
    const Field *flexible = flexible_field(page, object);
    if (flexible)
        size = string_format(page->arena, "%s + %s", size,
                             bytes_for(desk, object->operands.items[flexible->index],
                                       string_format(page->arena, "%s->%s", name, flexible->name)));
    allocate(desk, c_type_of(page, pointer->type).name, name, size, NULL);
    return name;
}

bool needs_allocation(const Page *page, const Expression *value)
{
    Expressions arguments = {0};
    return value->kind == EXPRESSION_CONSTRUCT && type_is_pointer(value->type) &&
           value->operands.count > 0 && !maker_of(page, value, &arguments) &&
           !flexible_field(page, value->operands.items[0]);
}

static Phrase express_allocation(Desk *desk, const Expression *pointer)
{
    const Page *page = desk->page;
    const Expression *object = pointer->operands.items[0];
    const Type *target = pointer->constructor->fields.items[0]->type;
    const char *name = desk->allocated;
    desk->allocated = NULL;
    const char *contents =
        target->kind == TYPE_DATA ? literal(desk, object) : express_as(desk, object, target).text;
    name = name ? name : allocate_object(desk, pointer);
    const char *place = string_format(page->arena, "*%s", name);
    lines_add(page, desk->before, string_format(page->arena, "%s = %s;", place, contents));
    store_arrays(desk, place, object);
    return phrase_atom(name, c_type_of(page, pointer->type));
}

Phrase express_construction(Desk *desk, const Expression *expression)
{
    PieceType type = c_type_of(desk->page, expression->type);
    if (type_is_pointer(expression->type) && expression->operands.count == 0)
        return phrase_atom("NULL", type);
    Expressions arguments = {0};
    const Function *maker = maker_of(desk->page, expression, &arguments);
    if (maker)
        return express_call(desk, maker, arguments);
    if (type_is_pointer(expression->type))
        return express_allocation(desk, expression);
    Phrase record = phrase_atom(literal(desk, expression), type);
    if (!has_array(desk->page, expression))
        return record;
    record.text = strchr(record.text, '{');
    record = desk_declare(desk, noun_of(desk->page, type.name), record, type);
    store_arrays(desk, record.text, expression);
    return record;
}

void allocate_memory(Desk *desk, const char *type, const char *name, const char *size)
{
    allocate(desk, type, name, size, NULL);
}
