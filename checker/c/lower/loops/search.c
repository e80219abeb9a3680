/* A loop that draws nothing, and changes only counters, flags and arrays that it fills in order, is
 * a search: its last pass is the first one that does not go round. */
#include "c/lower/loops/loop.h"
#include "core/rewrite.h"

static Term *find_stop(const Counters *counters, Term *again)
{
    Machine *machine = counters->roll->machine;
    Terms *terms = machine->terms;
    TermList conditions = VECTOR_COPY(
        machine->arena, term_conjuncts(machine->arena, counters_express(counters, again)));
    EACH(condition, conditions) {
        Term *high = counters_bound(counters, *condition);
        if (!high)
            continue;
        *condition = term_bool(terms, true);
        return term_first(terms, counters->low, high, counters->index,
                          term_not(terms, term_all(terms, conditions)));
    }
    return NULL;
}

static Term *at_stop(const Counters *counters, Term *term, Term *stop)
{
    return term_replace(counters->roll->machine->terms, counters_express(counters, term),
                        counters->index, stop);
}

bool summarise_as_search(Roll *roll, const Pass *pass, Threads needed, TermList *guards)
{
    Machine *machine = roll->machine;
    if (pass->body.steps.count)
        return false;
    Counters counters = counters_of(roll, needed);
    EACH(thread, counters.others)
        if (!counters_add_filling(&counters, *thread) && !counters_add_flag(&counters, *thread))
            return false;
    Term *stop = find_stop(&counters, pass->again);
    if (!stop)
        return false;

    EACH(met, pass->body.hazards)
        hazard_at(machine, at_stop(&counters, met->guard, stop),
                  &(Remark){met->place, met->construct});
    require(machine, at_stop(&counters, pass->body.returns, stop));
    for (size_t i = 0; i < guards->count; i++) {
        Term *high = counters_limit(&counters, pass->again, guards->items[i]);
        guards->items[i] = at_stop(&counters, guards->items[i], stop);
        EACH(place, pass->exits.items[i].inner)
            **place = high ? counters_at_limit(&counters, **place, high)
                           : at_stop(&counters, **place, stop);
    }
    return true;
}
