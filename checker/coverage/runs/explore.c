#include "coverage/runs/explore.h"

#include "core/rewrite.h"
#include "coverage/loops/loops.h"
#include "coverage/runs/explorer.h"
#include "solver/shrink.h"

enum {
    MOST_ROUNDS = 40,
    MOST_BLIND_ROUNDS = 5,
    MOST_HAZARD_ROUNDS = 7,
    MOST_OPENED = 1200,
    DEEPEST_CASE = 3
};

/* `goal` of `result`. A predicate is unfolded more simply on each case than on a choice of them. */
static Term *by_cases(Terms *terms, Term *goal, Term *value, Term *result, unsigned depth)
{
    if (result->op != TERM_IF || !goal->has_call || !depth)
        return term_replace(terms, goal, value, result);
    Term *then = by_cases(terms, goal, value, result->operands[1], depth - 1);
    return term_if(terms, result->operands[0], then,
                   by_cases(terms, goal, value, result->operands[2], depth - 1));
}

/* The runs that give `value` if that is a value, and otherwise one for which `goal` holds. */
static Effect runs_to(Explorer *explorer, Term *value, Term *goal, bool is_closed)
{
    Checker *checker = explorer->walker.checker;
    Terms *terms = checker->terms;
    Effect effect = walk_root(explorer, value->is_value ? value : NULL, is_closed);
    Term *is_met = value->is_value ? equal_by_cells(terms, effect.result, value)
                                   : by_cases(terms, goal, value, effect.result, DEEPEST_CASE);
    bool has_summaries =
        !is_closed && reaches(checker, explorer->root.function, TRAIT_DRAWING_LOOP);
    if (value->is_value && has_summaries)
        is_met = term_and(terms, is_met, has_lengths_of(checker, effect.result, value));
    if (!value->is_value && has_summaries)
        is_met =
            term_all(terms, TERM_LIST(is_met, facts_of_built_lists(checker, goal, effect.result),
                                      facts_of_folds(checker, term_and(terms, effect.holds, is_met),
                                                     goal, explorer->walker.histories)));
    return (Effect){term_and(terms, effect.holds, is_met), effect.result, NULL};
}

static Witness read_witness(Explorer *explorer, Term *result, const Map *model)
{
    Checker *checker = explorer->walker.checker;
    Witness witness = {values_in(checker->terms, explorer->root.arguments, model),
                       value_in(checker->terms, result, model),
                       {0}};
    EACH(event, explorer->events) {
        if (!holds_in(checker->terms, event->is_reached, model))
            continue;
        Draw draw = event->draw;
        draw.value = value_in(checker->terms, draw.value, model);
        PUSH(checker->arena, witness.draws, draw);
    }
    return witness;
}

/* A run through open calls alone. */
static Answer find_real_run(Explorer *explorer, Term *value, Term *goal, Witness *witness)
{
    Checker *checker = explorer->walker.checker;
    explorer->walker.unknowns.count = 0;
    Effect runs = runs_to(explorer, value, goal, true);
    if (!witness)
        return solver_solve(checker->solver, runs.holds, NULL);

    TermList small = VECTOR_COPY(checker->arena, explorer->root.arguments);
    EACH(unknown, explorer->walker.unknowns)
        PUSH(checker->arena, small, *unknown);
    Map model = {.arena = checker->arena};
    Answer answer = solver_solve_small(checker->solver, runs.holds, small, &model);
    if (answer == ANSWER_YES)
        *witness = read_witness(explorer, runs.result, &model);
    return answer == ANSWER_YES && !witness->value ? ANSWER_UNKNOWN : answer;
}

static Answer search(Explorer *explorer, Term *value, Term *goal, Witness *witness)
{
    Checker *checker = explorer->walker.checker;
    size_t blind_rounds = 0;
    for (size_t round = 0; round < MOST_ROUNDS && explorer->opened < MOST_OPENED; round++) {
        Map model = {.arena = checker->arena};
        Term *runs = runs_to(explorer, value, goal, false).holds;
        bool is_exact = !explorer->frontier.count && term_is_true(explorer->is_real);
        Answer answer = (is_exact ? solver_solve : solver_try)(checker->solver, runs, &model);
        if (answer == ANSWER_NO || (is_exact && (answer == ANSWER_UNKNOWN || !witness)))
            return answer;
        size_t opened = open_frontier(explorer, answer == ANSWER_YES ? &model : NULL);
        if (find_real_run(explorer, value, goal, witness) == ANSWER_YES)
            return ANSWER_YES;
        blind_rounds += answer == ANSWER_UNKNOWN && !value->is_value;
        if (!opened || blind_rounds == MOST_BLIND_ROUNDS || budget_is_spent(&checker->budget))
            break;
    }
    return ANSWER_UNKNOWN;
}

Answer search_for_value(Checker *checker, Function *generator, TermList arguments, Term *value,
                        Specs *assumed)
{
    if (!function_has_body(generator))
        return ANSWER_UNKNOWN;
    Explorer explorer = explorer_for(checker, generator, arguments, assumed);
    return search(&explorer, value, NULL, NULL);
}

/* Where the callees' specs are enough, the work does not grow with what lies below them. */
static bool is_ruled_out_by_specs(Explorer explorer, Term *value, Term *goal)
{
    Checker *checker = explorer.walker.checker;
    bool is_deep = false;
    EACH(step, explorer.root.function->body.steps)
        is_deep |= step->kind == STEP_CALL && !is_recursive(checker, step->callee) &&
                   reaches(checker, step->callee, TRAIT_ANY) && spec_of(checker, step->callee);
    if (!is_deep)
        return false;
    Specs assumed = {0}, *outer = explorer.assumed;
    explorer.assumed = &assumed;
    explorer.takes_specs = true;
    if (solver_glance(checker->solver, runs_to(&explorer, value, goal, false).holds, NULL) !=
        ANSWER_NO)
        return false;
    add_assumed(checker, outer, assumed);
    return true;
}

Answer search_for_breach(Checker *checker, Spec *spec, Witness *witness, Specs *assumed)
{
    Terms *terms = checker->terms;
    TermList parameters = spec->generator->parameters;
    Explorer explorer = explorer_for(checker, spec->generator, parameters, assumed);
    explorer.uses_own_only = true;
    Term *is_forbidden = term_not(terms, spec_permits(terms, spec, parameters, spec->value));
    Term *goal = term_and(terms, spec_requires(terms, spec, parameters), is_forbidden);
    return is_ruled_out_by_specs(explorer, spec->value, goal)
               ? ANSWER_NO
               : search(&explorer, spec->value, goal, witness);
}

Answer search_for_hazard(Checker *checker, const Function *generator, TermList arguments,
                         Term *given)
{
    Terms *terms = checker->terms;
    Specs assumed = {0};
    Explorer explorer = explorer_for(checker, generator, arguments, &assumed);
    explorer.walker.hunts_hazards = true;
    for (size_t round = 0; round < MOST_HAZARD_ROUNDS && !budget_is_spent(&checker->budget);
         round++) {
        Map model = {.arena = checker->arena};
        Term *meets = walk_root(&explorer, NULL, false).meets;
        Answer answer = solver_try(checker->solver, term_and(terms, given, meets), &model);
        if (answer == ANSWER_NO || !open_frontier(&explorer, answer == ANSWER_YES ? &model : NULL))
            return answer;
    }
    return ANSWER_UNKNOWN;
}

static Term *runs_to_value(Checker *checker, Spec *spec, bool trusts_names)
{
    Specs assumed = {0};
    Explorer explorer =
        explorer_for(checker, spec->generator, spec->generator->parameters, &assumed);
    explorer.trusts_names = trusts_names;
    Effect runs = walk_root(&explorer, NULL, false);
    return term_and(checker->terms, runs.holds,
                    equal_by_cells(checker->terms, runs.result, spec->value));
}

static Term *runs_to_hazard(Checker *checker, const Function *generator)
{
    Explorer explorer = explorer_for(checker, generator, generator->parameters, &(Specs){0});
    explorer.walker.hunts_hazards = true;
    return walk_root(&explorer, NULL, false).meets;
}

/* A run that meets a hazard may produce anything. Without those, that recursive calls give only
 * named values may be assumed once it is shown to be inductive. */
Term *production_at_most(Checker *checker, Spec *spec)
{
    Terms *terms = checker->terms;
    TermList parameters = spec->generator->parameters;
    if (hazard_in_runs(checker, spec->generator, parameters,
                       spec_requires(terms, spec, parameters)))
        return term_or(terms, runs_to_value(checker, spec, false),
                       runs_to_hazard(checker, spec->generator));
    if (is_recursive(checker, spec->generator)) {
        Term *runs = runs_to_value(checker, spec, true);
        if (solver_proves(
                checker->solver,
                term_implies(terms, term_and(terms, spec_requires(terms, spec, parameters), runs),
                             spec_names(terms, spec, parameters, spec->value))))
            return runs;
    }
    return runs_to_value(checker, spec, false);
}
