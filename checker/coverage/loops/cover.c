/* Cover-Loop: if pass k can lead from the guessed state k to the guessed state k + 1, for each k
 * below n, then the loop can reach state n. A wrong guess only makes that false. */
#include "coverage/loops/loops.h"
#include "coverage/loops/shape.h"
#include "coverage/witness/eliminate.h"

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
        if (track->role != ROLE_ARRAY || !(track->is_certain || track->is_certain_in_row))
            follows =
                term_and(terms, follows, term_equal(terms, pass->next.items[i], after.items[i]));
    }
    return term_all(terms, TERM_LIST(agrees, follows, pass->again, pass->effect.holds));
}

static Effect last_pass(Walker *walker, const Function *loop, TermList state)
{
    Terms *terms = walker->checker->terms;
    Pass last = walk_pass(walker, loop, state, (TermList){0});
    return (Effect){term_and(terms, term_not(terms, last.again), last.effect.holds),
                    last.effect.result, NULL};
}

Effect cover_loop(Walker *walker, const Function *loop, TermList start, bool is_thorough)
{
    Checker *checker = walker->checker;
    Terms *terms = checker->terms;
    Trace trace = trace_new(walker, loop, start, true);
    if (trace.shape->is_retry)
        return last_pass(walker, trace.shape->loop, start);

    guess_pace(walker, &trace);

    Term *zero = term_integer(terms, 0), *starts = trace.applies;
    for (size_t i = 0; i < start.count; i++)
        if (trace.shape->tracks[i].role == ROLE_STACK)
            starts = term_and(terms, starts,
                              term_equal(terms, trace_state(&trace, i, zero), start.items[i]));

    Term *k = term_variable(terms, "k", trace.passes->type);
    TermList outer = walker->unknowns;
    walker->unknowns = (TermList){0};
    Pass pass =
        walk_pass(walker, trace.shape->loop, guess_state(&trace, k), trace_written_values(&trace));
    Term *steps = (is_thorough ? eliminate_thoroughly
                               : eliminate)(checker, leads_on(&trace, &pass, k), walker->unknowns);
    walker->unknowns = outer;

    TermList state = guess_state(&trace, trace.passes);
    Effect last = last_pass(walker, trace.shape->loop, state);
    Term *holds = term_all(terms, TERM_LIST(counted_passes(&trace), starts, last.holds,
                                            term_forall(terms, zero, trace.passes, k, steps)));
    return (Effect){holds, last.result, NULL};
}
