#include "coverage/kernel/trace.h"

#include <assert.h>

#include "base/text.h"
#include "core/rewrite.h"

enum { MOST_TRACES = 6, MOST_TURNS = 4 };

TermList trace_new_state(const Cut *cut, const Trace *trace, const char *prefix)
{
    TermList state = VECTOR_COPY(cut->arena, trace->state);
    EACH(variable, state)
        *variable = term_variable(
            cut->terms, string_format(terms_arena(cut->terms), "%s.%s", prefix, (*variable)->name),
            (*variable)->type);
    return state;
}

Term *trace_at(const Cut *cut, const Trace *trace, Term *term, TermList state)
{
    return term_replace_all(cut->terms, term, trace->state, state);
}

static TermList all_at(const Cut *cut, const Trace *trace, TermList list, TermList state)
{
    list = VECTOR_COPY(cut->arena, list);
    EACH(term, list)
        *term = trace_at(cut, trace, *term, state);
    return list;
}

/* The facts at a state of the trace, and at the `passes` states after it. */
static Term *facts_at(const Cut *cut, const Trace *trace, TermList state, size_t passes)
{
    Terms *terms = cut->terms;
    Term *facts = trace_at(cut, trace, term_and(terms, trace->behind, trace->ahead), state);
    for (Term *gets_there = term_bool(terms, true); passes--;) {
        gets_there = term_and(terms, gets_there, trace_at(cut, trace, trace->again, state));
        state = all_at(cut, trace, trace->next, state);
        facts =
            term_and(terms, facts,
                     term_implies(terms, gets_there, trace_at(cut, trace, trace->ahead, state)));
    }
    return facts;
}

/* Brings what the cut knows up to date with the facts. */
static void state_lemmas(Cut *cut)
{
    Terms *terms = cut->terms;
    cut->lemmas = term_bool(terms, true);
    EACH(cutpoint, cut->cutpoints)
        (*cutpoint)->lemmas = cut->lemmas;
    EACH(each, cut->traces) {
        const Trace *trace = *each;
        cut->named = term_all(
            terms, TERM_LIST(cut->named, facts_at(cut, trace, trace->final, 0),
                             term_not(terms, trace_at(cut, trace, trace->again, trace->final))));
        cut->lemmas =
            term_and(terms, cut->lemmas, facts_at(cut, trace, trace->start, trace->lookahead));
        for (size_t i = 0; trace->followers && i < cut->cutpoints.count; i++) {
            const Follower *follower = &trace->followers[i];
            Term **lemmas = &cut->cutpoints.items[i]->lemmas;
            if (follower->cursor)
                *lemmas = term_and(terms, *lemmas,
                                   facts_at(cut, trace, follower->ghosts, follower->lookahead));
        }
    }
}

static bool moves(const Function *function, size_t position)
{
    return function->loop->next.items[position] != function->parameters.items[position];
}

/* The front end makes a function for each result of a loop. They differ in nothing else. */
static bool shares_trace(Terms *terms, const Term *call, const Term *other)
{
    const Function *a = call->function, *b = other->function;
    if (!b->loop || call->count != other->count)
        return false;
    for (size_t i = 0; i < call->count; i++) {
        const Term *own = a->parameters.items[i], *its = b->parameters.items[i];
        if (call->operands[i] != other->operands[i] || own->min != its->min || own->max != its->max)
            return false;
    }
    bool is_same =
        term_replace_all(terms, b->loop->again, b->parameters, a->parameters) == a->loop->again &&
        term_replace_all(terms, b->loop->pass.returns, b->parameters, a->parameters) ==
            a->loop->pass.returns;
    for (size_t i = 0; is_same && i < call->count; i++)
        is_same = term_replace_all(terms, b->loop->next.items[i], b->parameters, a->parameters) ==
                  a->loop->next.items[i];
    return is_same;
}

static Term *new_given(Cut *cut, const char *name, Type *type)
{
    Term *given = term_variable(cut->terms, name, type);
    cut_bind(cut, given, 0);
    return given;
}

/* Gives each call that shares the trace its answers. Returns what the last state says of them. */
static Term *answer_calls(Cut *cut, Trace *trace, const Term *call, TermList arguments)
{
    Terms *terms = cut->terms;
    Term *gives = term_bool(terms, true);
    TermList calls = term_collect(cut->arena, cut->named, TERM_RETURNS);
    EACH(other, calls) {
        Function *function = (*other)->function;
        if (!shares_trace(terms, call, *other))
            continue;
        Term *answer = new_given(cut, "answer", function->result_type);
        PUSH(cut->arena, trace->calls, *other);
        PUSH(cut->arena, trace->answers, trace->is_run);
        PUSH(cut->arena, trace->calls, term_apply(terms, function, term_operands(*other)));
        PUSH(cut->arena, trace->answers, answer);
        Term *result =
            term_replace_all(terms, function->loop->pass.result, function->parameters, arguments);
        gives = term_and(terms, gives, term_equal(terms, answer, result));
    }
    return gives;
}

static Trace *open_trace(Cut *cut, const Term *call)
{
    Terms *terms = cut->terms;
    const Function *function = call->function;
    TermList parameters = function->parameters;
    TermList arguments = VECTOR_COPY(cut->arena, term_operands(call));
    Trace *trace = NEW(cut->arena, Trace);
    *trace = (Trace){function, .is_run = new_given(cut, "is_run", type_bool(terms)),
                     .behind = term_bool(terms, true), .lookahead = 1};
    for (size_t i = 0; i < parameters.count; i++) {
        if (!moves(function, i))
            continue;
        Type *type = parameters.items[i]->type;
        PUSH(cut->arena, trace->start,
             term_if(terms, trace->is_run, arguments.items[i], term_default(terms, type)));
        arguments.items[i] = term_variable(terms, parameters.items[i]->name, type);
        PUSH(cut->arena, trace->state, arguments.items[i]);
    }
    for (size_t i = 0; i < parameters.count; i++)
        if (moves(function, i))
            PUSH(cut->arena, trace->next,
                 term_replace_all(terms, function->loop->next.items[i], parameters, arguments));
    trace->final = trace_new_state(cut, trace, "final");

    Term *fits = term_bool(terms, true), *ends = answer_calls(cut, trace, call, arguments);
    for (size_t i = 0; i < trace->state.count; i++) {
        Term *variable = trace->state.items[i];
        cut_bind(cut, trace->final.items[i], 0);
        if (type_has_sequence(variable->type))
            continue;
        fits = term_and(terms, fits, term_fits(terms, trace->next.items[i], variable->type));
        ends = term_and(terms, ends, term_equal(terms, variable, trace->final.items[i]));
    }
    Term *again = term_replace_all(terms, function->loop->again, parameters, arguments);
    trace->accepts = term_replace_all(terms, function->loop->pass.returns, parameters, arguments);
    trace->again = term_and(terms, trace->is_run, again);
    trace->ahead = term_implies(terms, trace->is_run,
                                term_and(terms, trace->accepts, term_if(terms, again, fits, ends)));
    return trace;
}

static void simplify_trace(const Cut *cut, Trace *trace)
{
    Terms *terms = cut->terms;
    trace->is_run = term_assuming(terms, trace->is_run, cut->named);
    trace->again = term_assuming(terms, trace->again, cut->named);
    trace->ahead = term_assuming(terms, trace->ahead, cut->named);
    EACH(value, trace->start)
        *value = term_assuming(terms, *value, cut->named);
    EACH(value, trace->next)
        *value = term_assuming(terms, *value, term_and(terms, cut->named, trace->again));
}

static Term *innermost_loop_call(const Cut *cut)
{
    TermList calls = term_collect(cut->arena, cut->named, TERM_RETURNS);
    EACH(call, calls) {
        bool is_innermost = walks_array((*call)->function);
        for (size_t i = 0; i < (*call)->count; i++)
            is_innermost &= !(*call)->operands[i]->has_call;
        if (is_innermost)
            return *call;
    }
    return NULL;
}

void open_traces(Cut *cut)
{
    for (Term *call; cut->traces.count < MOST_TRACES && (call = innermost_loop_call(cut));) {
        Trace *trace = open_trace(cut, call);
        cut->named = term_replace_all(cut->terms, cut->named, trace->calls, trace->answers);
        cut->named = term_propagate(cut->terms, cut->named);
        PUSH(cut->arena, cut->traces, trace);
    }
    EACH(trace, cut->traces)
        simplify_trace(cut, *trace);
    state_lemmas(cut);
}

/* Keeps those of `candidates` whose instances at `state` follow from `given`. */
static bool drop_unproved(const Cut *cut, const Trace *trace, TermList *candidates, Term *given,
                          TermList state)
{
    TermList goals = all_at(cut, trace, *candidates, state);
    TermList proved = solver_sift(cut->checker->solver, given, goals);
    candidates->count = 0;
    for (size_t i = 0; i < goals.count; i++)
        if (term_list_contains(proved, goals.items[i]))
            candidates->items[candidates->count++] = candidates->items[i];
    return candidates->count < goals.count;
}

/* The largest subset that is inductive (Houdini). */
static TermList inductive_subset(const Cut *cut, const Trace *trace, TermList candidates,
                                 bool is_forward)
{
    Terms *terms = cut->terms;
    TermList kept = VECTOR_COPY(cut->arena, candidates);
    if (is_forward)
        drop_unproved(cut, trace, &kept, term_and(terms, cut->named, cut->lemmas), trace->start);
    else
        drop_unproved(cut, trace, &kept,
                      term_all(terms, TERM_LIST(cut->named, facts_at(cut, trace, trace->state, 0),
                                                term_not(terms, trace->again))),
                      trace->state);
    Term *pass =
        term_all(terms, TERM_LIST(cut->named, trace->again, facts_at(cut, trace, trace->state, 0),
                                  facts_at(cut, trace, trace->next, 0)));
    TermList from = is_forward ? trace->state : trace->next;
    TermList to = is_forward ? trace->next : trace->state;
    while (drop_unproved(cut, trace, &kept,
                         term_and(terms, pass, trace_at(cut, trace, term_all(terms, kept), from)),
                         to))
        continue;
    return kept;
}

void trace_learn(Cut *cut, Trace *trace, TermList candidates)
{
    Terms *terms = cut->terms;
    candidates = VECTOR_COPY(cut->arena, candidates);
    EACH(candidate, candidates) {
        assert(is_in_scope(cut, trace_at(cut, trace, *candidate, trace->final), 0));
        *candidate = term_implies(terms, trace->is_run, *candidate);
    }
    for (size_t turn = 0; turn < MOST_TURNS && candidates.count; turn++) {
        TermList proved = inductive_subset(cut, trace, candidates, turn % 2 == 0), rest = {0};
        if (turn && !proved.count)
            return;
        Term **facts = turn % 2 ? &trace->ahead : &trace->behind;
        *facts = term_and(terms, *facts, term_all(terms, proved));
        state_lemmas(cut);
        EACH(candidate, candidates)
            if (!term_list_contains(proved, *candidate))
                PUSH(cut->arena, rest, *candidate);
        candidates = rest;
    }
}

/* The state that the trace comes to as a run takes `item`. That it has the first passes to take is
 * required there. */
static TermList caught_up(const Cut *cut, const Trace *trace, TermList state, Term *lags, Pace pace,
                          Item *item)
{
    Terms *terms = cut->terms;
    state = VECTOR_COPY(cut->arena, state);
    EACH(value, state)
        *value = term_assuming(terms, *value, item->guard);
    for (size_t i = 0; i < pace.most; i++) {
        Term *goes_on = trace_at(cut, trace, trace->again, state);
        if (i < pace.fewest)
            item->holds = term_and(terms, item->holds, goes_on);
        goes_on = i < pace.fewest ? term_bool(terms, true)
                                  : term_and(terms, trace_at(cut, trace, lags, state), goes_on);
        TermList next = all_at(cut, trace, trace->next, state);
        for (size_t j = 0; j < state.count; j++)
            state.items[j] = term_if(terms, goes_on, next.items[j], state.items[j]);
    }
    return state;
}

void trace_follow(Cut *cut, Trace *trace, Term *position, Follower *followers)
{
    Terms *terms = cut->terms;
    assert(!trace->followers);
    trace->followers = followers;
    TermList latest = VECTOR_COPY(cut->arena, trace->start);
    EACH(item, cut->items) {
        Cutpoint *cutpoint = item->cutpoint;
        const Follower *follower = cutpoint ? &followers[cutpoint->number] : NULL;
        if (!follower || !follower->cursor)
            continue;
        bool is_back = item->kind == ITEM_BACK;
        TermList *values = is_back ? &cutpoint->next : &cutpoint->entry;
        Term *goal =
            term_replace_all(terms, follower->cursor,
                             (TermList){cutpoint->variables.items, cutpoint->own, 0}, *values);
        TermList from = !follower->restarts ? latest : is_back ? follower->ghosts : trace->start;
        TermList state = caught_up(cut, trace, from, term_less(terms, position, goal),
                                   is_back ? follower->going_round : follower->on_entry, item);
        for (size_t i = 0; i < state.count; i++) {
            Term *ghost = follower->ghosts.items[i];
            assert(ghost->type == trace->state.items[i]->type);
            PUSH(cut->arena, *values, state.items[i]);
            if (is_back)
                continue;
            PUSH(cut->arena, cutpoint->variables, ghost);
            cut_bind(cut, ghost, cutpoint->head + 1);
            if (!follower->restarts)
                latest.items[i] = term_if(terms, item->guard, ghost, latest.items[i]);
        }
    }
    state_lemmas(cut);
}
