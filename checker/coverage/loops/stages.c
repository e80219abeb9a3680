/* State that changes now and then by a rule of its own, as the capacity of a growing array does. It
 * is followed from change to change, and guessed to be constant in between. */
#include "core/rewrite.h"
#include "coverage/loops/shape.h"
#include "solver/shrink.h"

enum { MOST_STAGES = 32 };

static bool may_be_staged(const Trace *trace, size_t position)
{
    const Track *track = &trace->shape->tracks[position];
    const Term *start = trace->start.items[position];
    return start->op == TERM_CONSTANT && !track->is_certain && !track->is_index;
}

/* The positions of the parameters whose next values follow from each other's and the counters'. */
typedef VECTOR(size_t) Positions;

static Positions self_contained(const Trace *trace)
{
    Arena *arena = trace->checker->arena;
    const Function *loop = trace->shape->loop;
    TermList others = {0};
    EACH(step, loop->loop->pass.steps)
        PUSH(arena, others, step->variable);
    for (size_t i = 0; i < trace->start.count; i++)
        if (!may_be_staged(trace, i) && trace->shape->tracks[i].role > ROLE_COUNTER)
            PUSH(arena, others, loop->parameters.items[i]);
    for (size_t before = SIZE_MAX; before != others.count;) {
        before = others.count;
        for (size_t i = 0; i < trace->start.count; i++)
            if (may_be_staged(trace, i) && term_mentions_any(loop->loop->next.items[i], others))
                term_list_add(arena, &others, loop->parameters.items[i]);
    }
    Positions positions = {0};
    for (size_t i = 0; i < trace->start.count; i++)
        if (may_be_staged(trace, i) && !term_list_contains(others, loop->parameters.items[i]))
            PUSH(arena, positions, i);
    return positions;
}

typedef struct Stages {
    const Trace *trace;
    TermList parameters, next;
    Term *k;
} Stages;

/* The values after the first pass from `*pass` on that changes them, which `*pass` is set to. Empty
 * if none is found. */
static TermList next_stage(const Stages *stages, TermList values, Term **pass)
{
    Checker *checker = stages->trace->checker;
    Terms *terms = checker->terms;
    TermList after = VECTOR_COPY(checker->arena, stages->next);
    EACH(value, after)
        *value = before_pass(
            stages->trace, term_replace_all(terms, *value, stages->parameters, values), stages->k);
    Term *changes = term_and(terms, term_at_most(terms, *pass, stages->k),
                             term_not(terms, term_all_equal(terms, after, values)));
    Map model = {.arena = checker->arena};
    if (term_collect(checker->arena, changes, TERM_VARIABLE).count > 1 ||
        solver_solve_small(checker->solver, changes, TERM_LIST(stages->k), &model) != ANSWER_YES)
        return (TermList){0};
    *pass = value_in(terms, stages->k, &model);
    after = values_in(terms, after, &model);
    return term_list_contains(after, NULL) ? (TermList){0} : after;
}

/* The values before pass `k`, given those before pass `from`. */
static TermList values_from(const Stages *stages, TermList values, Term *from, size_t count)
{
    Terms *terms = stages->trace->checker->terms;
    TermList after = count < MOST_STAGES ? next_stage(stages, values, &from) : (TermList){0};
    if (!after.count)
        return VECTOR_COPY(terms_arena(terms), values);
    TermList later = values_from(stages, after, term_offset(terms, from, 1), count + 1);
    for (size_t i = 0; i < later.count; i++)
        later.items[i] =
            term_if(terms, term_at_most(terms, stages->k, from), values.items[i], later.items[i]);
    return later;
}

static bool grows_array(const LoopShape *shape)
{
    for (size_t i = 0; i < shape->origins.count; i++)
        if (shape->tracks[i].length)
            return true;
    return false;
}

void guess_stages(Trace *trace)
{
    Checker *checker = trace->checker;
    const Function *loop = trace->shape->loop;
    Positions positions = grows_array(trace->shape) ? self_contained(trace) : (Positions){0};
    if (!positions.count)
        return;
    Stages stages = {trace, .k = trace->staged.k};
    TermList values = {0};
    EACH(position, positions) {
        PUSH(checker->arena, stages.parameters, loop->parameters.items[*position]);
        PUSH(checker->arena, stages.next, loop->loop->next.items[*position]);
        PUSH(checker->arena, values, trace->start.items[*position]);
    }
    values = values_from(&stages, values, term_integer(checker->terms, 0), 0);
    for (size_t i = 0; i < positions.count; i++)
        trace->staged.values[positions.items[i]] = values.items[i];
}
