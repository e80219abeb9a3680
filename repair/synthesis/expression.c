#include "repair/synthesis/expression.h"

#include <assert.h>

#include "base/text.h"

static Expression *expression_new(Terms *terms, ExpressionKind kind, Type *type,
                                  Expressions operands)
{
    Expression *expression = NEW(terms_arena(terms), Expression);
    *expression = (Expression){.kind = kind,
                               .type = type,
                               .operands = VECTOR_COPY(terms_arena(terms), operands),
                               .defined = term_bool(terms, true),
                               .cost = 1};
    EACH(operand, operands) {
        expression->defined = term_and(terms, expression->defined, (*operand)->defined);
        expression->cost += (*operand)->cost;
    }
    return expression;
}

static void demand(Terms *terms, Expression *expression, Term *condition)
{
    expression->defined = term_and(terms, expression->defined, condition);
}

static bool none_draws(Expressions expressions)
{
    EACH(expression, expressions)
        if (!(*expression)->meaning)
            return false;
    return true;
}

TermList expressions_meanings(Terms *terms, Expressions expressions)
{
    TermList meanings = {0};
    EACH(expression, expressions)
        PUSH(terms_arena(terms), meanings, (*expression)->meaning);
    return meanings;
}

Expression *expression_name(Terms *terms, const char *name, Type *type, Term *meaning)
{
    Expression *expression = expression_new(terms, EXPRESSION_NAME, type, (Expressions){0});
    expression->name = name;
    expression->meaning = meaning;
    return expression;
}

Expression *expression_local(Terms *terms, Definition *definition, Term *variable)
{
    Expression *expression =
        expression_new(terms, EXPRESSION_LOCAL, variable->type, (Expressions){0});
    expression->definition = definition;
    expression->meaning = variable;
    return expression;
}

Expression *expression_value(Terms *terms, Type *type, Term *value)
{
    Expression *expression = expression_new(terms, EXPRESSION_CONSTANT, type, (Expressions){0});
    expression->meaning = value;
    return expression;
}

Expression *expression_constant(Terms *terms, Type *type, Wide value)
{
    return expression_value(terms, type,
                            type->kind == TYPE_BOOL ? term_bool(terms, value != 0)
                                                    : term_integer(terms, value));
}

static Term *operate(Terms *terms, Operation operation, Term *a, Term *b)
{
    switch (operation) {
    case OPERATION_OR:
        return term_or(terms, a, b);
    case OPERATION_AND:
        return term_and(terms, a, b);
    case OPERATION_EQUAL:
        return term_equal(terms, a, b);
    case OPERATION_UNEQUAL:
        return term_not(terms, term_equal(terms, a, b));
    case OPERATION_LESS:
        return term_less(terms, a, b);
    case OPERATION_AT_MOST:
        return term_at_most(terms, a, b);
    case OPERATION_GREATER:
        return term_less(terms, b, a);
    case OPERATION_AT_LEAST:
        return term_at_most(terms, b, a);
    case OPERATION_ADD:
        return term_add(terms, a, b);
    case OPERATION_SUBTRACT:
        return term_subtract(terms, a, b);
    case OPERATION_MULTIPLY:
        return term_multiply(terms, a, b);
    case OPERATION_DIVIDE:
        break;
    }
    assert(b->is_value && b->min > 0);
    return term_quotient(terms, a, b);
}

Expression *expression_operation(Terms *terms, Operation operation, Expression *a, Expression *b)
{
    bool is_arithmetic = operation >= OPERATION_ADD;
    Type *operand_type = a->kind == EXPRESSION_CONSTANT ? b->type : a->type;
    Expression *expression =
        expression_new(terms, EXPRESSION_OPERATION, is_arithmetic ? operand_type : type_bool(terms),
                       EXPRESSIONS(a, b));
    expression->operation = operation;
    if (!a->meaning || !b->meaning)
        return expression;
    expression->meaning = operate(terms, operation, a->meaning, b->meaning);
    if (is_arithmetic)
        demand(terms, expression, term_fits(terms, expression->meaning, operand_type));
    return expression;
}

Expression *expression_offset(Terms *terms, Expression *a, Wide offset)
{
    if (offset == 0)
        return a;
    return expression_operation(terms, offset < 0 ? OPERATION_SUBTRACT : OPERATION_ADD, a,
                                expression_constant(terms, a->type, wide_abs(offset)));
}

Expression *expression_not(Terms *terms, Expression *a)
{
    static const Operation opposites[] = {
        [OPERATION_EQUAL] = OPERATION_UNEQUAL,   [OPERATION_UNEQUAL] = OPERATION_EQUAL,
        [OPERATION_LESS] = OPERATION_AT_LEAST,   [OPERATION_AT_MOST] = OPERATION_GREATER,
        [OPERATION_GREATER] = OPERATION_AT_MOST, [OPERATION_AT_LEAST] = OPERATION_LESS};
    if (a->kind == EXPRESSION_NOT)
        return a->operands.items[0];
    if (a->kind == EXPRESSION_OPERATION && a->operation >= OPERATION_EQUAL)
        return expression_operation(terms, opposites[a->operation], a->operands.items[0],
                                    a->operands.items[1]);
    Expression *expression = expression_new(terms, EXPRESSION_NOT, a->type, EXPRESSIONS(a));
    expression->meaning = a->meaning ? term_not(terms, a->meaning) : NULL;
    return expression;
}

Expression *expression_construct(Terms *terms, Constructor *constructor, Expressions fields)
{
    Expression *expression = expression_new(terms, EXPRESSION_CONSTRUCT, constructor->type, fields);
    expression->constructor = constructor;
    if (!none_draws(fields))
        return expression;
    expression->meaning = term_construct(terms, constructor, expressions_meanings(terms, fields));
    return expression;
}

Expression *expression_is(Terms *terms, Constructor *constructor, Expression *a)
{
    Expression *expression = expression_new(terms, EXPRESSION_IS, type_bool(terms), EXPRESSIONS(a));
    expression->constructor = constructor;
    expression->meaning = term_is(terms, constructor, a->meaning);
    return expression;
}

Expression *expression_field(Terms *terms, Field *field, Expression *a)
{
    Expression *expression = expression_new(terms, EXPRESSION_FIELD, field->type, EXPRESSIONS(a));
    expression->field = field;
    expression->meaning = term_field(terms, field, a->meaning);
    demand(terms, expression, term_is(terms, field->constructor, a->meaning));
    return expression;
}

Expression *expression_call(Terms *terms, Function *function, Expressions arguments)
{
    Expression *expression =
        expression_new(terms, EXPRESSION_CALL, function->result_type, arguments);
    expression->function = function;
    TermList meanings = expressions_meanings(terms, arguments);
    demand(terms, expression, function_accepts(terms, function, meanings));
    if (function->is_pure) {
        expression->meaning = term_apply(terms, function, meanings);
        demand(terms, expression, term_returns(terms, function, meanings));
    } else if (function->spec) {
        demand(terms, expression, spec_requires(terms, function->spec, meanings));
    }
    return expression;
}

Expression *expression_draw(Terms *terms, ExpressionKind kind, Type *type, Expressions operands)
{
    Expression *expression = expression_new(terms, kind, type, operands);
    if (kind != EXPRESSION_RANGE && (kind != EXPRESSION_LENGTH || operands.count == 1))
        return expression;
    Term *low = operands.items[0]->meaning, *high = operands.items[1]->meaning;
    demand(terms, expression, term_at_most(terms, low, high));
    demand(terms, expression,
           term_and(terms, term_fits(terms, low, type), term_fits(terms, high, type)));
    return expression;
}

Expression *expression_sequence(Terms *terms, ExpressionKind kind, Type *type, Expression *length,
                                const Expression *index, Expression *element)
{
    Expression *expression = expression_new(terms, kind, type, EXPRESSIONS(length, element));
    Term *zero = term_integer(terms, 0);
    expression->definition = index->definition;
    expression->defined =
        term_and(terms, length->defined, term_at_most(terms, zero, length->meaning));
    demand(terms, expression,
           term_forall(terms, zero, length->meaning, index->meaning, element->defined));
    return expression;
}

Expression *expression_join(Terms *terms, Operation operation, Expressions operands)
{
    Expression *joined = NULL;
    EACH(operand, operands)
        joined = joined ? expression_operation(terms, operation, joined, *operand) : *operand;
    return joined;
}

Expression *expression_inline(Terms *terms, Expression *expression, const Definition *definition)
{
    if (expression->kind == EXPRESSION_LOCAL)
        return expression->definition == definition ? definition->value : expression;
    Expression *copy = NEW(terms_arena(terms), Expression);
    *copy = *expression;
    copy->operands = VECTOR_COPY(terms_arena(terms), expression->operands);
    EACH(operand, copy->operands)
        *operand = expression_inline(terms, *operand, definition);
    if (!none_draws(copy->operands))
        copy->meaning = NULL;
    return copy;
}

bool expressions_agree(const Expression *a, const Expression *b)
{
    if (!a || !b || a->kind != b->kind || a->operands.count != b->operands.count)
        return a == b;
    if (a->kind == EXPRESSION_LOCAL)
        return string_equal(a->definition->name, b->definition->name) &&
               expressions_agree(a->definition->value, b->definition->value);
    if (a->kind == EXPRESSION_NAME || a->kind == EXPRESSION_CONSTANT)
        return a->meaning == b->meaning;
    for (size_t i = 0; i < a->operands.count; i++)
        if (!expressions_agree(a->operands.items[i], b->operands.items[i]))
            return false;
    return a->kind == EXPRESSION_OPERATION ? a->operation == b->operation
                                           : a->function == b->function;
}

size_t expression_uses(const Expression *expression, const Definition *definition)
{
    size_t uses = expression->kind == EXPRESSION_LOCAL && expression->definition == definition;
    EACH(operand, expression->operands)
        uses += expression_uses(*operand, definition);
    return uses;
}

void expressions_sort(Expressions expressions)
{
    for (size_t i = 1; i < expressions.count; i++) {
        Expression *moved = expressions.items[i];
        size_t at = i;
        for (; at > 0 && expressions.items[at - 1]->cost > moved->cost; at--)
            expressions.items[at] = expressions.items[at - 1];
        expressions.items[at] = moved;
    }
}

bool types_mix(const Type *a, const Type *b)
{
    return a == b || (a->kind == TYPE_INTEGER && b->kind == TYPE_INTEGER);
}
