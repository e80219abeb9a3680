/* `fun` as a quantifier. Where its body does not return for a value, it is false of that value. */
#include "core/rewrite.h"
#include "ocaml/lower/eliminate.h"

enum { ELIMINATION_STEPS = 5000 };

/* Moves what `body->returns` says of the variable into the value. */
static void separate(const MlElimination *elimination, Term *variable, MlOutcome *body)
{
    Terms *terms = elimination->terms;
    TermList conjuncts = term_conjuncts(terms_arena(terms), body->returns);
    Term *defined = body->returns = term_bool(terms, true);
    EACH(conjunct, conjuncts) {
        if (term_mentions(*conjunct, variable))
            defined = term_and(terms, defined, ml_without_total_returns(terms, *conjunct));
        else
            body->returns = term_and(terms, body->returns, *conjunct);
    }
    TermList partial = term_collect(terms_arena(terms), defined, TERM_RETURNS);
    if (partial.count > 0)
        ml_unsupported(elimination->lowering->context, elimination->place,
                       "a quantifier over a call of `%s`, which is not a structural recursion that "
                       "always returns",
                       partial.items[0]->function->name);
    body->value = term_and(terms, defined, body->value);
}

MlOutcome ml_lower_quantifier(MlFrame *frame, const MlExpression *quantifier, MlPosition at)
{
    MlLowering *lowering = frame->lowering;
    Terms *terms = lowering->terms;
    const char *name = ml_pattern_name(quantifier->binder);
    MlElimination elimination = {
        lowering, terms, quantifier->place, name ? name : "_", {ELIMINATION_STEPS}};
    Term *variable = term_variable(
        terms, elimination.name, ml_lower_type(lowering, &frame->types, quantifier->binder->type));
    if (!term_is_true(ml_match(frame, quantifier->binder, variable, &at.scope)))
        ml_unsupported(lowering->context, quantifier->binder->place,
                       "a quantifier with a pattern that can fail");

    MlFrame inner = *frame;
    MlBuilder builder = {.expressions = frame->builder->expressions, .is_formula = true};
    inner.values = map_copy(lowering->arena, &frame->values);
    inner.builder = &builder;
    inner.has_sites = false;
    MlOutcome body = ml_lower(&inner, quantifier->parts.items[0], at);
    frame->builder->expressions = builder.expressions;
    separate(&elimination, variable, &body);

    Term *value =
        quantifier->kind == ML_EXISTS
            ? ml_exists(&elimination, variable, body.value)
            : term_not(terms, ml_exists(&elimination, variable, term_not(terms, body.value)));
    return (MlOutcome){term_and(terms, body.returns, ml_total_returns(terms, value)), value};
}
