/* The meaning of each `val` in primitives.ml. */
#include "ocaml/lower/lowering.h"

typedef enum PrimitiveKind {
    PRIMITIVE_UNARY,
    PRIMITIVE_BINARY,
    PRIMITIVE_ORDER,    /* binary, and only on integers */
    PRIMITIVE_DIVISION, /* binary, and it does not return on a divisor of 0 */
    PRIMITIVE_AND,      /* its second operand runs only if the first is true */
    PRIMITIVE_OR,       /* only if the first is false */
    PRIMITIVE_DRAW,
} PrimitiveKind;

typedef struct Primitive {
    const char *name;
    PrimitiveKind kind;
    union {
        Term *(*unary)(Terms *, Term *);
        Term *(*binary)(Terms *, Term *, Term *);
        Step (*draw)(Terms *, TermList);
    };
} Primitive;

static Term *unequal(Terms *terms, Term *a, Term *b)
{
    return term_not(terms, term_equal(terms, a, b));
}

static Term *greater(Terms *terms, Term *a, Term *b)
{
    return term_not(terms, term_at_most(terms, a, b));
}

static Term *at_least(Terms *terms, Term *a, Term *b)
{
    return term_at_most(terms, b, a);
}

static Step constant_draw(Terms *terms, StepKind kind, Wide first, Wide second)
{
    TermList operands = TERM_LIST(term_integer(terms, first), term_integer(terms, second));
    return (Step){.kind = kind, .operands = VECTOR_COPY(terms_arena(terms), operands)};
}

static Step draw_bool(Terms *terms, TermList unit)
{
    (void)unit;
    return constant_draw(terms, STEP_CHOICE, 1, 1);
}

static Step draw_int(Terms *terms, TermList unit)
{
    (void)unit;
    return constant_draw(terms, STEP_RANGE, WIDE_MIN, WIDE_MAX);
}

static Step draw_nat(Terms *terms, TermList unit)
{
    (void)unit;
    return constant_draw(terms, STEP_RANGE, 0, WIDE_MAX);
}

static Step draw_weighted(Terms *terms, TermList weights)
{
    (void)terms;
    return (Step){.kind = STEP_CHOICE, .operands = weights};
}

static Step draw_range(Terms *terms, TermList ends)
{
    (void)terms;
    return (Step){.kind = STEP_RANGE, .operands = ends};
}

static const Primitive primitives[] = {
    {"not", PRIMITIVE_UNARY, .unary = term_not},
    {"~-", PRIMITIVE_UNARY, .unary = term_negate},
    {"&&", PRIMITIVE_AND, .binary = term_and},
    {"||", PRIMITIVE_OR, .binary = term_or},
    {"#==>", PRIMITIVE_AND, .binary = term_implies},
    {"implies", PRIMITIVE_AND, .binary = term_implies},
    {"=", PRIMITIVE_BINARY, .binary = term_equal},
    {"==", PRIMITIVE_BINARY, .binary = term_equal},
    {"<>", PRIMITIVE_BINARY, .binary = unequal},
    {"!=", PRIMITIVE_BINARY, .binary = unequal},
    {"<", PRIMITIVE_ORDER, .binary = term_less},
    {"<=", PRIMITIVE_ORDER, .binary = term_at_most},
    {">", PRIMITIVE_ORDER, .binary = greater},
    {">=", PRIMITIVE_ORDER, .binary = at_least},
    {"+", PRIMITIVE_BINARY, .binary = term_add},
    {"-", PRIMITIVE_BINARY, .binary = term_subtract},
    {"*", PRIMITIVE_BINARY, .binary = term_multiply},
    {"/", PRIMITIVE_DIVISION, .binary = term_quotient},
    {"mod", PRIMITIVE_DIVISION, .binary = term_remainder},
    {"bool_gen", PRIMITIVE_DRAW, .draw = draw_bool},
    {"int_gen", PRIMITIVE_DRAW, .draw = draw_int},
    {"nat_gen", PRIMITIVE_DRAW, .draw = draw_nat},
    {"weighted_gen", PRIMITIVE_DRAW, .draw = draw_weighted},
    {"int_range_inc", PRIMITIVE_DRAW, .draw = draw_range},
};

static const Primitive *primitive_of(const MlDefinition *definition)
{
    if (definition->is_builtin && !definition->binding)
        for (size_t i = 0; i < COUNT_OF(primitives); i++)
            if (string_equal(primitives[i].name, definition->name.text))
                return &primitives[i];
    return NULL;
}

bool ml_is_draw(const MlDefinition *definition)
{
    const Primitive *primitive = primitive_of(definition);
    return primitive && primitive->kind == PRIMITIVE_DRAW;
}

static MlOutcome lower_connective(MlFrame *frame, const Primitive *primitive, MlExpression **parts,
                                  MlPosition at)
{
    Terms *terms = frame->lowering->terms;
    MlOutcome left = ml_lower(frame, parts[0], at);
    Term *goes_on = primitive->kind == PRIMITIVE_OR ? term_not(terms, left.value) : left.value;
    at = ml_assuming(terms, ml_assuming(terms, at, left.returns), goes_on);
    MlOutcome right = ml_lower(frame, parts[1], at);
    return (MlOutcome){term_and(terms, left.returns, term_implies(terms, goes_on, right.returns)),
                       primitive->binary(terms, left.value, right.value)};
}

/* A negative weight discards. */
static MlOutcome lower_draw(MlFrame *frame, const MlExpression *call, MlPosition at, Step step)
{
    Terms *terms = frame->lowering->terms;
    Term *returns = term_bool(terms, true);
    if (step.kind == STEP_CHOICE)
        EACH(weight, step.operands)
            returns = term_and(terms, returns, at_least(terms, *weight, term_integer(terms, 0)));
    return (MlOutcome){returns, ml_add_step(frame, call, ml_assuming(terms, at, returns), step)};
}

MlOutcome ml_lower_primitive(MlFrame *frame, const MlExpression *call, MlPosition at)
{
    Terms *terms = frame->lowering->terms;
    const Primitive *primitive = primitive_of(call->definition);
    if (primitive->kind == PRIMITIVE_AND || primitive->kind == PRIMITIVE_OR)
        return lower_connective(frame, primitive, call->parts.items, at);

    TermList operands = {0};
    Term *returns = ml_lower_parts(frame, call->parts, &at, &operands);
    if (primitive->kind == PRIMITIVE_UNARY)
        return (MlOutcome){returns, primitive->unary(terms, operands.items[0])};
    if (primitive->kind == PRIMITIVE_DRAW) {
        MlOutcome drawn = lower_draw(frame, call, at, primitive->draw(terms, operands));
        return (MlOutcome){term_and(terms, returns, drawn.returns), drawn.value};
    }
    if (primitive->kind == PRIMITIVE_ORDER && operands.items[0]->type->kind != TYPE_INTEGER)
        ml_unsupported(frame->lowering->context, frame->caller ? frame->caller->place : call->place,
                       "`%s` on values of type `%s`", primitive->name,
                       operands.items[0]->type->name);
    if (primitive->kind == PRIMITIVE_DIVISION)
        returns =
            term_and(terms, returns, unequal(terms, operands.items[1], term_integer(terms, 0)));
    return (MlOutcome){returns, primitive->binary(terms, operands.items[0], operands.items[1])};
}
