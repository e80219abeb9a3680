/* Patterns, `match` and `let`. A value that no arm matches ends the run with nothing. */
#include "base/budget.h"
#include "core/rewrite.h"
#include "ocaml/lower/lowering.h"

enum { EXHAUSTIVENESS_STEPS = 500 };

static Term *match_fields(MlFrame *frame, const MlPattern *pattern, Term *value,
                          const MlBound **scope)
{
    Terms *terms = frame->lowering->terms;
    Constructor *constructor = value->type->constructors.items[pattern->constructor->index];
    Term *matches = term_is(terms, constructor, value);
    for (size_t i = 0; i < pattern->parts.count; i++) {
        Term *field = term_field(terms, constructor->fields.items[i], value);
        matches = term_and(terms, matches, ml_match(frame, pattern->parts.items[i], field, scope));
    }
    return matches;
}

/* Each name has its value from the left side if that matches. */
static Term *match_either(MlFrame *frame, const MlPattern *pattern, Term *value,
                          const MlBound **scope)
{
    Terms *terms = frame->lowering->terms;
    const MlBound *outer = *scope;
    Term *left = ml_match(frame, pattern->parts.items[0], value, scope);
    TermList left_values = {0};
    for (const MlBound *bound = *scope; bound != outer; bound = bound->outer)
        PUSH(frame->lowering->arena, left_values, map_get(&frame->values, bound->local));
    const MlBound *unused = outer;
    Term *right = ml_match(frame, pattern->parts.items[1], value, &unused);
    const MlBound *bound = *scope;
    EACH(left_value, left_values) {
        map_put(&frame->values, bound->local,
                term_if(terms, left, *left_value, map_get(&frame->values, bound->local)));
        bound = bound->outer;
    }
    return term_or(terms, left, right);
}

Term *ml_match(MlFrame *frame, const MlPattern *pattern, Term *value, const MlBound **scope)
{
    Terms *terms = frame->lowering->terms;
    if (pattern->kind == ML_PATTERN_INTEGER)
        return term_equal(terms, value, term_integer(terms, pattern->number));
    if (pattern->kind == ML_PATTERN_BOOL)
        return pattern->number ? value : term_not(terms, value);
    if (pattern->kind == ML_PATTERN_DATA)
        return match_fields(frame, pattern, value, scope);
    if (pattern->kind == ML_PATTERN_OR)
        return match_either(frame, pattern, value, scope);
    if (pattern->kind == ML_PATTERN_NAME) {
        MlBound *bound = NEW(frame->lowering->arena, MlBound);
        *bound = (MlBound){pattern->local, *scope};
        *scope = bound;
        map_put(&frame->values, pattern->local, value);
    }
    return pattern->parts.count ? ml_match(frame, pattern->parts.items[0], value, scope)
                                : term_bool(terms, true);
}

Term *ml_construct_any(Terms *terms, Constructor *constructor, TermList *fields)
{
    *fields = (TermList){0};
    EACH(field, constructor->fields)
        PUSH(terms_arena(terms), *fields, term_variable(terms, "part", (*field)->type));
    return term_construct(terms, constructor, *fields);
}

/* Whether `formula` is false in each case of its tests. In doubt, it is not. */
static bool is_impossible(Terms *terms, Term *formula, Budget *budget)
{
    if (formula->op == TERM_CONSTANT || !budget_spend(budget, 1))
        return term_is_false(formula);
    Term *test = formula;
    while (test->op == TERM_NOT || test->op == TERM_AND || test->op == TERM_OR ||
           test->op == TERM_IF)
        test = test->operands[0];
    if (test->op != TERM_IS)
        return is_impossible(terms, term_replace(terms, formula, test, term_bool(terms, false)),
                             budget) &&
               is_impossible(terms, term_replace(terms, formula, test, term_bool(terms, true)),
                             budget);
    EACH(constructor, test->operands[0]->type->constructors) {
        TermList fields;
        Term *instance = ml_construct_any(terms, *constructor, &fields);
        if (!is_impossible(terms, term_replace(terms, formula, test->operands[0], instance),
                           budget))
            return false;
    }
    return true;
}

typedef struct Arms {
    MlFrame *frame;
    const MlExpression *match;
    Term *subject;
    Term *missed; /* that none of the patterns so far, among those with no `when`, matches */
} Arms;

/* The last arm of an exhaustive match needs no test, so such a match always returns. */
static Term *test_of(Arms *arms, const MlArm *arm, const MlBound **scope)
{
    Terms *terms = arms->frame->lowering->terms;
    Term *test = ml_match(arms->frame, arm->pattern, arms->subject, scope);
    if (arm->condition)
        return test;
    arms->missed = term_and(terms, arms->missed, term_not(terms, test));
    bool is_last = arm == &arms->match->arms.items[arms->match->arms.count - 1];
    return is_last && is_impossible(terms, arms->missed, &(Budget){EXHAUSTIVENESS_STEPS})
               ? term_bool(terms, true)
               : test;
}

static MlOutcome lower_arms(Arms *arms, size_t index, MlPosition at)
{
    MlFrame *frame = arms->frame;
    Terms *terms = frame->lowering->terms;
    if (index == arms->match->arms.count)
        return ml_failure(frame, arms->match);

    const MlArm *arm = &arms->match->arms.items[index];
    MlPosition inside = at;
    Term *test = test_of(arms, arm, &inside.scope);
    Term *tested = term_bool(terms, true);
    if (arm->condition) {
        MlPosition when = {term_and(terms, at.guard, test), inside.scope, false};
        MlOutcome condition = ml_lower(frame, arm->condition, when);
        tested = term_implies(terms, test, condition.returns);
        test = term_and(terms, test, condition.value);
    }
    at = ml_assuming(terms, at, tested);
    inside.guard = term_and(terms, at.guard, test);
    if (arms->match->arms.count > 1)
        ml_add_site(frame, SITE_BRANCH, arm->body->outer, inside, NULL);
    MlOutcome then = ml_lower(frame, arm->body, inside);

    ml_descend(frame->lowering->context, arm->pattern->place);
    MlOutcome rest = lower_arms(arms, index + 1, ml_assuming(terms, at, term_not(terms, test)));
    ml_ascend(frame->lowering->context);
    MlOutcome outcome = ml_choose(terms, test, then, rest);
    outcome.returns = term_and(terms, tested, outcome.returns);
    return outcome;
}

MlOutcome ml_lower_match(MlFrame *frame, const MlExpression *match, MlPosition at)
{
    Terms *terms = frame->lowering->terms;
    TermList subject = {0};
    Term *returns = ml_lower_parts(frame, match->parts, &at, &subject);
    Arms arms = {frame, match, subject.items[0], term_bool(terms, true)};
    MlOutcome outcome = lower_arms(&arms, 0, at);
    outcome.returns = term_and(terms, returns, outcome.returns);
    return outcome;
}
