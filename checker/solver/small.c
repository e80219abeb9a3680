/* Finding models. Left alone, Z3 may chase ever larger values through the unfoldings, so the search
 * puts limits on their size and widens them. */
#include "core/nodes.h"
#include "core/rewrite.h"
#include "solver/query.h"
#include "solver/shrink.h"

enum { OPEN_ROUNDS = 10, LIMITED_ROUNDS = 60, MOST_MEASURES = 10 };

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
} Search;

/* Keeps the first limit on `measured` under which there is a model. */
static void tighten(Search *search, Term *measured, const int *limits, size_t count)
{
    Query *query = search->query;
    Terms *terms = query->terms;
    for (size_t i = 0; i < count && !query->z3_gave_up; i++) {
        Term *most = term_integer(terms, limits[i]);
        Term *limit = term_between(terms, term_negate(terms, most), measured, most);
        Term *all = term_and(terms, search->limits, limit);
        bool is_met = search->has_model && holds_in(terms, limit, &search->model);
        if (is_met || query_decide(query, all, LIMITED_ROUNDS, &search->model) == ANSWER_YES) {
            search->limits = all;
            search->has_model = true;
            return;
        }
        if (term_is_true(limit))
            return;
    }
}

static Answer find(Query *query, TermList small, bool wants_small, Map *model)
{
    Terms *terms = query->terms;
    Search search = {query, term_bool(terms, true), {.arena = query->arena}, false};
    Answer answer = query_decide(query, search.limits, OPEN_ROUNDS, &search.model);
    if (answer == ANSWER_NO)
        return answer;
    search.has_model = answer == ANSWER_YES;

    if (wants_small || !search.has_model) {
        Measures measures = measure(query, search.has_model ? small : query->variables);
        tighten(&search, measures.size, size_limits, COUNT_OF(size_limits));
        EACH(number, measures.numbers)
            if (wants_small || !search.has_model)
                tighten(&search, *number, magnitude_limits, COUNT_OF(magnitude_limits));
    }
    if (!search.has_model)
        return query->z3_gave_up ? ANSWER_UNKNOWN
                                 : query_decide(query, search.limits, OPEN_ROUNDS, model);
    if (wants_small)
        shrink_model(terms, query->formula, small, &search.model, query->solver->budget);
    for (size_t i = 0; model && i < query->variables.count; i++)
        map_put(model, query->variables.items[i],
                map_get(&search.model, query->variables.items[i]));
    return ANSWER_YES;
}

Answer query_find(Query *query, Map *model)
{
    return find(query, query->variables, false, model);
}

Answer query_find_small(Query *query, TermList small, Map *model)
{
    return find(query, small, true, model);
}
