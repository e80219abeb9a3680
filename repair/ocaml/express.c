#include "repair/ocaml/express.h"

#include <ctype.h>

#include "ocaml/read/token.h"

static bool calls_builtin(const MlDefinition *definition, const char *name)
{
    EACH(callee, definition->callees)
        if ((*callee)->is_builtin && string_equal((*callee)->name.text, name))
            return true;
    return false;
}

MlWriter ml_writer_new(const Unit *unit, const Spec *spec)
{
    const MlDefinition *generator = ml_function(spec->generator)->definition;
    MlWriter writer = {unit->arena, unit->origin, .generator = generator};
    EACH(parameter, generator->binding->parameters)
        writer.annotates = writer.annotates || (*parameter)->kind == ML_PATTERN_ANNOTATED;
    writer.uses_subs =
        calls_builtin(generator, "subs") || strings_contain(spec->components, "subs");
    writer.doubles_equal = calls_builtin(generator, "==") || calls_builtin(generator, "!=");
    return writer;
}

static bool is_local(const MlWriter *writer, const char *name)
{
    if (writer->site)
        EACH(binding, writer->site->scope)
            if (string_equal(binding->name, name))
                return true;
    return strings_contain(writer->taken, name);
}

const char *ml_free_name(MlWriter *writer, const char *wish)
{
    char *stem = string_copy(writer->arena, wish);
    for (char *at = stem; *at; at++)
        *at = (char)(isalnum((unsigned char)*at) ? tolower((unsigned char)*at) : '_');
    const char *name = stem;
    for (int number = 2;; number++) {
        const MlDefinition *known = ml_visible_at(writer->program, name, writer->generator->item);
        if (!is_local(writer, name) && !ml_is_keyword(name) && (!known || known->is_builtin))
            break;
        name = string_format(writer->arena, "%s%d", stem, number);
    }
    PUSH(writer->arena, writer->taken, name);
    return name;
}

static void refuse_hidden(MlWriter *writer, const char *name)
{
    writer->obstacle =
        string_format(writer->arena, "`%s` means something else where the new code goes", name);
}

static bool is_builtin_visible(const MlWriter *writer, const char *name)
{
    return !is_local(writer, name) &&
           ml_visible_at(writer->program, name, writer->generator->item)->is_builtin;
}

static MlCode call_builtin(MlWriter *writer, const char *name, const Expression *first,
                           const Expression *second)
{
    if (!is_builtin_visible(writer, name))
        refuse_hidden(writer, name);
    Text text = {.arena = writer->arena};
    text_format(&text, first ? "%s" : "%s ()", name);
    const Expression *arguments[] = {first, second};
    for (size_t i = 0; i < COUNT_OF(arguments) && arguments[i]; i++)
        text_format(&text, " %s",
                    ml_code_at(writer->arena, ml_express(writer, arguments[i]), ML_LEVEL_ATOM));
    return (MlCode){ML_LEVEL_APPLY, text_string(&text)};
}

static bool is_constant(const Expression *expression, Wide value)
{
    return expression->kind == EXPRESSION_CONSTANT && term_is_constant(expression->meaning, value);
}

/* The `a` of `a + 1` or `a - 1`, or NULL. */
static const Expression *stepped_from(const Expression *expression, Operation operation)
{
    bool is_step = expression->kind == EXPRESSION_OPERATION && expression->operation == operation &&
                   is_constant(expression->operands.items[1], 1);
    return is_step ? expression->operands.items[0] : NULL;
}

static MlCode express_range(MlWriter *writer, const Expression *low, const Expression *high)
{
    const Expression *below = stepped_from(low, OPERATION_ADD);
    const Expression *above = stepped_from(high, OPERATION_SUBTRACT);
    if (below && above && is_builtin_visible(writer, "int_range"))
        return call_builtin(writer, "int_range", below, above);
    if (above && is_builtin_visible(writer, "int_range_inex"))
        return call_builtin(writer, "int_range_inex", low, above);
    return call_builtin(writer, "int_range_inc", low, high);
}

static MlCode express_operation(MlWriter *writer, const Expression *expression)
{
    static const MlLevel levels[] = {
        [1] = ML_LEVEL_OR,      [2] = ML_LEVEL_AND, [3] = ML_LEVEL_COMPARE,
        [4] = ML_LEVEL_COMPARE, [5] = ML_LEVEL_ADD, [6] = ML_LEVEL_MULTIPLY};
    const Expression *above = stepped_from(expression, OPERATION_SUBTRACT);
    if (above && writer->uses_subs && is_builtin_visible(writer, "subs"))
        return call_builtin(writer, "subs", above, NULL);
    Operation operation = expression->operation;
    const char *symbol = operation_symbol(operation);
    if (!writer->doubles_equal && (operation == OPERATION_EQUAL || operation == OPERATION_UNEQUAL))
        symbol = operation == OPERATION_EQUAL ? "=" : "<>";
    MlCode left = ml_express(writer, expression->operands.items[0]);
    return ml_code_binary(writer->arena, left, symbol, levels[operation_precedence(operation)],
                          ml_express(writer, expression->operands.items[1]));
}

static MlCodes express_operands(MlWriter *writer, const Expression *expression)
{
    MlCodes codes = {0};
    EACH(operand, expression->operands)
        PUSH(writer->arena, codes, ml_express(writer, *operand));
    return codes;
}

static MlCode express_call(MlWriter *writer, const Expression *call)
{
    const MlFunction *origin = ml_function(call->function);
    const char *name = call->function->name;
    if (origin && origin->definition == writer->generator)
        writer->calls_itself = true;
    else if (origin &&
             ml_visible_at(writer->program, name, writer->generator->item) != origin->definition)
        refuse_hidden(writer, name);
    if (is_local(writer, name))
        refuse_hidden(writer, name);
    return ml_code_call(writer->arena, call->function, express_operands(writer, call));
}

static MlCode express_field(MlWriter *writer, const Expression *read)
{
    const Expression *whole = read->operands.items[0];
    EACH(known, writer->fields) {
        if (known->whole != whole->meaning || known->field != read->field)
            continue;
        if (!known->name)
            known->name = ml_free_name(writer, string_format(writer->arena, "%s_%s",
                                                             ml_express(writer, whole).text,
                                                             read->field->name));
        return (MlCode){ML_LEVEL_ATOM, known->name};
    }
    return ml_code_field(writer->arena, read->field, ml_express(writer, whole));
}

static MlCode express_negation(MlWriter *writer, const Expression *operand)
{
    if (operand->kind != EXPRESSION_IS)
        return ml_code_not(writer->arena, ml_express(writer, operand));
    return ml_code_is(writer->arena, operand->constructor,
                      ml_express(writer, operand->operands.items[0]), true);
}

MlCode ml_express(MlWriter *writer, const Expression *expression)
{
    Arena *arena = writer->arena;
    Expression *const *operands = expression->operands.items;
    bool is_bool = expression->type->kind == TYPE_BOOL;
    switch (expression->kind) {
    case EXPRESSION_NAME:
        return (MlCode){ML_LEVEL_ATOM, expression->name};
    case EXPRESSION_LOCAL:
        return (MlCode){ML_LEVEL_ATOM, expression->definition->name};
    case EXPRESSION_CONSTANT:
        return is_bool ? (MlCode){ML_LEVEL_ATOM, expression->meaning->min ? "true" : "false"}
                       : ml_code_integer(arena, expression->meaning->min);
    case EXPRESSION_OPERATION:
        return express_operation(writer, expression);
    case EXPRESSION_NOT:
        return express_negation(writer, operands[0]);
    case EXPRESSION_CONSTRUCT:
        return ml_code_construct(arena, expression->constructor,
                                 express_operands(writer, expression));
    case EXPRESSION_IS:
        return ml_code_is(arena, expression->constructor, ml_express(writer, operands[0]), false);
    case EXPRESSION_FIELD:
        return express_field(writer, expression);
    case EXPRESSION_CALL:
        return express_call(writer, expression);
    case EXPRESSION_ANY:
        return call_builtin(writer, is_bool ? "bool_gen" : "int_gen", NULL, NULL);
    case EXPRESSION_RANGE:
        return express_range(writer, operands[0], operands[1]);
    default: /* a choice; the rest serve what OCaml has not: arrays and out-parameters */
        break;
    }
    if (is_constant(operands[0], 1) && is_constant(operands[1], 1))
        return call_builtin(writer, "bool_gen", NULL, NULL);
    return call_builtin(writer, "weighted_gen", operands[0], operands[1]);
}
