#include "repair/c/express.h"

#include <limits.h>
#include <string.h>

#include "repair/c/construct.h"
#include "repair/c/store.h"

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
                        ? desk_number(desk, expression->meaning->min, type->name)
                        : express(desk, expression);
    return phrase_as(desk->page, phrase, c_type_of(desk->page, type));
}

bool type_is_pointer(const Type *type)
{
    return type->kind == TYPE_DATA && type->constructors.count == 2 &&
           type->constructors.items[0]->fields.count == 0 && !type->constructors.items[0]->origin;
}

Term *phrase_variable(Desk *desk, Phrase phrase, Type *type, Tightness tightness)
{
    return term_variable(desk->page->unit->terms, phrase_within(desk->page, phrase, tightness),
                         type);
}

const char *desk_print(Desk *desk, Term *term)
{
    Unit *unit = desk->page->unit;
    const char *text = unit->language->print_term(unit, desk->page->spec, term);
    return text ? text : "?";
}

static Term *access_term(Desk *desk, const Expression *expression)
{
    Terms *terms = desk->page->unit->terms;
    if (expression->kind != EXPRESSION_FIELD)
        return phrase_variable(desk, express(desk, expression), expression->type, TIGHTNESS_ATOM);
    return term_field(terms, expression->field, access_term(desk, expression->operands.items[0]));
}

static Phrase express_test(Desk *desk, const Expression *test, bool is_negated)
{
    const Page *page = desk->page;
    Terms *terms = page->unit->terms;
    const Expression *subject = test->operands.items[0];
    PieceType truth = c_type_of(desk->page, test->type);
    if (type_is_pointer(subject->type)) {
        Phrase pointer = express(desk, subject);
        return (test->constructor->index == 0) != is_negated
                   ? phrase_prefix(page, "!", pointer, truth)
                   : pointer;
    }
    Term *holds = term_is(terms, test->constructor, access_term(desk, subject));
    const char *text = desk_print(desk, is_negated ? term_not(terms, holds) : holds);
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

Phrase express_call(Desk *desk, const Function *function, Expressions arguments)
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

static Phrase express_any(Desk *desk, const Type *type)
{
    NamedNumbers names = type->kind == TYPE_INTEGER
                             ? outline_enumerators(desk->page->unit, type->name)
                             : (NamedNumbers){0};
    if (names.count == 0)
        return draw_any(desk, c_type_of(desk->page, type));
    Wide low = WIDE_MAX, high = WIDE_MIN;
    EACH(name, names) {
        low = wide_min(low, name->value);
        high = wide_max(high, name->value);
    }
    return draw_range(desk, desk_number(desk, low, type->name), desk_number(desk, high, type->name),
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

static Phrase express_constant(Desk *desk, const Expression *constant)
{
    if (constant->type->kind == TYPE_SEQUENCE)
        return express_sequence(desk, constant, NULL);
    return constant->type->kind == TYPE_BOOL
               ? express_truth(desk, constant)
               : desk_number(desk, constant->meaning->min, constant->type->name);
}

static Phrase express_pick(Desk *desk, const Expression *pick)
{
    const Page *page = desk->page;
    const char *name = desk_name(desk, "alphabet");
    lines_declare(page, desk->before, "static const char", string_format(page->arena, "%s[]", name),
                  c_string(page->arena, pick->name));
    Phrase index = draw_span(desk, (Span){0, (Wide)strlen(pick->name) - 1, ""}, c_int());
    return phrase_atom(string_format(page->arena, "%s[%s]", name, index.text),
                       (PieceType){"char", true, CHAR_MIN, CHAR_MAX});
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
        return express_constant(desk, expression);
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
        return phrase_atom(desk_print(desk, access_term(desk, expression)), type);
    case EXPRESSION_CALL:
        return express_call(desk, expression->function, expression->operands);
    case EXPRESSION_ANY:
        return express_any(desk, expression->type);
    case EXPRESSION_SEQUENCE:
    case EXPRESSION_STRING:
        return express_sequence(desk, expression, NULL);
    case EXPRESSION_PREVIOUS:
        return express_previous(desk, expression);
    case EXPRESSION_PICK:
        return express_pick(desk, expression);
    default:
        return express_draw(desk, expression);
    }
}
