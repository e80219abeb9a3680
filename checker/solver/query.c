/* The loop of a query: check, test the model on the real meaning, and refine. */
#include "solver/query.h"

#include <stdlib.h>

#include "base/text.h"
#include "core/evaluate.h"
#include "core/rewrite.h"

enum {
    Z3_STEPS_PER_CHECK = 1500000,
    STEPS_PER_CHECK = 400,
    STEPS_PER_TERM = 8,
    STEPS_PER_EVALUATION = 200000,
    MOST_CALLS_UNFOLDED_AT_ONCE = 24,
    MOST_NEW_CALLS = 200,
};

static void stop_z3(void *resource)
{
    Solver *solver = resource;
    if (solver->integers.solver)
        Z3_solver_dec_ref(solver->z3, solver->integers.solver);
    if (solver->vectors.solver)
        Z3_solver_dec_ref(solver->z3, solver->vectors.solver);
    Z3_del_context(solver->z3);
}

static void start_z3(Solver *solver)
{
    Z3_config configuration = Z3_mk_config();
    solver->z3 = Z3_mk_context_rc(configuration);
    Z3_del_config(configuration);
    Z3_set_error_handler(solver->z3, NULL);
    arena_defer(terms_arena(solver->terms), stop_z3, solver);
}

/* A check may take this many of Z3's own counted steps. */
static void limit_checks(Solver *solver, Theory *theory, unsigned steps)
{
    Z3_context z3 = solver->z3;
    Z3_params parameters = Z3_mk_params(z3);
    Z3_params_inc_ref(z3, parameters);
    Z3_params_set_uint(z3, parameters, Z3_mk_string_symbol(z3, "rlimit"), steps);
    Z3_params_set_bool(z3, parameters, Z3_mk_string_symbol(z3, "ctrl_c"), false);
    Z3_params_set_uint(z3, parameters, Z3_mk_string_symbol(z3, "arith.solver"), 2);
    Z3_solver_set_params(z3, theory->solver, parameters);
    Z3_params_dec_ref(z3, parameters);
    theory->limit = steps;
}

static void start_theory(Solver *solver, Theory *theory)
{
    Z3_context z3 = solver->z3;
    theory->solver = Z3_mk_simple_solver(z3);
    Z3_solver_inc_ref(z3, theory->solver);
    limit_checks(solver, theory, Z3_STEPS_PER_CHECK);
}

Query query_open(Solver *solver, Theory *theory, Openness openness, Term *formula, Term *told)
{
    if (!solver->z3)
        start_z3(solver);
    if (!theory->solver)
        start_theory(solver, theory);
    Arena *arena = arena_new();
    Query query = {solver,
                   theory,
                   solver->terms,
                   solver->z3,
                   arena,
                   .openness = openness,
                   .formula = formula,
                   .told = told};
    query.terms_paid_for = terms_work(solver->terms);
    query.encoded = query.generations = query.facts = query.is_looked_into = (Map){.arena = arena};
    query.kept = Z3_mk_ast_vector(query.z3);
    Z3_ast_vector_inc_ref(query.z3, query.kept);
    query.variables = term_collect(arena, formula, TERM_VARIABLE);
    Z3_solver_push(query.z3, theory->solver);

    query_assert(&query, told);
    size_t count = query.calls.count;
    for (size_t i = 0; count <= MOST_CALLS_UNFOLDED_AT_ONCE && i < count; i++)
        unfold(&query, query.calls.items[i]);
    return query;
}

static void drop_model(Query *query)
{
    if (query->model)
        Z3_model_dec_ref(query->z3, query->model);
    query->model = NULL;
}

void query_close(Query *query)
{
    drop_model(query);
    if (query->was_interrupted) {
        Z3_solver_dec_ref(query->z3, query->theory->solver);
        query->theory->solver = NULL;
    } else {
        Z3_solver_pop(query->z3, query->theory->solver, 1);
    }
    Z3_ast_vector_dec_ref(query->z3, query->kept);
    arena_free(query->arena);
}

/* Z3 gives no expression only when it is out of memory or misused. Neither may end in a verdict. */
Z3_ast keep(Query *query, Z3_ast expression)
{
    if (!expression)
        abort();
    Z3_ast_vector_push(query->z3, query->kept, expression);
    return expression;
}

void query_state(Query *query, Z3_ast fact)
{
    Z3_solver_assert(query->z3, query->theory->solver, fact);
}

void query_assert(Query *query, Term *fact)
{
    if (!term_is_true(fact))
        query_state(query, encode(query, fact));
}

/* Z3 gives a count that is too large for an `unsigned` as a `double`. */
static int64_t steps_so_far(Z3_context z3, Z3_solver solver)
{
    int64_t steps = 0;
    Z3_stats statistics = Z3_solver_get_statistics(z3, solver);
    if (!statistics)
        abort();
    Z3_stats_inc_ref(z3, statistics);
    for (unsigned i = Z3_stats_size(z3, statistics); i-- && !steps;)
        if (string_equal(Z3_stats_get_key(z3, statistics, i), "rlimit count"))
            steps = Z3_stats_is_uint(z3, statistics, i)
                        ? Z3_stats_get_uint_value(z3, statistics, i)
                        : (int64_t)Z3_stats_get_double_value(z3, statistics, i);
    Z3_stats_dec_ref(z3, statistics);
    return steps;
}

static void charge_work(Query *query)
{
    Solver *solver = query->solver;
    int64_t work = steps_so_far(query->z3, query->theory->solver);
    budget_spend(solver->budget, work > solver->work ? work - solver->work : 0);
    solver->work = work;
}

bool query_pay_for_terms(Query *query)
{
    size_t steps = (terms_work(query->terms) - query->terms_paid_for) / 2;
    query->terms_paid_for += 2 * steps;
    return budget_spend(query->solver->budget, (int64_t)steps);
}

Z3_lbool query_check(Query *query, Z3_ast assumption)
{
    Z3_context z3 = query->z3;
    add_lemmas(query);
    relate_open_operators(query);
    drop_model(query);
    budget_spend(query->solver->budget,
                 STEPS_PER_CHECK + STEPS_PER_TERM * (int64_t)query->encoded.count);
    if (!query_pay_for_terms(query) || query->is_beyond_theory)
        return Z3_L_UNDEF;

    unsigned limit = query->is_first_try ? Z3_STEPS_PER_CHECK / 4 : Z3_STEPS_PER_CHECK;
    while (limit > STEPS_PER_CHECK && limit > query->solver->budget->steps)
        limit /= 4;
    if (limit != query->theory->limit)
        limit_checks(query->solver, query->theory, limit);
    query->solver->queries++;
    Z3_lbool result =
        Z3_solver_check_assumptions(z3, query->theory->solver, assumption != NULL, &assumption);
    if (result == Z3_L_TRUE && (query->model = Z3_solver_get_model(z3, query->theory->solver)))
        Z3_model_inc_ref(z3, query->model);
    charge_work(query);
    if (result == Z3_L_FALSE && query->was_interrupted)
        return Z3_L_UNDEF;
    query->was_interrupted |= result == Z3_L_UNDEF;
    if (result == Z3_L_UNDEF || (result == Z3_L_TRUE && !query->model))
        query->z3_gave_up = true;
    return result == Z3_L_TRUE && !query->model ? Z3_L_UNDEF : result;
}

/* Whether the model's values make the formula true by its real meaning. */
static bool confirm(Query *query, Term *formula, Map *model)
{
    Map values = {.arena = query->arena};
    query->met_long_sequence = query->met_cycle = false;
    TermList read = model_values(query, query->variables);
    for (size_t i = 0; i < read.count; i++) {
        if (!read.items[i])
            return false;
        map_put(&values, query->variables.items[i], read.items[i]);
    }
    Budget allowance = {STEPS_PER_EVALUATION};
    const Term *truth = evaluate(query->terms, formula, &values, &allowance);
    budget_spend(query->solver->budget, (STEPS_PER_EVALUATION - allowance.steps) / 2);
    if (!truth || !term_is_true(truth))
        return false;
    for (size_t i = 0; model && i < query->variables.count; i++)
        map_put(model, query->variables.items[i], map_get(&values, query->variables.items[i]));
    return true;
}

static bool refine(Query *query, TermList subjects)
{
    bool has_learnt = equate_data(query);
    has_learnt |= query->met_cycle && data_forbid_cycles(query);
    has_learnt |= instantiate_at_terms(query, subjects, REACH_NEIGHBOURS);
    EACH(subject, subjects)
        has_learnt |= unfold(query, *subject);
    has_learnt |= equate_sequences(query, subjects);
    return has_learnt || instantiate_at_terms(query, subjects, REACH_WAITING);
}

Z3_ast query_switch(Query *query, Term *assumption)
{
    if (term_is_true(assumption))
        return NULL;
    Term *literal = term_variable(query->terms, "assumed", type_bool(query->terms));
    query_assert(query, term_implies(query->terms, literal, assumption));
    return encode(query, literal);
}

Answer query_decide(Query *query, Term *assumption, unsigned rounds, Map *model)
{
    Term *whole = term_and(query->terms, assumption, query->formula);
    if (term_is_false(whole))
        return ANSWER_NO;
    Z3_ast literal = query_switch(query, assumption);
    size_t most_calls = query->calls.count + (size_t)MOST_NEW_CALLS * (literal ? 4 : 1);
    for (unsigned round = 0; round < rounds && query->calls.count <= most_calls; round++) {
        Z3_lbool result = query_check(query, literal);
        if (result != Z3_L_TRUE)
            return result == Z3_L_FALSE ? ANSWER_NO : ANSWER_UNKNOWN;

        /* Long sequences are dear to read and to test, so they wait until all else is said. */
        query->reads_long_sequences = false;
        if (confirm(query, whole, model))
            return ANSWER_YES;
        TermList subjects = relevant_subjects(query, TERM_LIST(query->told, assumption));
        if (refine(query, subjects))
            continue;
        query->reads_long_sequences = query->met_long_sequence;
        if (query->reads_long_sequences && confirm(query, whole, model))
            return ANSWER_YES;
        if (!instantiate_at_numbers(query, subjects, literal != NULL))
            break;
    }
    return ANSWER_UNKNOWN;
}
