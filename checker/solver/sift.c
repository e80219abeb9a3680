/* Proving many goals from one hypothesis, in one query. Each goal has a flag, and Z3 is asked for a
 * model in which some flag is false. A model that no refinement rules out costs the goals that it
 * breaks. It is never confirmed, so this is quick, and it may lose a goal that is true. */
#include "core/rewrite.h"
#include "solver/query.h"
#include "solver/tighten.h"

enum { MOST_ROUNDS = 20, DEEPEST_UNFOLDING = 4, LAST_GENERATION = 2 };

typedef struct Sieve {
    Query query;
    TermList goals, flags; /* those that are left */
    Map depths;            /* call -> the number of unfoldings that brought it in, as a term */
} Sieve;

/* A loop could be unfolded for ever, and a step of an induction needs only its first passes. */
static bool unfold_shallow(Sieve *sieve, Term *subject)
{
    Query *query = &sieve->query;
    const Term *known = map_get(&sieve->depths, subject);
    Wide depth = known ? known->min : 0;
    size_t before = query->calls.count;
    if (depth >= DEEPEST_UNFOLDING || !unfold(query, subject))
        return false;
    for (size_t i = before; i < query->calls.count; i++)
        map_put(&sieve->depths, query->calls.items[i], term_integer(query->terms, depth + 1));
    return true;
}

static bool refine(Sieve *sieve)
{
    Query *query = &sieve->query;
    TermList subjects = relevant_subjects(query, TERM_LIST(query->told));
    bool has_learnt = equate_data(query);
    has_learnt |= instantiate_at_terms(query, subjects, REACH_MATCHES);
    EACH(subject, subjects)
        has_learnt |= unfold_shallow(sieve, *subject);
    has_learnt |= equate_sequences(query, subjects);
    return has_learnt || instantiate_at_terms(query, subjects, REACH_NEIGHBOURS) ||
           instantiate_at_terms(query, subjects, REACH_WAITING);
}

static void drop_broken(Sieve *sieve)
{
    size_t kept = 0;
    for (size_t i = 0; i < sieve->goals.count; i++) {
        if (!model_holds(&sieve->query, sieve->flags.items[i]))
            continue;
        sieve->goals.items[kept] = sieve->goals.items[i];
        sieve->flags.items[kept++] = sieve->flags.items[i];
    }
    sieve->goals.count = sieve->flags.count = kept < sieve->goals.count ? kept : 0;
}

/* False if Z3 gives no answer. */
static bool sift(Sieve *sieve)
{
    Query *query = &sieve->query;
    while (sieve->goals.count) {
        Z3_ast some_fails =
            query_switch(query, term_not(query->terms, term_all(query->terms, sieve->flags)));
        Z3_lbool result = query_check(query, some_fails);
        for (size_t i = 0; result == Z3_L_TRUE && i < MOST_ROUNDS && refine(sieve); i++)
            result = query_check(query, some_fails);
        if (result != Z3_L_TRUE)
            return result == Z3_L_FALSE;
        drop_broken(sieve);
    }
    return true;
}

/* A goal that needs refinement may have its flag set although the model breaks it, so that one
 * such goal is looked into at a time. */
static Term *flag_goals(Terms *terms, Sieve *sieve)
{
    Arena *arena = terms_arena(terms);
    TermList links = {0};
    EACH(goal, sieve->goals) {
        Term *flag = term_variable(terms, "holds", type_bool(terms));
        PUSH(arena, sieve->flags, flag);
        PUSH(arena, links,
             (*goal)->level || (*goal)->has_call ? term_implies(terms, *goal, flag)
                                                 : term_equal(terms, *goal, flag));
    }
    return term_all(terms, links);
}

/* Z3 is slow to see that hard operators agree on equal operands. The equations themselves stay, for
 * the ranges of the variables that are gone. */
static Term *merged(Terms *terms, Term *formula, Term *given)
{
    TermList conjuncts = term_conjuncts(terms_arena(terms), given), equations = {0};
    EACH(conjunct, conjuncts)
        if ((*conjunct)->op == TERM_EQUAL &&
            term_is_true(with_equals_merged(terms, *conjunct, given)))
            PUSH(terms_arena(terms), equations, *conjunct);
    return term_and(terms, term_all(terms, equations), with_equals_merged(terms, formula, given));
}

static bool is_known(Solver *solver, Term *given, Term *goal)
{
    const TermList *known = map_get(&solver->consequences, given);
    return term_is_true(goal) || (known && term_list_contains(*known, goal));
}

static void remember(Solver *solver, Term *given, TermList goals)
{
    Arena *arena = terms_arena(solver->terms);
    if (!map_get(&solver->consequences, given))
        map_put(&solver->consequences, given, NEW(arena, TermList));
    EACH(goal, goals)
        PUSH(arena, *(TermList *)map_get(&solver->consequences, given), *goal);
}

/* False if Z3 gives no answer. */
static bool prove_some(Solver *solver, Term *given, TermList goals, Theory *theory,
                       Openness openness)
{
    Terms *terms = solver->terms;
    Sieve sieve = {.goals = {0}};
    EACH(goal, goals)
        if (!is_known(solver, given, *goal))
            term_list_add(terms_arena(terms), &sieve.goals, *goal);
    if (!sieve.goals.count || budget_is_spent(solver->budget))
        return true;

    Term *formula = term_and(terms, given, flag_goals(terms, &sieve));
    formula = merged(terms, formula, given);
    sieve.query = query_open(solver, theory, openness, formula, tightened(terms, formula));
    sieve.query.is_first_try = true;
    sieve.query.last_generation = LAST_GENERATION;
    sieve.depths = (Map){.arena = sieve.query.arena};
    bool has_answer = sift(&sieve);
    query_close(&sieve.query);
    if (has_answer)
        remember(solver, given, sieve.goals);
    return has_answer;
}

/* One goal that is too hard for Z3 must not take the others with it. */
static void prove_apart(Solver *solver, Term *given, TermList goals)
{
    size_t half = goals.count / 2;
    TermList halves[] = {{goals.items, half, 0}, {goals.items + half, goals.count - half, 0}};
    for (size_t i = 0; half && i < COUNT_OF(halves); i++)
        if (!prove_some(solver, given, halves[i], &solver->integers, OPEN_PRODUCTS))
            prove_apart(solver, given, halves[i]);
}

static void prove_exactly(Solver *solver, Term *given, TermList goals, bool has_bits)
{
    if (prove_some(solver, given, goals, &solver->integers, OPEN_PRODUCTS) ||
        (has_bits && prove_some(solver, given, goals, &solver->vectors, OPEN_NOTHING)))
        return;
    TermList open = {0};
    EACH(goal, goals)
        if (!is_known(solver, given, *goal))
            term_list_add(terms_arena(solver->terms), &open, *goal);
    prove_apart(solver, given, open);
}

TermList solver_sift(Solver *solver, Term *given, TermList goals)
{
    Term *whole = term_and(solver->terms, given, term_all(solver->terms, goals));
    bool has_bits = has_hard_operator(whole);
    if (has_bits)
        prove_some(solver, given, goals, &solver->integers, OPEN_ALL_HARD);
    if (!has_hash(whole))
        prove_exactly(solver, given, goals, has_bits);
    TermList proved = {0};
    EACH(goal, goals)
        if (is_known(solver, given, *goal))
            PUSH(terms_arena(solver->terms), proved, *goal);
    return proved;
}

bool solver_entails(Solver *solver, Term *given, Term *goal)
{
    Terms *terms = solver->terms;
    return solver_sift(solver, given, TERM_LIST(goal)).count ||
           solver_try(solver, merged(terms, term_and(terms, given, term_not(terms, goal)), given),
                      NULL) == ANSWER_NO;
}
