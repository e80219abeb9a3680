/* Path conditions, and the joining of states. */
#include "c/lower/machine.h"

/* `decide` looks at this many of the latest facts, and this deep into a condition. */
enum { FACTS_CONSULTED = 48, CONNECTIVES_OPENED = 3 };

Term *path_guard(Terms *terms, const Path *path)
{
    return path ? path->guard : term_bool(terms, true);
}

static size_t path_length(const Path *path)
{
    return path ? path->length : 0;
}

static const Path *path_assuming(Machine *machine, const Path *before, Term *condition)
{
    if (term_is_true(condition))
        return before;
    Path *path = NEW(machine->arena, Path);
    Term *guard = term_and(machine->terms, path_guard(machine->terms, before), condition);
    *path = (Path){before, condition, guard, path_length(before) + 1};
    return path;
}

State state_assuming(Machine *machine, Term *condition)
{
    if (machine_is_dead(machine))
        return machine->state;
    return (State){path_assuming(machine, machine->state.path, condition), machine->state.store};
}

/* Whether `excess <= 0` follows from `fact`, by the ranges of what is left of their difference. */
static bool bounds(Terms *terms, Term *fact, Term *excess)
{
    bool is_negated = fact->op == TERM_NOT;
    fact = is_negated ? fact->operands[0] : fact;
    if ((fact->op != TERM_AT_MOST && fact->op != TERM_EQUAL) ||
        fact->operands[0]->type->kind != TYPE_INTEGER)
        return false;
    Term *gap = term_subtract(terms, fact->operands[0], fact->operands[1]);
    bool is_order = fact->op == TERM_AT_MOST;
    bool may_cap = is_negated ? !is_order && gap->max == 0 : true;
    bool may_floor = is_negated ? is_order || gap->min == 0 : !is_order;
    return (may_cap && term_subtract(terms, excess, gap)->max <= is_negated) ||
           (may_floor && term_add(terms, excess, gap)->max <= is_negated);
}

static Term *decide_by(Terms *terms, Term *fact, Term *atom)
{
    if (fact == atom || (fact->op == TERM_NOT && fact->operands[0] == atom))
        return term_bool(terms, fact == atom);
    if ((atom->op != TERM_AT_MOST && atom->op != TERM_EQUAL) ||
        atom->operands[0]->type->kind != TYPE_INTEGER ||
        !(fact->variable_bits & atom->variable_bits))
        return NULL;
    Term *gap = term_subtract(terms, atom->operands[0], atom->operands[1]);
    if (bounds(terms, fact, term_offset(terms, term_negate(terms, gap), 1)))
        return term_bool(terms, false);
    if (atom->op == TERM_EQUAL)
        return bounds(terms, fact, term_offset(terms, gap, 1)) ? term_bool(terms, false) : NULL;
    return bounds(terms, fact, gap) ? term_bool(terms, true) : NULL;
}

static Term *decide_under(Terms *terms, TermList facts, Term *condition, unsigned depth)
{
    if (condition->op == TERM_CONSTANT)
        return condition;
    if (condition->op == TERM_NOT)
        return term_not(terms, decide_under(terms, facts, condition->operands[0], depth));
    for (size_t i = 0; i < facts.count && i < FACTS_CONSULTED; i++) {
        Term *decided = decide_by(terms, facts.items[facts.count - 1 - i], condition);
        if (decided)
            return decided;
    }
    if (!depth || (condition->op != TERM_AND && condition->op != TERM_OR) ||
        condition->count > FACTS_CONSULTED)
        return condition;
    Term *parts[FACTS_CONSULTED];
    for (size_t i = 0; i < condition->count; i++)
        parts[i] = decide_under(terms, facts, condition->operands[i], depth - 1);
    TermList list = {parts, condition->count, 0};
    return condition->op == TERM_AND ? term_all(terms, list) : term_any(terms, list);
}

static Term *decide_given(Terms *terms, Term *guard, Term *condition)
{
    if (guard->op == TERM_CONSTANT)
        return condition;
    TermList facts = guard->op == TERM_AND ? term_operands(guard) : (TermList){&guard, 1, 0};
    return decide_under(terms, facts, condition, CONNECTIVES_OPENED);
}

Term *decide(Machine *machine, Term *condition)
{
    Term *guard = machine_guard(machine);
    return decide_given(machine->terms, machine->context,
                        decide_given(machine->terms, guard, condition));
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
    TermList conditions = {NEW_ARRAY(machine->arena, Term *, count), count, count};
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
