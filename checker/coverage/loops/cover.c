/* Cover-Loop: if pass k can lead from the guessed state k to the guessed state k + 1, for each k
 * below n, then the loop can reach state n. A wrong guess only makes that false. */
#include "core/chain.h"
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/loops/loops.h"
#include "coverage/loops/shape.h"
#include "coverage/witness/eliminate.h"

/* `term` with the fields of each cell that pass `k` pushes read from the final list. */
static Term *with_pushed_cells(const Trace *trace, Term *term, Term *k)
{
    Terms *terms = trace->checker->terms;
    for (size_t i = 0; i < trace->start.count; i++) {
        if (trace->shape->tracks[i].role != ROLE_STACK)
            continue;
        Field *link = chain_link(trace->start.items[i]->type);
        Term *pushed = chain_cell(terms, link, trace->shape->loop->loop->next.items[i]);
        Term *final = chain_cell(terms, link, trace_state(trace, i, term_offset(terms, k, 1)));
        EACH(field, link->constructor->fields) {
            Term *part = term_field(terms, *field, pushed);
            if (*field != link && !part->is_value)
                term = term_replace(terms, term, part, term_field(terms, *field, final));
        }
    }
    return term;
}

/* A total of bounded moves takes the largest for as long as its end can still be met. */
static Term *total_before(const Trace *trace, size_t position, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Term *move = trace->shape->tracks[position].move;
    Term *soonest = term_add(terms, trace->start.items[position], term_scale(terms, move->max, k));
    Term *to_come = term_scale(terms, move->min, term_subtract(terms, trace->passes, k));
    return term_min(terms, soonest, term_subtract(terms, trace->ends[position], to_come));
}

/* `next` with the final elements for what pass `k` writes, if that leaves no draw and nothing
 * carried; or NULL. So `least = items[i] + 1` is known from the array. */
static Term *carried_after(const Trace *trace, Term *next, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Function *loop = trace->shape->loop;
    for (size_t i = 0; i < trace->start.count; i++) {
        EACH(write, trace->shape->tracks[i].writes) {
            if (write->value->is_value || write->width)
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
    next = with_pushed_cells(trace, next, k);
    EACH(step, loop->loop->pass.steps)
        if (term_mentions(next, step->variable))
            return NULL;
    for (size_t i = 0; i < trace->start.count; i++)
        if (trace->shape->tracks[i].role > ROLE_COUNTER &&
            term_mentions(next, loop->parameters.items[i]))
            return NULL;
    return trace_at(trace, next, k);
}

/* A value that each pass writes before it changes it. After the last pass it has moved least. */
static Term *carried_before(const Trace *trace, size_t position, Term *k)
{
    Terms *terms = trace->checker->terms;
    Term *parameter = trace->shape->loop->parameters.items[position];
    for (size_t i = 0; i < trace->start.count && parameter->type->kind == TYPE_INTEGER; i++) {
        EACH(write, trace->shape->tracks[i].writes) {
            if (write->value->type->kind != TYPE_INTEGER ||
                sum_unwrapped(terms, write->value) != parameter)
                continue;
            Term *move = term_subtract(
                terms, sum_unwrapped(terms, trace->shape->loop->loop->next.items[position]),
                parameter);
            Term *last = term_element(terms, trace->ends[i],
                                      trace_at(trace, write->index, term_offset(terms, k, -1)));
            return term_if(terms, term_less(terms, k, trace->passes),
                           term_element(terms, trace->ends[i], trace_at(trace, write->index, k)),
                           term_offset(terms, last, wide_min(wide_max(move->min, 0), move->max)));
        }
    }
    return NULL;
}

/* Whether a parameter's closed form is only a guess, on which no other rests. */
static bool is_erratic(const Trace *trace, size_t position)
{
    const Track *track = &trace->shape->tracks[position];
    return track->role == ROLE_CARRIED ||
           (track->role == ROLE_COUNTER && !track->is_certain && !track->is_index);
}

/* A carried value that is not known from what was written is guessed to follow the spec's own loop,
 * or else to stay as it is. */
static TermList guess_state(const Walker *walker, const Trace *trace, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Function *loop = trace->shape->loop;
    TermList state = VECTOR_COPY(trace->checker->arena, trace->start);
    Term *before = term_offset(terms, k, -1);
    for (size_t i = 0; i < state.count; i++) {
        if (trace_is_staged(trace, i)) {
            state.items[i] = trace_state(trace, i, k);
            continue;
        }
        bool is_carried = trace->shape->tracks[i].role == ROLE_CARRIED;
        Term *later = is_carried ? carried_after(trace, loop->loop->next.items[i], before) : NULL;
        later = later || !is_carried ? later : carried_before(trace, i, k);
        History own = {NULL, state.items[i], trace->shape->tracks[i].sign};
        if (!later && is_erratic(trace, i))
            later = in_step_with(terms, walker->histories, loop->parameters.items[i], own, before);
        if (!later && trace->ends[i] && trace->shape->tracks[i].move)
            later = total_before(trace, i, k);
        if (later)
            state.items[i] = term_if(terms, term_at_most(terms, k, term_integer(terms, 0)),
                                     state.items[i], later);
        else if (!is_carried)
            state.items[i] = trace_state(trace, i, k);
    }
    return state;
}

/* An array whose role is certain needs only the right elements written. */
static Term *leads_on(const Walker *walker, const Trace *trace, const Pass *pass, Term *k)
{
    Terms *terms = trace->checker->terms;
    TermList after = guess_state(walker, trace, term_offset(terms, k, 1));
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

/* In a loop that builds nothing, the draws serve only to reach the totals. */
static void add_totals(Walker *walker, Trace *trace)
{
    for (size_t i = 0; i < trace->start.count; i++)
        if (trace->ends[i])
            return;
    for (size_t i = 0; i < trace->start.count; i++)
        if (trace->shape->tracks[i].move)
            trace->ends[i] =
                walker_unknown(walker, "total", trace->shape->loop->parameters.items[i]->type);
}

static Effect last_pass(Walker *walker, const Function *loop, TermList state)
{
    Terms *terms = walker->checker->terms;
    Pass last = walk_pass(walker, loop, state, (TermList){0});
    return (Effect){term_and(terms, term_not(terms, last.again), last.effect.holds),
                    last.effect.result, NULL};
}

/* A block that is cut short draws what it would if it were whole. */
static Effect last_block(Walker *walker, const Trace *trace, TermList state)
{
    Terms *terms = walker->checker->terms;
    Pass last = walk_pass(walker, trace->shape->loop, state, trace_written_values(trace));
    Term *holds = term_bool(terms, true);
    for (size_t i = 0; i < state.count; i++)
        holds = term_and(terms, holds, trace_writes_agree(trace, i, trace->passes, &last));
    return (Effect){
        term_all(terms, TERM_LIST(holds, term_not(terms, last.again), last.effect.holds)),
        last.effect.result, NULL};
}

Effect cover_loop(Walker *walker, const Function *loop, TermList start, bool is_thorough)
{
    Checker *checker = walker->checker;
    Terms *terms = checker->terms;
    const Function *blocks = in_blocks(checker, loop);
    Trace trace = trace_new(walker, blocks, start, true);
    if (trace.shape->is_retry)
        return last_pass(walker, trace.shape->loop, start);
    add_totals(walker, &trace);
    guess_stages(&trace);
    guess_pace(walker, &trace);
    Term *zero = term_integer(terms, 0), *starts = trace.applies;
    for (size_t i = 0; i < start.count; i++)
        if (trace.shape->tracks[i].role == ROLE_STACK)
            starts = term_and(terms, starts,
                              term_equal(terms, trace_state(&trace, i, zero), start.items[i]));

    Term *k = term_variable(terms, "k", trace.passes->type);
    TermList outer = walker->unknowns;
    walker->unknowns = (TermList){0};
    Pass pass = walk_pass(walker, trace.shape->loop, guess_state(walker, &trace, k),
                          trace_written_values(&trace));
    Term *steps = (is_thorough ? eliminate_thoroughly : eliminate)(
        checker, leads_on(walker, &trace, &pass, k), walker->unknowns);
    walker->unknowns = outer;

    TermList state = guess_state(walker, &trace, trace.passes);
    Effect last = blocks == loop ? last_pass(walker, trace.shape->loop, state)
                                 : last_block(walker, &trace, state);
    Term *holds = term_all(terms, TERM_LIST(counted_passes(&trace), starts, last.holds,
                                            term_forall(terms, zero, trace.passes, k, steps)));
    return (Effect){holds, last.result, NULL};
}
