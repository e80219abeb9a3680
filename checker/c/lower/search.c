/* A loop that draws nothing and changes only counters is a search: its last pass is the first one
 * that does not go round. */
#include "c/lower/loop.h"
#include "core/linear.h"
#include "core/rewrite.h"

typedef struct Search {
    Machine *machine;
    Term *index, *low;
    TermList counters, values; /* each counter as a term over the index */
} Search;

/* The index is the first counter that goes up by one, and else the number of passes. */
static bool choose_index(Search *search, Threads needed)
{
    Terms *terms = search->machine->terms;
    EACH(each, needed) {
        const Thread *thread = *each;
        Wide step = 0;
        if (thread->next != thread->variable &&
            (thread->next->type->kind != TYPE_INTEGER ||
             !terms_differ_by(thread->next, thread->variable, &step)))
            return false;
        if (step == 1 && !search->index) {
            search->index = term_variable(terms, thread->name, thread->variable->type);
            search->low = thread->initial;
        }
    }
    if (!search->index) {
        search->index = term_variable(
            terms, "pass", type_integer(terms, "size_t", 0, wide_power(POINTER_BITS + 1)));
        search->low = term_integer(terms, 0);
    }
    return true;
}

static void express_counters(Search *search, Threads needed)
{
    Machine *machine = search->machine;
    Terms *terms = machine->terms;
    Term *passes = term_subtract(terms, search->index, search->low);
    EACH(each, needed) {
        const Thread *thread = *each;
        Wide step = 0;
        Term *value = thread->initial;
        if (thread->next != thread->variable &&
            terms_differ_by(thread->next, thread->variable, &step))
            value = term_add(terms, value, term_scale(terms, step, passes));
        PUSH(machine->arena, search->counters, thread->variable);
        PUSH(machine->arena, search->values, value);
    }
}

/* The least index at which `condition` fails, if it is an upper bound on the index; else NULL. */
static Term *bound_from(const Search *search, Term *condition)
{
    Terms *terms = search->machine->terms;
    bool is_negated = condition->op == TERM_NOT;
    Term *order = is_negated ? condition->operands[0] : condition;
    if (order->op != TERM_AT_MOST)
        return NULL;
    Term *slack = term_subtract(terms, order->operands[1], order->operands[0]);
    slack = is_negated ? term_offset(terms, term_negate(terms, slack), -1) : slack;
    Wide step = -sum_factor(slack, search->index);
    Term *limit = term_add(terms, slack, term_scale(terms, step, search->index));
    if (step <= 0 || term_mentions(limit, search->index) || (step > 1 && search->low->min < 0))
        return NULL;
    return term_quotient(terms, term_offset(terms, limit, step), term_integer(terms, step));
}

static Term *find_stop(const Search *search, Term *again)
{
    Terms *terms = search->machine->terms;
    again = term_replace_all(terms, again, search->counters, search->values);
    TermList conditions =
        VECTOR_COPY(search->machine->arena, term_conjuncts(search->machine->arena, again));
    EACH(condition, conditions) {
        Term *high = bound_from(search, *condition);
        if (!high)
            continue;
        *condition = term_bool(terms, true);
        return term_first(terms, search->low, high, search->index,
                          term_not(terms, term_all(terms, conditions)));
    }
    return NULL;
}

bool summarise_as_search(Roll *roll, const Pass *pass, Threads needed, TermList *guards)
{
    Machine *machine = roll->machine;
    Terms *terms = machine->terms;
    Search search = {.machine = machine};
    if (pass->body.steps.count || !choose_index(&search, needed))
        return false;
    express_counters(&search, needed);
    Term *stop = find_stop(&search, pass->again);
    if (!stop)
        return false;

    Map last = {.arena = machine->arena};
    for (size_t i = 0; i < search.counters.count; i++)
        map_put(&last, search.counters.items[i],
                term_replace(terms, search.values.items[i], search.index, stop));
    EACH(met, pass->body.hazards)
        hazard_at(machine, term_substitute(terms, met->guard, &last),
                  &(Remark){met->place, met->construct});
    require(machine, term_substitute(terms, pass->body.returns, &last));
    *guards = term_substitute_list(terms, *guards, &last);
    EACH(exit, pass->exits) {
        EACH(place, exit->inner)
            **place = term_substitute(terms, **place, &last);
    }
    return true;
}
