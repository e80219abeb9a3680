/* Expressions. Operands run from left to right: draws are independent, so the order changes nothing
 * about the set of values. */
#include "ocaml/lower/lowering.h"

static Type *type_of(MlFrame *frame, const MlExpression *expression)
{
    return ml_lower_type(frame->lowering, &frame->types, expression->type);
}

MlPosition ml_assuming(Terms *terms, MlPosition at, Term *fact)
{
    at.guard = term_and(terms, at.guard, fact);
    return at;
}

MlOutcome ml_failure(MlFrame *frame, const MlExpression *expression)
{
    Terms *terms = frame->lowering->terms;
    return (MlOutcome){term_bool(terms, false), term_default(terms, type_of(frame, expression))};
}

MlOutcome ml_choose(Terms *terms, Term *condition, MlOutcome then, MlOutcome otherwise)
{
    Term *returns = term_if(terms, condition, then.returns, otherwise.returns);
    if (term_is_false(then.returns) || term_is_false(otherwise.returns))
        return (MlOutcome){returns, term_is_false(then.returns) ? otherwise.value : then.value};
    return (MlOutcome){returns, term_if(terms, condition, then.value, otherwise.value)};
}

Term *ml_add_step(MlFrame *frame, const MlExpression *expression, MlPosition at, Step step)
{
    const MlExpression *shown = frame->caller ? frame->caller : expression;
    step.source = shown->kind == ML_CALL ? shown->definition->name.text : "Err";
    step.place = shown->place;
    step.guard = at.guard;
    step.operands = VECTOR_COPY(frame->lowering->arena, step.operands);
    step.variable = term_variable(frame->lowering->terms, step.source, type_of(frame, expression));
    if (term_is_false(step.guard))
        return term_default(frame->lowering->terms, step.variable->type);
    PUSH(frame->lowering->arena, frame->builder->steps, step);
    return step.variable;
}

/* The locals that the text can name here, oldest first. */
static Bindings visible_bindings(MlFrame *frame, const MlBound *scope)
{
    MlLowering *lowering = frame->lowering;
    Map seen = {.arena = lowering->arena};
    Bindings bindings = {0};
    for (; scope; scope = scope->outer) {
        const char *name = scope->local->name;
        Type *type = ml_lower_type(lowering, &frame->types, scope->local->type);
        if (!map_get(&seen, name) && !string_equal(name, "function") && !ml_is_unit(lowering, type))
            PUSH(lowering->arena, bindings,
                 (Binding){name, type, map_get(&frame->values, scope->local)});
        map_put(&seen, name, type);
    }
    for (size_t i = 0; i < bindings.count / 2; i++) {
        Binding later = bindings.items[i];
        bindings.items[i] = bindings.items[bindings.count - 1 - i];
        bindings.items[bindings.count - 1 - i] = later;
    }
    return bindings;
}

void ml_add_site(MlFrame *frame, SiteKind kind, Place place, MlPosition at, Term *value)
{
    if (frame->has_sites && !term_is_false(at.guard))
        PUSH(frame->lowering->arena, frame->builder->sites,
             (Site){.kind = kind,
                    .place = place,
                    .guard = at.guard,
                    .steps_before = frame->builder->steps.count,
                    .scope = visible_bindings(frame, at.scope),
                    .value = value});
}

Term *ml_lower_parts(MlFrame *frame, MlExpressions parts, MlPosition *at, TermList *values)
{
    Terms *terms = frame->lowering->terms;
    Term *returns = term_bool(terms, true);
    EACH(part, parts) {
        MlOutcome outcome = ml_lower(frame, *part, (MlPosition){at->guard, at->scope, false});
        PUSH(frame->lowering->arena, *values, outcome.value);
        returns = term_and(terms, returns, outcome.returns);
        *at = ml_assuming(terms, *at, outcome.returns);
    }
    return returns;
}

static MlOutcome lower_data(MlFrame *frame, const MlExpression *expression, MlPosition at)
{
    Terms *terms = frame->lowering->terms;
    TermList parts = {0};
    Term *returns = ml_lower_parts(frame, expression->parts, &at, &parts);
    if (expression->kind == ML_FIELD) {
        const Constructor *record = parts.items[0]->type->constructors.items[0];
        return (MlOutcome){
            returns, term_field(terms, record->fields.items[expression->number], parts.items[0])};
    }
    Constructor *constructor =
        type_of(frame, expression)->constructors.items[expression->constructor->index];
    return (MlOutcome){returns, term_construct(terms, constructor, parts)};
}

static MlOutcome lower_branch(MlFrame *frame, const MlExpression *branch, MlPosition at)
{
    if (!branch->is_implicit)
        ml_add_site(frame, SITE_BRANCH, branch->outer, at, NULL);
    return ml_lower(frame, branch, at);
}

static MlOutcome lower_if(MlFrame *frame, const MlExpression *expression, MlPosition at)
{
    Terms *terms = frame->lowering->terms;
    MlExpression **parts = expression->parts.items;
    MlOutcome test = ml_lower(frame, parts[0], (MlPosition){at.guard, at.scope, false});
    at = ml_assuming(terms, at, test.returns);
    MlOutcome then = lower_branch(frame, parts[1], ml_assuming(terms, at, test.value));
    MlOutcome otherwise =
        lower_branch(frame, parts[2], ml_assuming(terms, at, term_not(terms, test.value)));
    MlOutcome outcome = ml_choose(terms, test.value, then, otherwise);
    outcome.returns = term_and(terms, test.returns, outcome.returns);
    return outcome;
}

/* An `Err` whose value would be used is a hole, so that the code around it stays in a repair. */
static MlOutcome lower_discard(MlFrame *frame, const MlExpression *discard, MlPosition at)
{
    bool is_hole = frame->has_sites && !at.is_tail && !discard->is_implicit &&
                   !term_is_false(at.guard) &&
                   !ml_is_unit(frame->lowering, type_of(frame, discard));
    if (!is_hole) {
        if (at.is_tail && !discard->is_implicit)
            ml_add_site(frame, SITE_DISCARD, discard->outer, at, NULL);
        return ml_failure(frame, discard);
    }
    ml_add_site(frame, SITE_HOLE, discard->outer, at, NULL);
    Term *value = ml_add_step(frame, discard, at, (Step){.kind = STEP_HOLE});
    frame->builder->sites.items[frame->builder->sites.count - 1].value = value;
    return (MlOutcome){term_bool(frame->lowering->terms, true), value};
}

static MlOutcome lower_value(MlFrame *frame, const MlExpression *expression, MlPosition at)
{
    Terms *terms = frame->lowering->terms;
    Term *always = term_bool(terms, true);
    switch (expression->kind) {
    case ML_INTEGER:
        return (MlOutcome){always, term_integer(terms, expression->number)};
    case ML_BOOL:
        return (MlOutcome){always, term_bool(terms, expression->number != 0)};
    case ML_LOCAL:
        return (MlOutcome){always, map_get(&frame->values, expression->local)};
    case ML_CALL:
        return ml_lower_call(frame, expression, at);
    case ML_FORALL:
    case ML_EXISTS:
        return ml_lower_quantifier(frame, expression, at);
    default:
        return lower_data(frame, expression, at);
    }
}

/* An expression that does not branch. As the function's result, it is a site. */
static MlOutcome lower_leaf(MlFrame *frame, const MlExpression *expression, MlPosition at)
{
    Sites *sites = &frame->builder->sites;
    size_t site = sites->count;
    if (at.is_tail && !expression->is_implicit)
        ml_add_site(frame, SITE_RETURN, expression->outer, at, NULL);
    bool is_site = sites->count > site;
    at.is_tail = false;
    MlOutcome outcome = lower_value(frame, expression, at);
    if (is_site)
        sites->items[site].value = outcome.value;
    return outcome;
}

static MlOutcome lower_any(MlFrame *frame, const MlExpression *expression, MlPosition at)
{
    switch (expression->kind) {
    case ML_IF:
        return lower_if(frame, expression, at);
    case ML_MATCH:
        return ml_lower_match(frame, expression, at);
    case ML_ANNOTATED:
        return ml_lower(frame, expression->parts.items[0], at);
    case ML_DISCARD:
        return lower_discard(frame, expression, at);
    default:
        return lower_leaf(frame, expression, at);
    }
}

MlOutcome ml_lower(MlFrame *frame, const MlExpression *expression, MlPosition at)
{
    MlContext *context = frame->lowering->context;
    Place place = frame->caller ? frame->caller->place : expression->place;
    if (++frame->builder->expressions > ML_MAX_EXPRESSIONS)
        ml_unsupported(context, place,
                       "a function larger than the limit of %d expressions, with its helpers",
                       ML_MAX_EXPRESSIONS);
    ml_descend(context, place);
    MlOutcome outcome = lower_any(frame, expression, at);
    ml_ascend(context);
    return outcome;
}
