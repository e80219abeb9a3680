/* Cover-Loop: if pass k can lead from the guessed state k to the guessed state k + 1, for each k
 * below n, then the loop can reach state n. A wrong guess only makes that false. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/loops/loops.h"
#include "coverage/loops/shape.h"
#include "coverage/witness/eliminate.h"

/* `next` with the final elements for what pass `k` writes, if that leaves no draw and nothing
 * carried; or NULL. So `least = items[i] + 1` is known from the array. */
static Term *carried_after(const Trace *trace, Term *next, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Function *loop = trace->shape->loop;
    for (size_t i = 0; i < trace->start.count; i++) {
        EACH(write, trace->shape->tracks[i].writes) {
            if (write->value->is_value)
                continue;
            Term *final = term_element(terms, trace->ends[i], trace_at(trace, write->index, k));
            Wide gap;
            if (next->type->kind == TYPE_INTEGER && write->value->type->kind == TYPE_INTEGER &&
                terms_differ_by(sum_unwrapped(terms, next), sum_unwrapped(terms, write->value),
                                &gap))
                return term_offset(terms, final, gap);
            next = term_replace(terms, next, write->value, final);
            for (size_t j = 0; write->value->op == TERM_CONSTRUCT && j < write->value->count; j++)
                if (!write->value->operands[j]->is_value)
                    next = term_replace(
                        terms, next, write->value->operands[j],
                        term_field(terms, write->value->constructor->fields.items[j], final));
        }
    }
    EACH(step, loop->loop->pass.steps)
        if (term_mentions(next, step->variable))
            return NULL;
    for (size_t i = 0; i < trace->start.count; i++)
        if (trace->shape->tracks[i].role > ROLE_COUNTER &&
            term_mentions(next, loop->parameters.items[i]))
            return NULL;
    return trace_at(trace, next, k);
}

/* A carried value that is not known from what was written is guessed to stay as it is. */
static TermList guess_state(const Trace *trace, Term *k)
{
    Terms *terms = trace->checker->terms;
    TermList state = VECTOR_COPY(trace->checker->arena, trace->start);
    for (size_t i = 0; i < state.count; i++) {
        if (trace->shape->tracks[i].role != ROLE_CARRIED) {
            state.items[i] = trace_state(trace, i, k);
            continue;
        }
        Term *next = trace->shape->loop->loop->next.items[i];
        Term *after = carried_after(trace, next, term_offset(terms, k, -1));
        if (after)
            state.items[i] = term_if(terms, term_at_most(terms, k, term_integer(terms, 0)),
                                     state.items[i], after);
    }
    return state;
}

/* An array whose role is certain needs only the right elements written. */
static Term *leads_on(const Trace *trace, const Pass *pass, Term *k)
{
    Terms *terms = trace->checker->terms;
    TermList after = guess_state(trace, term_offset(terms, k, 1));
    Term *agrees = term_bool(terms, true), *follows = agrees;
    for (size_t i = 0; i < after.count; i++) {
        const Track *track = &trace->shape->tracks[i];
        if (track->role == ROLE_ARRAY)
            agrees = term_and(terms, agrees, trace_writes_agree(trace, i, k, pass));
        if (track->role != ROLE_ARRAY || !track->is_certain)
            follows =
                term_and(terms, follows, term_equal(terms, pass->next.items[i], after.items[i]));
    }
    return term_all(terms, TERM_LIST(agrees, follows, pass->again, pass->effect.holds));
}

Effect cover_loop(Walker *walker, const Function *loop, TermList start, bool is_thorough)
{
    Checker *checker = walker->checker;
    Terms *terms = checker->terms;
    Trace trace = trace_new(walker, loop, start, true);
    Term *zero = term_integer(terms, 0), *starts = trace.applies;
    for (size_t i = 0; i < start.count; i++)
        if (trace.shape->tracks[i].role == ROLE_STACK)
            starts = term_and(terms, starts,
                              term_equal(terms, trace_state(&trace, i, zero), start.items[i]));

    Term *k = term_variable(terms, "k", trace.passes->type);
    TermList outer = walker->unknowns;
    walker->unknowns = (TermList){0};
    Pass pass = walk_pass(walker, loop, guess_state(&trace, k), trace_written_values(&trace));
    Term *steps = (is_thorough ? eliminate_thoroughly
                               : eliminate)(checker, leads_on(&trace, &pass, k), walker->unknowns);
    walker->unknowns = outer;

    Pass last = walk_pass(walker, loop, guess_state(&trace, trace.passes), (TermList){0});
    Term *holds = term_all(terms, TERM_LIST(starts, term_not(terms, last.again), last.effect.holds,
                                            term_forall(terms, zero, trace.passes, k, steps)));
    return (Effect){holds, last.effect.result, NULL};
}
