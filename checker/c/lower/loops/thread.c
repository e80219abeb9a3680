/* A thread's variable has the narrowest range that passes are seen to keep to. */
#include "c/lower/loops/carry.h"
#include "core/linear.h"

Term *thread_current(const Thread *thread)
{
    return thread->variable ? thread->variable : thread->initial;
}

Term *thread_begin(Roll *roll, Thread *thread, const char *name, Term *initial)
{
    thread->name = name;
    thread->initial = initial;
    thread->next = thread_current(thread);
    PUSH(roll->machine->arena, roll->threads, thread);
    return thread_current(thread);
}

Term *thread_facts(const Roll *roll)
{
    Terms *terms = roll->machine->terms;
    Term *facts = term_bool(terms, true);
    EACH(each, roll->threads) {
        const Thread *thread = *each;
        if (!thread->variable || thread->variable->type->kind != TYPE_INTEGER)
            continue;
        if (!thread->may_fall)
            facts = term_and(terms, facts, term_at_most(terms, thread->initial, thread->variable));
        if (!thread->may_rise)
            facts = term_and(terms, facts, term_at_most(terms, thread->variable, thread->initial));
    }
    return facts;
}

static void widen(Roll *roll, Thread *thread, Type *type)
{
    thread->variable = term_variable(roll->machine->terms, thread->name, type);
    roll->has_widened = true;
}

void thread_absorb(Roll *roll, Thread *thread, Term *next)
{
    bool is_boolean = next->type->kind == TYPE_BOOL;
    thread->next = is_boolean ? decide(roll->machine, next) : next;
    if (!thread->variable && next != thread->initial && thread->next != thread->initial)
        widen(roll, thread, next->type);
}

static bool stays_at_most(Machine *machine, Term *a, Term *b)
{
    return term_is_true(decide(machine, term_at_most(machine->terms, a, b)));
}

static void widen_direction(Roll *roll, bool *may_pass, Term *a, Term *b)
{
    if (!*may_pass && !stays_at_most(roll->machine, a, b))
        *may_pass = roll->has_widened = true;
}

/* The first change is taken for all that there is, unless it is a counter's step. A bound that is
 * passed after that goes to the end of the type. */
void thread_absorb_integer(Roll *roll, Thread *thread, Term *next, Wide min, Wide max)
{
    Machine *machine = roll->machine;
    Term *current = thread_current(thread);
    thread->next = next;
    if (next == current)
        return;
    widen_direction(roll, &thread->may_fall, thread->initial, next);
    widen_direction(roll, &thread->may_rise, next, thread->initial);
    Wide low = wide_max(current->min, min), high = wide_min(current->max, max), step;
    bool falls = low > min && !stays_at_most(machine, integer(machine, low), next);
    bool rises = high < max && !stays_at_most(machine, next, integer(machine, high));
    if (thread->variable && !falls && !rises)
        return;
    bool is_guess = !thread->variable && !terms_differ_by(next, current, &step);
    low = !falls ? low : is_guess ? wide_max(next->min, min) : min;
    high = !rises ? high : is_guess ? wide_min(next->max, max) : max;
    widen(roll, thread, type_integer(machine->terms, "int", wide_min(low, high), high));
}
