/* Specs for recursive helpers that have none. What the caller's spec says of the helper's result is
 * restated over the helper's parameters. It is only a conjecture until it is proved like any other.
 */
#include "core/rewrite.h"
#include "coverage/checker.h"
#include "coverage/lemmas/lemmas.h"

enum { LARGEST_RESTATED = 24 };

typedef struct CallSite {
    Checker *checker;
    Terms *terms;
    const Spec *caller;
    const Step *step;
    Term *value; /* stands for the helper's result */
} CallSite;

Spec *spec_of(const Checker *checker, const Function *function)
{
    Spec *spec = function->spec;
    if (spec && spec->state == SPEC_READY && spec->generator == function)
        return spec;
    return map_get(&checker->conjectures, function);
}

/* A constant argument stands for its parameter only where it is passed on or compared with. */
static Term *with_parameters(const CallSite *site, Term *term)
{
    Terms *terms = site->terms;
    TermList arguments = site->step->operands, parameters = site->step->callee->parameters;
    if (term->is_value || term_is_binder(term))
        return term;
    TermList operands = VECTOR_COPY(site->checker->arena, term_operands(term));
    bool takes_constants = term->op == TERM_APPLY || term->op == TERM_RETURNS ||
                           ((term->op == TERM_AT_MOST || term->op == TERM_EQUAL) && term->has_call);
    for (size_t i = 0, next = 0; i < operands.count; i++) {
        Term **operand = &operands.items[i];
        size_t at = next;
        while (takes_constants && at < arguments.count && arguments.items[at] != *operand)
            at++;
        bool is_passed = takes_constants && at < arguments.count && (*operand)->is_value;
        next = is_passed ? at + 1 : next;
        *operand = is_passed ? parameters.items[at] : with_parameters(site, *operand);
    }
    return term_rebuild(terms, term, operands);
}

/* The conjuncts that can be said over the helper's parameters and result. */
static TermList restated(const CallSite *site, Term *formula, bool about_value)
{
    Arena *arena = site->checker->arena;
    TermList parameters = site->step->callee->parameters, kept = {0};
    TermList from = {0}, to = {0};
    for (size_t i = 0; i <= parameters.count; i++) {
        Term *argument =
            i < parameters.count ? site->step->operands.items[i] : site->step->variable;
        if (argument->is_value)
            continue;
        PUSH(arena, from, argument);
        PUSH(arena, to, i < parameters.count ? parameters.items[i] : site->value);
    }
    TermList conjuncts = term_conjuncts(arena, term_replace_all(site->terms, formula, from, to));
    EACH(conjunct, conjuncts) {
        TermList variables = term_collect(arena, *conjunct, TERM_VARIABLE);
        bool is_own = term_list_contains(variables, site->value) == about_value;
        EACH(variable, variables)
            is_own &= *variable == site->value || term_list_contains(parameters, *variable);
        if (is_own && term_size(*conjunct) < LARGEST_RESTATED)
            PUSH(arena, kept, with_parameters(site, *conjunct));
    }
    return kept;
}

/* What holds at the call and at each of the helper's own recursive calls. */
static Term *infer_requires(const CallSite *site, Term *given)
{
    Checker *checker = site->checker;
    Terms *terms = site->terms;
    const Function *helper = site->step->callee;
    TermList candidates = restated(site, given, false);
    EACH(a, helper->parameters) {
        if ((*a)->type->kind != TYPE_INTEGER)
            continue;
        PUSH(checker->arena, candidates, term_at_most(terms, term_integer(terms, 0), *a));
        PUSH(checker->arena, candidates, term_less(terms, term_integer(terms, 0), *a));
        EACH(b, helper->parameters)
            if (*a != *b && (*b)->type->kind == TYPE_INTEGER)
                PUSH(checker->arena, candidates, term_less(terms, *a, *b));
    }
    Conjectures conjectures = {0};
    EACH(candidate, candidates) {
        Term *at_call =
            term_replace_all(terms, *candidate, helper->parameters, site->step->operands);
        if (!solver_proves(checker->solver, term_implies(terms, given, at_call)))
            continue;
        Term *goal = term_bool(terms, true);
        EACH(step, helper->body.steps)
            if (step->callee == helper)
                goal = term_and(terms, goal,
                                term_implies(terms, step->guard,
                                             term_replace_all(terms, *candidate, helper->parameters,
                                                              step->operands)));
        PUSH(checker->arena, conjectures,
             (Conjecture){.statement = *candidate, .hypothesis = *candidate, .goal = goal});
    }
    return conjunction_of(checker,
                          keep_inductive(checker, draws_hold(terms, &helper->body), conjectures));
}

static Clauses one_clause(const CallSite *site, Term *holds)
{
    Clauses clauses = {0};
    PUSH(site->checker->arena, clauses,
         (Clause){.holds = holds, .place = site->step->place, .text = ""});
    return clauses;
}

static Spec *conjecture_spec(const CallSite *site)
{
    Terms *terms = site->terms;
    const Spec *caller = site->caller;
    const Body *body = &caller->generator->body;
    TermList parameters = caller->generator->parameters;
    Term *result = term_assuming(terms, body->result, site->step->guard);
    Term *given = term_all(terms, TERM_LIST(spec_requires(terms, caller, parameters),
                                            draws_hold(terms, body), site->step->guard));

    Spec *spec = NEW(site->checker->arena, Spec);
    Term *always = term_bool(terms, true);
    *spec = (Spec){.name = site->step->callee->name,
                   .place = site->step->callee->place,
                   .generator = site->step->callee,
                   .value = site->value,
                   .valid_arguments = always,
                   .valid_value = always,
                   .requires = one_clause(site, infer_requires(site, given))};
    spec->covers = one_clause(
        site, term_all(terms, restated(site, spec_names(terms, caller, parameters, result), true)));
    if (caller->only.count)
        spec->only = one_clause(
            site,
            term_all(terms, restated(site, spec_permits(terms, caller, parameters, result), true)));
    return spec;
}

/* In `build(src, gamut_range(src, 0, tallest))`, the helper is likely to cover at the largest size
 * all that the caller does. */
static const Step *at_largest_sizes(Checker *checker, const Spec *caller, const Step *call)
{
    const Body *body = &caller->generator->body;
    Term *named = spec_names(checker->terms, caller, caller->generator->parameters, body->result);
    Step *largest = arena_copy(checker->arena, call, 1, sizeof *call);
    largest->operands = VECTOR_COPY(checker->arena, call->operands);
    EACH(step, body->steps)
        EACH(argument, largest->operands)
            if (step->kind == STEP_RANGE && *argument == step->variable &&
                !term_mentions(named, step->variable))
                *argument = step->operands.items[1];
    return largest;
}

void conjecture_helper_specs(Checker *checker, const Spec *caller)
{
    EACH(step, caller->generator->body.steps) {
        Function *helper = step->callee;
        if (step->kind != STEP_CALL || helper->loop || !function_has_body(helper) ||
            spec_of(checker, helper) || !is_recursive(checker, helper) ||
            same_group(checker, caller->generator, helper))
            continue;
        CallSite site = {checker, checker->terms, caller, at_largest_sizes(checker, caller, step),
                         term_variable(checker->terms, "result", helper->result_type)};
        map_put(&checker->conjectures, helper, conjecture_spec(&site));
    }
}
