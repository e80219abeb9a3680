/* The types of expressions. The expected type flows inwards, so an error points at the smallest
 * expression that is wrong. */
#include "ocaml/types/infer.h"

void ml_expect_type(MlInference *inference, Place place, const char *what, MlType *actual,
                    MlType *expected)
{
    MlUnifier unifier = {inference->context, place, 0};
    if (ml_unify(&unifier, actual, expected))
        return;
    Map names = {.arena = inference->arena};
    const char *has = ml_type_text(&unifier, actual, &names);
    ml_invalid(inference->context, place, "this %s has type `%s`, but `%s` is expected", what, has,
               ml_type_text(&unifier, expected, &names));
}

void ml_wrong_field_count(MlInference *inference, Place place, const MlConstructor *constructor,
                          size_t count)
{
    size_t fields = constructor->fields.count;
    ml_invalid(inference->context, place, "`%s` has %zu field%s, but %zu here", constructor->name,
               fields, fields == 1 ? "" : "s", count);
}

static void conclude(MlInference *inference, const MlExpression *expression, MlType *actual)
{
    ml_expect_type(inference, expression->place, "expression", actual, expression->type);
}

static const MlLocal *find_local(const MlScope *scope, const char *name)
{
    while (scope && scope->local->name != name)
        scope = scope->outer;
    return scope ? scope->local : NULL;
}

static void infer_call(MlInference *inference, MlExpression *call, MlDefinition *callee)
{
    size_t count = callee->parameters.count;
    if (call->parts.count < count ||
        (call->parts.count > count && !ml_resolve(callee->result)->declaration))
        ml_unsupported(inference->context, call->place,
                       "a function as a value (`%s` takes %zu argument%s, and has %zu here)",
                       callee->name.text, count, count == 1 ? "" : "s", call->parts.count);
    if (call->parts.count > count)
        ml_invalid(inference->context, call->place, "`%s` takes %zu argument%s, but has %zu here",
                   callee->name.text, count, count == 1 ? "" : "s", call->parts.count);
    call->kind = ML_CALL;
    call->definition = callee;
    if (inference->caller) {
        PUSH(inference->arena, inference->caller->callees, callee);
        inference->caller->is_recursive |= callee->item == inference->item;
    }
    MlTypes signature = ml_signature_of(inference, callee, call->place);
    for (size_t i = 0; i < count; i++)
        ml_infer(inference, call->parts.items[i], signature.items[i]);
    conclude(inference, call, signature.items[count]);
}

static void infer_application(MlInference *inference, MlExpression *expression)
{
    const MlLocal *local = find_local(inference->scope, expression->name.text);
    if (!local) {
        infer_call(inference, expression, ml_find_value(inference, expression->name));
        return;
    }
    if (expression->parts.count > 0 && ml_resolve(local->type)->declaration)
        ml_invalid(inference->context, expression->name.place,
                   "`%s` is not a function, but it has an argument", local->name);
    if (expression->parts.count > 0)
        ml_unsupported(inference->context, expression->name.place, "a function as a value");
    expression->kind = ML_LOCAL;
    expression->local = local;
    conclude(inference, expression, local->type);
}

static void infer_data(MlInference *inference, MlExpression *expression,
                       const MlConstructor *constructor)
{
    MlShape shape = ml_shape_of(inference, constructor, expression->place);
    if (expression->parts.count != shape.fields.count)
        ml_wrong_field_count(inference, expression->place, constructor, expression->parts.count);
    expression->kind = ML_DATA;
    expression->constructor = constructor;
    conclude(inference, expression, shape.type);
    for (size_t i = 0; i < shape.fields.count; i++)
        ml_infer(inference, expression->parts.items[i], shape.fields.items[i]);
}

static void infer_named(MlInference *inference, MlExpression *expression)
{
    MlName name = expression->name;
    const MlExpression *argument = expression->parts.count ? expression->parts.items[0] : NULL;
    if (!argument && ml_is_undeclared(inference, name.text, "Err Exn")) {
        expression->kind = ML_DISCARD;
    } else if (!argument && ml_is_undeclared(inference, name.text, "True False")) {
        expression->kind = ML_BOOL;
        expression->number = string_equal(name.text, "True");
        conclude(inference, expression, inference->program->boolean);
    } else {
        const MlConstructor *constructor = ml_find_constructor(inference, name, expression->type);
        if (argument && argument->kind == ML_TUPLE && constructor->fields.count != 1)
            expression->parts = argument->parts;
        infer_data(inference, expression, constructor);
    }
}

static void infer_record(MlInference *inference, MlExpression *expression)
{
    const MlConstructor *record = ml_find_record(inference, expression->labels, expression->type);
    MlExpressions written = VECTOR_COPY(inference->arena, expression->parts);
    if (written.count != record->fields.count)
        ml_wrong_field_count(inference, expression->place, record, written.count);
    for (size_t i = 0; i < written.count; i++)
        expression->parts.items[ml_label_index(record, expression->labels.items[i].text)] =
            written.items[i];
    infer_data(inference, expression, record);
}

static void infer_label(MlInference *inference, MlExpression *expression)
{
    MlExpression *whole = expression->parts.items[0];
    ml_infer(inference, whole, ml_type_variable(inference->arena));
    const MlConstructor *record =
        ml_find_record(inference, (MlNames){&expression->name, 1, 0}, whole->type);
    size_t index = ml_label_index(record, expression->name.text);
    MlShape shape = ml_shape_of(inference, record, expression->place);
    expression->kind = ML_FIELD;
    expression->number = (Wide)index;
    ml_expect_type(inference, whole->place, "expression", whole->type, shape.type);
    conclude(inference, expression, shape.fields.items[index]);
}

/* A `let` knows its pattern before its value, and a `match` the other way round. */
static void infer_match(MlInference *inference, MlExpression *match)
{
    const MlScope *outer = inference->scope;
    MlExpression *subject = match->parts.items[0];
    MlType *type = ml_type_variable(inference->arena);
    bool is_let = ml_is_let(match);
    if (!is_let)
        ml_infer(inference, subject, type);
    EACH(arm, match->arms) {
        ml_infer_pattern(inference, arm->pattern, type);
        const MlScope *inner = inference->scope;
        inference->scope = outer;
        if (is_let)
            ml_infer(inference, subject, type);
        inference->scope = inner;
        if (arm->condition)
            ml_infer(inference, arm->condition, inference->program->boolean);
        ml_infer(inference, arm->body, match->type);
        inference->scope = outer;
    }
}

static void infer_quantifier(MlInference *inference, MlExpression *quantifier)
{
    const MlScope *outer = inference->scope;
    MlType *boolean = inference->program->boolean;
    if (ml_resolve(quantifier->type)->declaration != boolean->declaration)
        ml_unsupported(inference->context, quantifier->place, "a function as a value");
    ml_infer_pattern(inference, quantifier->binder, ml_type_variable(inference->arena));
    ml_infer(inference, quantifier->parts.items[0], boolean);
    inference->scope = outer;
}

/* The parser takes `failwith` and its like for the standard library's. */
static void check_failure(MlInference *inference, MlName name)
{
    if (name.text && (find_local(inference->scope, name.text) ||
                      map_get(&inference->program->values, name.text)))
        ml_unsupported(inference->context, name.place, "a `%s` of the file's own", name.text);
}

void ml_infer(MlInference *inference, MlExpression *expression, MlType *expected)
{
    MlExpression **parts = expression->parts.items;
    expression->type = expected;
    switch (expression->kind) {
    case ML_INTEGER:
        conclude(inference, expression, inference->program->integer);
        break;
    case ML_BOOL:
        conclude(inference, expression, inference->program->boolean);
        break;
    case ML_APPLY:
        infer_application(inference, expression);
        break;
    case ML_NAMED:
        infer_named(inference, expression);
        break;
    case ML_TUPLE:
        infer_data(inference, expression, ml_tuple(inference, expression->parts.count));
        break;
    case ML_RECORD:
        infer_record(inference, expression);
        break;
    case ML_LABEL:
        infer_label(inference, expression);
        break;
    case ML_IF:
        ml_infer(inference, parts[0], inference->program->boolean);
        ml_infer(inference, parts[1], expected);
        ml_infer(inference, parts[2], expected);
        break;
    case ML_MATCH:
        infer_match(inference, expression);
        break;
    case ML_ANNOTATED:
        conclude(inference, expression, ml_annotation_type(inference, expression->annotation));
        ml_infer(inference, parts[0], expected);
        break;
    case ML_FORALL:
    case ML_EXISTS:
        infer_quantifier(inference, expression);
        break;
    default:
        check_failure(inference, expression->name);
        break;
    }
}
