#include "coverage/induct/schedule.h"

#include "core/linear.h"
#include "core/rewrite.h"

enum { LONGEST_BLOCK = 64, MOST_TRIES = 3 };

static TermList stored_indices(Arena *arena, const Loop *loop)
{
    TermList indices = {0};
    EACH(next, loop->next) {
        TermList stores = term_collect(arena, *next, TERM_STORE);
        EACH(store, stores)
            term_list_add(arena, &indices, (*store)->operands[1]);
    }
    return indices;
}

/* Whether `term` mentions `parameter`, or the result of a call that is given it. */
static bool depends_on(const Loop *loop, Term *term, Term *parameter)
{
    EACH(step, loop->pass.steps)
        EACH(operand, step->operands)
            if (term_mentions(*operand, parameter) && term_mentions(term, step->variable))
                return true;
    return term_mentions(term, parameter);
}

/* Whether a parameter that builds on its own last value does more than count the tries. */
static bool accumulates(const Function *function, size_t position)
{
    const Loop *loop = function->loop;
    Term *parameter = function->parameters.items[position];
    if (!depends_on(loop, loop->next.items[position], parameter))
        return false;
    bool is_used = term_mentions(loop->pass.result, parameter), leaves_by_draw = false;
    for (size_t i = 0; i < loop->next.count; i++)
        is_used |= i != position && depends_on(loop, loop->next.items[i], parameter);
    EACH(step, loop->pass.steps)
        leaves_by_draw |= term_mentions(loop->again, step->variable);
    return is_used || !leaves_by_draw;
}

static bool only_retries(Arena *arena, const Function *function)
{
    TermList indices = stored_indices(arena, function->loop);
    for (size_t i = 0; i < function->parameters.count; i++) {
        Term *parameter = function->parameters.items[i];
        if (function->loop->next.items[i] == parameter)
            continue;
        if (parameter->type->kind != TYPE_SEQUENCE && accumulates(function, i))
            return false;
        EACH(index, indices)
            if (term_mentions(*index, parameter))
                return false;
    }
    return !function->is_pure;
}

typedef struct Period {
    TermList counters;
    Wide length;
} Period;

/* The p of `i % p` or `i / p`, in any spelling, where `i` is a counter. */
static bool find_period(Term *term, void *context)
{
    Period *period = context;
    Wide length = 0,
         by = term->count == 2 && term->operands[1]->is_value ? term->operands[1]->min : 0;
    if (term->op == TERM_REMAINDER || term->op == TERM_QUOTIENT)
        length = by;
    else if (term->op == TERM_SHIFT_RIGHT && by < LONGEST_BLOCK)
        length = wide_power((unsigned)by);
    else if (term->op == TERM_WRAP)
        length = term->max - term->min + 1;
    if (length > period->length && length <= LONGEST_BLOCK &&
        term_mentions_any(term->operands[0], period->counters))
        period->length = length;
    return true;
}

/* The passes that a draw lasts for, if `next` is `word >> 8` or the like; or 0. */
static Wide passes_of_word(const Step *draw, Term *next)
{
    while (next->op == TERM_IF)
        next = next->operands[term_mentions(next->operands[1], draw->variable) ? 1 : 2];
    if (draw->kind != STEP_RANGE || next->op != TERM_SHIFT_RIGHT ||
        next->operands[1]->op != TERM_CONSTANT || !term_mentions(next, draw->variable))
        return 0;
    return wide_bit_length(wide_max(draw->variable->max, 0)) / next->operands[1]->min;
}

/* Passes belong together if they share an element or a draw:
 *
 *     for (i = 0; i < n; i++)                    for (i = 0; i < n; i++, word >>= 8) {
 *         bits[i / 8] |= coin() << i % 8;            if (i % 4 == 0) word = draw();
 *                                                    out[i] = word;
 *                                                }                                           */
static size_t passes_in_block(Arena *arena, const Loop *loop, TermList counters)
{
    Period period = {counters, 1};
    TermList indices = stored_indices(arena, loop);
    EACH(index, indices)
        term_walk(*index, find_period, &period);
    EACH(step, loop->pass.steps)
        term_walk(step->guard, find_period, &period);
    EACH(step, loop->pass.steps)
        EACH(next, loop->next)
            if (period.length == 1 && passes_of_word(step, *next) <= LONGEST_BLOCK)
                period.length = wide_max(passes_of_word(step, *next), 1);
    return (size_t)period.length;
}

Schedule schedule_by_period(Terms *terms, Arena *arena, const Function *loop)
{
    if (only_retries(arena, loop))
        return (Schedule){.unrolled = MOST_TRIES};

    Schedule schedule = {.strides = NEW_ARRAY(arena, Wide, loop->parameters.count)};
    TermList counters = {0};
    for (size_t i = 0; i < loop->parameters.count; i++) {
        Term *parameter = loop->parameters.items[i], *next = loop->loop->next.items[i];
        Wide stride;
        if (parameter->type->kind != TYPE_INTEGER || next == parameter ||
            !terms_differ_by(sum_unwrapped(terms, next), parameter, &stride))
            continue;
        schedule.strides[i] = stride;
        PUSH(arena, counters, parameter);
    }
    schedule.passes = passes_in_block(arena, loop->loop, counters);
    for (size_t i = 0; i < loop->parameters.count; i++)
        schedule.strides[i] *= schedule.passes > 1 ? (Wide)schedule.passes : 0;
    return schedule;
}
