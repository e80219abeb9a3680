/* A pass that keeps nothing only moves the counters on. So the runs of such a loop are among those
 * of one that moves them on by any amount and then makes a pass that keeps or is the last. There
 * the index of the array moves in every pass, and has a closed form. */
#include "core/rewrite.h"
#include "coverage/loops/shape.h"

static Term *pass_keeps(Terms *terms, const LoopShape *shape)
{
    const Function *loop = shape->loop;
    Term *stays = term_bool(terms, true);
    for (size_t i = 0; i < loop->parameters.count; i++)
        if (track_is_paced(&shape->tracks[i]))
            stays =
                term_and(terms, stays,
                         term_equal(terms, loop->loop->next.items[i], loop->parameters.items[i]));
    return term_not(terms, stays);
}

static bool skips_only_count(Checker *checker, const LoopShape *shape, Term *keeps)
{
    Terms *terms = checker->terms;
    const Function *loop = shape->loop;
    Term *same = term_bool(terms, true);
    for (size_t i = 0; i < loop->parameters.count; i++)
        if (!shape->tracks[i].always_moves)
            same =
                term_and(terms, same,
                         term_equal(terms, loop->loop->next.items[i], loop->parameters.items[i]));
    Term *skips = term_and(terms, shape->goes_on, term_not(terms, keeps));
    return term_is_true(shape->starts_low) &&
           solver_proves(checker->solver, term_implies(terms, skips, same));
}

/* A draw of any value that the counter can come to. */
static Step moving_on(Terms *terms, const Function *loop, Term *counter, const Track *track)
{
    bool rises = track->stride->min > 0;
    Term *end = term_integer(terms, rises ? counter->max : counter->min);
    TermList range = TERM_LIST(rises ? counter : end, rises ? end : counter);
    return (Step){STEP_RANGE,
                  term_bool(terms, true),
                  term_variable(terms, counter->name, counter->type),
                  VECTOR_COPY(terms_arena(terms), range),
                  NULL,
                  loop->name,
                  loop->place};
}

static const Function *leaping_loop(Checker *checker, const LoopShape *shape, Term *keeps)
{
    Terms *terms = checker->terms;
    const Function *loop = shape->loop;
    TermList state = VECTOR_COPY(checker->arena, loop->parameters);
    Steps steps = {0};
    for (size_t i = 0; i < state.count; i++) {
        if (!shape->tracks[i].always_moves)
            continue;
        PUSH(checker->arena, steps, moving_on(terms, loop, state.items[i], &shape->tracks[i]));
        state.items[i] = steps.items[steps.count - 1].variable;
    }
    TermList next = VECTOR_COPY(checker->arena, loop->loop->next);
    PUSH(checker->arena, next, loop->loop->again);
    PUSH(checker->arena, next, keeps);
    Body pass = body_instantiate(terms, &loop->loop->pass, loop->parameters, state, &next);
    keeps = next.items[--next.count];
    Term *again = next.items[--next.count];
    EACH(step, pass.steps)
        PUSH(checker->arena, steps, *step);
    pass.steps = steps;
    pass.returns = term_and(terms, pass.returns, term_implies(terms, again, keeps));
    Function *leaping = function_new(terms, loop->name, loop->parameters, loop->result_type, false);
    function_define_loop(terms, leaping, (Loop){pass, again, next});
    return leaping;
}

const Function *without_skips(Checker *checker, const Function *loop)
{
    LoopShape *shape = shape_of_loop(checker, loop);
    if (!shape->without_skips) {
        Term *keeps = skips_passes(shape) ? pass_keeps(checker->terms, shape) : NULL;
        bool can_leap = keeps && skips_only_count(checker, shape, keeps);
        shape->without_skips = can_leap ? leaping_loop(checker, shape, keeps) : loop;
    }
    return shape->without_skips;
}
