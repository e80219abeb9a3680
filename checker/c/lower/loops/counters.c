/* The threads whose value in any pass is a term over the number of that pass. */
#include "c/lower/loops/loop.h"
#include "core/linear.h"
#include "core/rewrite.h"

static bool steps_evenly(const Thread *thread, Wide *step)
{
    *step = 0;
    return thread->next == thread->variable ||
           (thread->next->type->kind == TYPE_INTEGER &&
            terms_differ_by(thread->next, thread->variable, step));
}

/* The index is the first counter that goes up by one, and else the number of passes. */
static void choose_index(Counters *counters, Threads threads)
{
    Terms *terms = counters->roll->machine->terms;
    EACH(thread, threads) {
        Wide step;
        if (steps_evenly(*thread, &step) && step == 1) {
            counters->index = term_variable(terms, (*thread)->name, (*thread)->variable->type);
            counters->low = (*thread)->initial;
            return;
        }
    }
    counters->index = term_variable(terms, "pass",
                                    type_integer(terms, "size_t", 0, wide_power(POINTER_BITS + 1)));
    counters->low = term_integer(terms, 0);
}

static void add_counter(Counters *counters, Term *variable, Term *value)
{
    Arena *arena = counters->roll->machine->arena;
    PUSH(arena, counters->variables, variable);
    PUSH(arena, counters->values, value);
}

Counters counters_of(Roll *roll, Threads threads)
{
    Terms *terms = roll->machine->terms;
    Counters counters = {.roll = roll};
    choose_index(&counters, threads);
    Term *passes = term_subtract(terms, counters.index, counters.low);
    EACH(each, threads) {
        const Thread *thread = *each;
        Wide step;
        if (!steps_evenly(thread, &step))
            PUSH(roll->machine->arena, counters.others, *each);
        else if (thread->variable != thread->initial)
            add_counter(&counters, thread->variable,
                        step ? term_add(terms, thread->initial, term_scale(terms, step, passes))
                             : thread->initial);
    }
    return counters;
}

Term *counters_express(const Counters *counters, Term *term)
{
    return term_replace_all(counters->roll->machine->terms, term, counters->variables,
                            counters->values);
}

static bool depends_on_more(const Counters *counters, Term *term)
{
    Terms *terms = counters->roll->machine->terms;
    TermList variables = term_collect(terms_arena(terms), term, TERM_VARIABLE);
    EACH(variable, variables)
        if (*variable != counters->index && is_inner(counters->roll, *variable))
            return true;
    return false;
}

Term *counters_bound(const Counters *counters, Term *condition)
{
    Terms *terms = counters->roll->machine->terms;
    bool is_negated = condition->op == TERM_NOT;
    Term *order = is_negated ? condition->operands[0] : condition;
    if (order->op != TERM_AT_MOST)
        return NULL;
    Term *slack = term_subtract(terms, order->operands[1], order->operands[0]);
    slack = is_negated ? term_offset(terms, term_negate(terms, slack), -1) : slack;
    Wide step = -sum_factor(slack, counters->index);
    Term *limit = term_add(terms, slack, term_scale(terms, step, counters->index));
    if (step <= 0 || is_inner(counters->roll, limit) || (step > 1 && counters->low->min < 0))
        return NULL;
    return term_quotient(terms, term_offset(terms, limit, step), term_integer(terms, step));
}

/* The one index at which `next` may differ from `array`, or NULL. */
static Term *stored_index(Term *next, const Term *array)
{
    if (next->op == TERM_IF && (next->operands[1] == array || next->operands[2] == array))
        next = next->operands[next->operands[1] == array ? 2 : 1];
    return next->op == TERM_STORE && next->operands[0] == array ? next->operands[1] : NULL;
}

bool counters_add_filling(Counters *counters, const Thread *thread)
{
    Terms *terms = counters->roll->machine->terms;
    Term *place = stored_index(thread->next, thread->variable);
    if (!place)
        return false;
    Term *element = term_replace(terms, term_element(terms, thread->next, place),
                                 term_element(terms, thread->variable, place),
                                 term_element(terms, thread->initial, place));
    element = term_replace(terms, element, term_length(terms, thread->variable),
                           term_length(terms, thread->initial));
    element = counters_express(counters, element);
    place = counters_express(counters, place);
    Wide direction = sum_factor(place, counters->index);
    Term *origin = term_subtract(terms, place, term_scale(terms, direction, counters->index));
    if (wide_abs(direction) != 1 || is_inner(counters->roll, origin) ||
        depends_on_more(counters, element))
        return false;

    Term *at = term_index(terms),
         *writer = term_scale(terms, direction, term_subtract(terms, at, origin));
    Term *is_written = term_and(terms, term_at_most(terms, counters->low, writer),
                                term_less(terms, writer, counters->index));
    Term *value = term_if(terms, is_written, term_replace(terms, element, counters->index, writer),
                          term_element(terms, thread->initial, at));
    add_counter(counters, thread->variable,
                term_tabulate(terms, thread->variable->type, term_length(terms, thread->initial),
                              at, value));
    return true;
}

bool counters_add_flag(Counters *counters, const Thread *thread)
{
    Terms *terms = counters->roll->machine->terms;
    if (thread->variable->type->kind != TYPE_BOOL)
        return false;
    Term *if_set = term_replace(terms, thread->next, thread->variable, term_bool(terms, true));
    Term *if_clear = term_replace(terms, thread->next, thread->variable, term_bool(terms, false));
    bool rises = term_is_true(if_set);
    Term *stays = counters_express(counters, rises ? term_not(terms, if_clear) : if_set);
    if ((!rises && !term_is_false(if_clear)) || depends_on_more(counters, stays))
        return false;
    Term *earlier = term_variable(terms, "pass", counters->index->type);
    Term *has_stayed = term_forall(terms, counters->low, counters->index, earlier,
                                   term_replace(terms, stays, counters->index, earlier));
    add_counter(counters, thread->variable,
                rises ? term_or(terms, thread->initial, term_not(terms, has_stayed))
                      : term_and(terms, thread->initial, has_stayed));
    return true;
}

Term *counters_limit(const Counters *counters, Term *again, Term *exit)
{
    Machine *machine = counters->roll->machine;
    TermList conditions = term_conjuncts(machine->arena, again);
    EACH(condition, conditions) {
        if (!term_is_false(term_and(machine->terms, exit, *condition)))
            continue;
        Term *high = counters_bound(counters, counters_express(counters, *condition));
        if (high)
            return high;
    }
    return NULL;
}

/* A mask that a counter gives is empty below the start, so it needs no greater of the two. */
Term *counters_at_limit(const Counters *counters, Term *term, Term *high)
{
    Machine *machine = counters->roll->machine;
    Terms *terms = machine->terms;
    Term *has_run = decide(machine, term_at_most(terms, counters->low, high));
    Term *last =
        is_prefix_mask(counters->roll, term) ? high : term_if(terms, has_run, high, counters->low);
    Term *closed = counters_express(counters, term);
    return depends_on_more(counters, closed) ? term
                                             : term_replace(terms, closed, counters->index, last);
}
