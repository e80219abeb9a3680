/* Path conditions, and the joining of states. */
#include "c/lower/machine/machine.h"

Term *path_guard(Terms *terms, const Path *path)
{
    return path ? path->guard : term_bool(terms, true);
}

Term *path_facts(Terms *terms, const Path *path)
{
    return path ? path->facts : term_bool(terms, true);
}

static size_t path_length(const Path *path)
{
    return path ? path->length : 0;
}

static const Path *path_assuming(Machine *machine, const Path *before, Term *condition)
{
    if (term_is_true(condition))
        return before;
    Path *path = NEW(machine->scratch, Path);
    Term *guard = term_and(machine->terms, path_guard(machine->terms, before), condition);
    *path = (Path){before, condition, guard, path_facts(machine->terms, before),
                   path_length(before) + 1};
    return path;
}

State state_assuming(Machine *machine, Term *condition)
{
    if (machine_is_dead(machine))
        return machine->state;
    return (State){path_assuming(machine, machine->state.path, condition), machine->state.store};
}

void assume_fact(Machine *machine, Term *fact)
{
    const Path *before = machine->state.path;
    if (term_is_true(fact) || machine_is_dead(machine))
        return;
    Path *path = NEW(machine->scratch, Path);
    *path = (Path){before, truth(machine, true), machine_guard(machine),
                   term_and(machine->terms, path_facts(machine->terms, before), fact),
                   path_length(before) + 1};
    machine->state.path = path;
}

static const Path *common_start(const Path *a, const Path *b)
{
    while (a != b) {
        if (path_length(a) >= path_length(b))
            a = a->before;
        else
            b = b->before;
    }
    return a;
}

/* The conditions of `path` after `start`, in order. */
static TermList conditions_since(Machine *machine, const Path *start, const Path *path)
{
    size_t count = path_length(path) - path_length(start);
    TermList conditions = {NEW_ARRAY(machine->scratch, Term *, count), count, count};
    for (; path != start; path = path->before)
        conditions.items[--count] = path->condition;
    return conditions;
}

Term *path_since(Machine *machine, const Path *start, const Path *path)
{
    if (term_is_false(path_guard(machine->terms, path)))
        return truth(machine, false);
    return term_all(machine->terms, conditions_since(machine, start, path));
}

static Term *all_but_first(Terms *terms, TermList conditions)
{
    return term_all(terms, (TermList){conditions.items + 1, conditions.count - 1, 0});
}

/* Where the paths part at one condition, that alone chooses between the two stores. */
State state_join(Machine *machine, State a, State b)
{
    Terms *terms = machine->terms;
    if (term_is_false(path_guard(terms, a.path)))
        return b;
    if (term_is_false(path_guard(terms, b.path)))
        return a;
    const Path *start = common_start(a.path, b.path);
    TermList first = conditions_since(machine, start, a.path);
    TermList second = conditions_since(machine, start, b.path);
    Term *choice, *either;
    if (first.count && second.count && first.items[0] == term_not(terms, second.items[0])) {
        choice = first.items[0];
        either = term_if(terms, choice, all_but_first(terms, first), all_but_first(terms, second));
    } else {
        choice = term_all(terms, first);
        either = term_or(terms, choice, term_all(terms, second));
    }
    return (State){path_assuming(machine, start, either),
                   store_if(machine, choice, a.store, b.store)};
}
