/* Ruling out hazards. Most are ruled out in their own function, for all arguments and draws. The
 * others need a search of the runs that call it. */
#include "coverage/checker.h"
#include "coverage/runs/explore.h"

static const Hazard *first_possible(Checker *checker, Hazards hazards, Term *given)
{
    Terms *terms = checker->terms;
    EACH(hazard, hazards)
        if (!solver_proves(checker->solver,
                           term_implies(terms, given, term_not(terms, hazard->guard))))
            return hazard;
    return NULL;
}

static const Hazard *hazard_in_body(Checker *checker, const Body *body, Term *given)
{
    if (!body->hazards.count)
        return NULL;
    Term *known = term_and(checker->terms, given, draws_hold(checker->terms, body));
    return first_possible(checker, body->hazards, known);
}

static const Hazard *hazard_in_functions(Checker *checker, Functions functions)
{
    EACH(function, functions) {
        void *known = map_get(&checker->hazards, *function);
        if (!known) {
            Term *always = term_bool(checker->terms, true);
            const Hazard *hazard = hazard_in_body(checker, &(*function)->body, always);
            known = hazard ? (void *)hazard : checker;
            map_put(&checker->hazards, *function, known);
        }
        if (known != checker)
            return known;
    }
    return NULL;
}

static const Hazard *hazard_below(Checker *checker, const Function *function)
{
    Arena *scratch = arena_new();
    const Hazard *hazard =
        hazard_in_functions(checker, reached_with(checker, scratch, function, TRAIT_HAZARD));
    arena_free(scratch);
    return hazard;
}

const Hazard *hazard_alone(Checker *checker, const Function *function)
{
    Function *itself = (Function *)function;
    const Hazard *hazard = hazard_in_functions(checker, (Functions){&itself, 1, 0});
    return hazard ? hazard : hazard_below(checker, function);
}

const Hazard *hazard_in_runs(Checker *checker, const Function *generator, TermList arguments,
                             Term *given)
{
    const Hazard *hazard = hazard_alone(checker, generator);
    return hazard && search_for_hazard(checker, generator, arguments, given) == ANSWER_NO ? NULL
                                                                                          : hazard;
}

static const Hazard *hazard_within_requires(Checker *checker, const Function *function)
{
    const Spec *spec = spec_of(checker, function);
    Terms *terms = checker->terms;
    return hazard_in_body(checker, &function->body,
                          spec ? spec_requires(terms, spec, function->parameters)
                               : term_bool(terms, true));
}

const Hazard *hazard_to_report(Checker *checker, const Spec *spec)
{
    const Function *generator = spec->generator;
    Term *required = spec_requires(checker->terms, spec, generator->parameters);
    const Hazard *any = hazard_in_runs(checker, generator, generator->parameters, required);
    const Hazard *likely = any ? hazard_within_requires(checker, generator) : NULL;
    Functions callees = reached_with(checker, checker->arena, generator, TRAIT_HAZARD);
    for (size_t i = 0; any && !likely && i < callees.count; i++)
        likely = hazard_within_requires(checker, callees.items[i]);
    return likely ? likely : any;
}

const Hazard *hazard_in_clauses(Checker *checker, Clauses clauses, Term *given)
{
    EACH(clause, clauses) {
        Body body = {.returns = clause->holds, .result = given, .hazards = clause->hazards};
        const Hazard *hazard = first_possible(checker, clause->hazards, given);
        hazard =
            hazard ? hazard : hazard_in_functions(checker, body_reachable(checker->arena, &body));
        if (hazard)
            return hazard;
    }
    return NULL;
}
