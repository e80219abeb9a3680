/* Finding models. Left alone, Z3 may chase ever larger values through the unfoldings, so the search
 * puts limits on their size and widens them. */
#include "core/nodes.h"
#include "core/rewrite.h"
#include "solver/narrow.h"
#include "solver/query.h"
#include "solver/shrink.h"

enum {
    FIRST_ROUNDS = 3,
    LATER_ROUNDS = 14,
    LIMITED_ROUNDS = 60,
    PROOF_ROUNDS = 4,
    FEW_STEPS = 60000,
    MANY_STEPS = 1500000,
    MOST_MEASURES = 10
};

static const int size_limits[] = {0, 1, 2, 3, 4, 6, 9, 16, 40, 130, 1100, 5000};
static const int magnitude_limits[] = {0, 1, 4, 32, 1024};

typedef struct Measures {
    Term *size;       /* nodes and elements, in all */
    TermList numbers; /* the integers that are in no recursive type or sequence */
} Measures;

static Measures measure(Query *query, TermList variables)
{
    Terms *terms = query->terms;
    Term *zero = term_integer(terms, 0);
    Measures measures = {zero, {0}};
    EACH(variable, variables) {
        if (!term_list_contains(query->variables, *variable))
            continue;
        measures.size = term_add(terms, measures.size, term_extent(terms, *variable));
        Parts parts = term_parts(query->arena, terms, *variable, 0);
        EACH(part, parts)
            if (part->term->type->kind == TYPE_INTEGER && measures.numbers.count < MOST_MEASURES)
                PUSH(query->arena, measures.numbers,
                     term_if(terms, part->is_present, part->term, zero));
    }
    return measures;
}

typedef struct Search {
    Query *query;
    Term *limits; /* that are kept so far */
    Map model;
    bool has_model;
    bool is_least; /* it was found by enumeration, smallest first */
} Search;

/* Keeps the first limit on `measured` under which there is a model. */
static void tighten(Search *search, Term *measured, const int *limits, size_t count)
{
    Query *query = search->query;
    Terms *terms = query->terms;
    bool gave_up = query->z3_gave_up;
    query->z3_gave_up = false;
    for (size_t i = 0; i < count && !query->z3_gave_up; i++) {
        Term *most = term_integer(terms, limits[i]);
        Term *limit = term_between(terms, term_negate(terms, most), measured, most);
        Term *all = term_and(terms, search->limits, limit);
        bool is_met = search->has_model && holds_in(terms, limit, &search->model);
        if (is_met || query_decide(query, all, LIMITED_ROUNDS, &search->model) == ANSWER_YES) {
            search->limits = all;
            search->has_model = true;
            break;
        }
        if (term_is_true(limit))
            break;
    }
    query->z3_gave_up |= gave_up;
}

static Answer decide_openly(Search *search, unsigned rounds)
{
    Answer answer =
        query_decide(search->query, term_bool(search->query->terms, true), rounds, &search->model);
    search->has_model = answer == ANSWER_YES;
    return answer;
}

static bool enumerate(Search *search, int64_t steps)
{
    Query *query = search->query;
    Budget *budget = query->solver->budget,
           allowance = {steps < budget->steps ? steps : budget->steps};
    budget->steps -= allowance.steps;
    search->has_model = search->is_least = find_by_narrowing(
        query->terms, query->formula, query->variables, &search->model, &allowance);
    budget->steps += allowance.steps;
    return search->has_model;
}

/* A proof needs the question open, and a model is best found under a limit, so they take turns. */
static Answer find_any(Search *search, Effort effort)
{
    Query *query = search->query;
    Answer answer = decide_openly(search, FIRST_ROUNDS);
    if (answer != ANSWER_UNKNOWN || (query->z3_gave_up && effort == EFFORT_PROVE))
        return answer;
    if (effort != EFFORT_PROVE && enumerate(search, FEW_STEPS))
        return ANSWER_YES;
    answer = query->z3_gave_up
                 ? answer
                 : decide_openly(search, effort == EFFORT_PROVE ? PROOF_ROUNDS : LATER_ROUNDS);
    if (answer != ANSWER_UNKNOWN || effort != EFFORT_SEARCH)
        return answer;

    if (enumerate(search, MANY_STEPS))
        return ANSWER_YES;
    Measures measures = measure(query, query->variables);
    tighten(search, measures.size, size_limits, COUNT_OF(size_limits));
    if (!search->has_model) {
        Term *total = term_integer(query->terms, 0);
        EACH(number, measures.numbers)
            total = term_add(query->terms, total,
                             term_max(query->terms, *number, term_negate(query->terms, *number)));
        tighten(search, total, magnitude_limits + 2, COUNT_OF(magnitude_limits) - 2);
    }
    return search->has_model ? ANSWER_YES : ANSWER_UNKNOWN;
}

static void make_small(Search *search, TermList small)
{
    Query *query = search->query;
    if (!search->is_least && !enumerate(search, FEW_STEPS / 8)) {
        search->has_model = true;
        Measures measures = measure(query, small);
        if (term_is_true(search->limits))
            tighten(search, measures.size, size_limits, COUNT_OF(size_limits));
        EACH(number, measures.numbers)
            tighten(search, *number, magnitude_limits, COUNT_OF(magnitude_limits));
    }
    shrink_model(query->terms, query->formula, small, &search->model, query->solver->budget);
}

Answer query_find(Query *query, Effort effort, TermList small, Map *model)
{
    Search search = {query, term_bool(query->terms, true), {.arena = query->arena}, false, false};
    Answer answer = find_any(&search, effort);
    if (answer == ANSWER_YES && small.count)
        make_small(&search, small);
    for (size_t i = 0; answer == ANSWER_YES && model && i < query->variables.count; i++)
        map_put(model, query->variables.items[i],
                map_get(&search.model, query->variables.items[i]));
    return answer;
}
