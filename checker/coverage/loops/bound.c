/* Every run of a loop, with its idle passes left out, has a trace: the certain parts of its state
 * have their closed forms, and the other parts and the draws are elements of unknown sequences. */
#include "core/rewrite.h"
#include "coverage/loops/loops.h"
#include "coverage/loops/shape.h"

typedef struct Bound {
    Walker *walker;
    Trace trace;
    Term **histories; /* for each uncertain part, its value after each pass */
    Term *lengths;    /* of the unknown sequences, so that a model has all their elements */
} Bound;

static Term *new_history(Bound *bound, const Term *variable)
{
    Terms *terms = bound->walker->checker->terms;
    Term *history =
        walker_unknown(bound->walker, variable->name, type_sequence(terms, variable->type));
    bound->lengths = term_and(terms, bound->lengths,
                              term_equal(terms, term_length(terms, history), bound->trace.passes));
    return history;
}

static TermList state_before(const Bound *bound, Term *k)
{
    Checker *checker = bound->walker->checker;
    Terms *terms = checker->terms;
    TermList state = VECTOR_COPY(checker->arena, bound->trace.start);
    for (size_t i = 0; i < state.count; i++)
        state.items[i] =
            bound->histories[i]
                ? term_if(terms, term_at_most(terms, k, term_integer(terms, 0)), state.items[i],
                          term_element(terms, bound->histories[i], term_offset(terms, k, -1)))
                : trace_state(&bound->trace, i, k);
    return state;
}

static Term *invariant_before(const Bound *bound, TermList state, Term *k)
{
    Checker *checker = bound->walker->checker;
    const LoopShape *shape = bound->trace.shape;
    Map replacements = {.arena = checker->arena};
    for (size_t i = 0; i < state.count; i++) {
        map_put(&replacements, shape->loop->parameters.items[i], state.items[i]);
        map_put(&replacements, shape->origins.items[i], bound->trace.start.items[i]);
    }
    map_put(&replacements, shape->passes, k);
    Term *fits = function_accepts(checker->terms, shape->loop, state);
    return term_and(
        checker->terms, fits->level ? term_bool(checker->terms, true) : fits,
        term_substitute(checker->terms, invariant_of(checker, shape->loop), &replacements));
}

/* A write outside the array changes nothing, so it says nothing of the final elements. */
static Term *writes_count(const Bound *bound, size_t position, Term *k, const Pass *pass)
{
    Terms *terms = bound->walker->checker->terms;
    const Trace *trace = &bound->trace;
    Term *is_inside = term_bool(terms, true), *has_room = is_inside;
    EACH(write, trace->shape->tracks[position].writes) {
        Term *index = before_pass(trace, write->index, k);
        is_inside = term_and(terms, is_inside, term_at_most(terms, term_integer(terms, 0), index));
        is_inside =
            term_and(terms, is_inside,
                     term_less(terms, index, term_length(terms, trace->start.items[position])));
        has_room = term_and(terms, has_room,
                            term_less(terms, index, term_length(terms, trace->ends[position])));
    }
    Term *agree = trace_writes_agree(trace, position, k, pass);
    return term_is_true(agree) ? agree
                               : term_implies(terms, is_inside, term_and(terms, has_room, agree));
}

static Term *pass_leads_on(Bound *bound, Term *k)
{
    Walker *walker = bound->walker;
    Terms *terms = walker->checker->terms;
    const Trace *trace = &bound->trace;
    TermList outer = walker->unknowns, state = state_before(bound, k);
    TermList after = state_before(bound, term_offset(terms, k, 1));
    size_t histories = walker->histories.count;
    walker->unknowns = (TermList){0};
    Pass pass = walk_pass(walker, trace->shape->loop, state, trace_written_values(trace));
    TermList draws = walker->unknowns;
    walker->unknowns = outer;
    walker->histories.count = histories;

    Term *holds = term_all(
        terms, TERM_LIST(pass.effect.holds, pass.again, invariant_before(bound, state, k)));
    for (size_t i = 0; i < state.count; i++) {
        const Track *track = &trace->shape->tracks[i];
        holds = term_and(terms, holds,
                         track->role == ROLE_ARRAY && track->is_certain
                             ? writes_count(bound, i, k, &pass)
                             : term_equal(terms, pass.next.items[i], after.items[i]));
    }
    TermList elements = VECTOR_COPY(walker->checker->arena, draws);
    EACH(draw, elements)
        *draw = term_element(terms, new_history(bound, *draw), k);
    return term_replace_all(terms, holds, draws, elements);
}

/* Passes that go on, and then one more. */
typedef struct Run {
    Term *applies; /* the rest speaks only of runs of which this holds */
    Term *gets_there;
    Pass last;
} Run;

static Run run_of(Walker *walker, const Function *loop, TermList start)
{
    Checker *checker = walker->checker;
    Terms *terms = checker->terms;
    Bound bound = {walker, trace_new(walker, loop, start, false),
                   NEW_ARRAY(checker->arena, Term *, start.count), term_bool(terms, true)};
    loop = bound.trace.shape->loop;
    if (bound.trace.shape->is_retry)
        return (Run){term_bool(terms, true), term_bool(terms, true),
                     walk_pass(walker, loop, start, (TermList){0})};
    for (size_t i = 0; i < start.count; i++) {
        if (bound.trace.shape->tracks[i].is_certain)
            continue;
        bound.histories[i] = new_history(&bound, loop->parameters.items[i]);
        PUSH(checker->arena, walker->histories,
             (History){bound.histories[i], start.items[i], bound.trace.shape->tracks[i].sign});
    }

    Term *passes = bound.trace.passes, *k = term_variable(terms, "k", passes->type);
    Term *steps = term_forall(terms, term_integer(terms, 0), passes, k, pass_leads_on(&bound, k));
    TermList state = state_before(&bound, passes);
    Pass last = walk_pass(walker, loop, state, (TermList){0});
    Term *gets_there =
        term_all(terms, TERM_LIST(bound.lengths, invariant_before(&bound, state, passes), steps));
    return (Run){bound.trace.applies, gets_there, last};
}

static Term *run_returns(Terms *terms, const Run *run)
{
    return term_all(terms, TERM_LIST(run->last.effect.holds, term_not(terms, run->last.again),
                                     run->gets_there));
}

Effect bound_loop(Walker *walker, const Function *loop, TermList start)
{
    Terms *terms = walker->checker->terms;
    Run run =
        run_of(walker, walker->hunts_hazards ? loop : without_skips(walker->checker, loop), start);
    Term *result = run.last.effect.result, *meets = run.last.effect.meets;
    if (!term_is_true(run.applies))
        result = term_if(terms, run.applies, result,
                         walker_unknown(walker, loop->name, loop->result_type));
    if (meets)
        meets = term_implies(terms, run.applies, term_and(terms, meets, run.gets_there));
    return (Effect){term_implies(terms, run.applies, run_returns(terms, &run)), result, meets};
}

/* A counter that moves on every pass, and is proved to stay in its type, ends the loop. */
static bool has_last_pass(const LoopShape *shape)
{
    for (size_t i = 0; i < shape->origins.count && term_is_true(shape->starts_low); i++) {
        const Track *track = &shape->tracks[i];
        const Term *counter = shape->origins.items[i];
        if (track->always_moves && wide_add(counter->max, -counter->min) <= wide_power(64))
            return true;
    }
    return false;
}

/* A call that does not return has a trace too, if some pass is sure to be its last. */
Term *trace_call(Checker *checker, Term *call, Histories *histories)
{
    Terms *terms = checker->terms;
    Function *loop = call->function;
    TermList arguments = term_operands(call);
    Walker walker = {
        .checker = checker, .is_reached = term_bool(terms, true), .histories = *histories};
    Run run = run_of(&walker, loop, arguments);
    *histories = walker.histories;

    Term *gives = term_equal(terms, term_apply(terms, loop, arguments), run.last.effect.result);
    Term *fails = term_and(terms, run.gets_there, term_not(terms, run.last.effect.holds));
    Term *holds =
        term_if(terms, call, term_and(terms, run_returns(terms, &run), gives),
                has_last_pass(shape_of_loop(checker, loop)) ? fails : term_bool(terms, true));
    return term_implies(
        terms, term_and(terms, function_accepts(terms, loop, arguments), run.applies), holds);
}
