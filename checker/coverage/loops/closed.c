/* A pure loop that only counts and fills arrays needs no induction: its result is a term. */
#include "core/rewrite.h"
#include "coverage/loops/loops.h"
#include "coverage/loops/shape.h"

static bool has_closed_form(Checker *checker, const Function *function)
{
    if (!function->loop)
        return false;
    bool writes = false;
    EACH(parameter, function->parameters) {
        Term *next = function->loop->next.items[parameter - function->parameters.items];
        if (next != *parameter && (*parameter)->type->kind != TYPE_INTEGER &&
            (*parameter)->type->kind != TYPE_SEQUENCE)
            return false;
        writes |= next != *parameter && (*parameter)->type->kind == TYPE_SEQUENCE;
    }
    const LoopShape *shape = writes ? shape_of_loop(checker, function) : NULL;
    bool always_moves = false;
    for (size_t i = 0; shape && i < function->parameters.count; i++) {
        const Track *track = &shape->tracks[i];
        if (!track->is_certain)
            return false;
        EACH(write, track->writes)
            if (!write->is_foreseen)
                return false;
        always_moves |= track->always_moves;
    }
    return always_moves;
}

/* The loop stops at the first pass that does not go on. */
static Body closed_form(Checker *checker, const Function *function, TermList arguments)
{
    Terms *terms = checker->terms;
    Walker walker = {.checker = checker, .is_reached = term_bool(terms, true)};
    Trace trace = trace_new(&walker, function, arguments, false);
    if (!term_is_true(trace.applies))
        return (Body){0};
    Term *k = trace.passes;
    TermList state = VECTOR_COPY(checker->arena, arguments);
    for (size_t i = 0; i < state.count; i++)
        state.items[i] = trace_state(&trace, i, k);

    Pass pass = walk_pass(&walker, function, state, (TermList){0});
    Term *zero = term_integer(terms, 0);
    Term *passes =
        term_first(terms, zero, term_integer(terms, k->max), k, term_not(terms, pass.again));
    Term *ends = term_and(terms, pass.effect.holds, term_not(terms, pass.again));
    Term *returns = term_and(terms, term_forall(terms, zero, passes, k, pass.effect.holds),
                             term_replace(terms, ends, k, passes));
    return (Body){.returns = returns, .result = term_replace(terms, pass.effect.result, k, passes)};
}

Term *without_simple_loops(Checker *checker, Term *term)
{
    Terms *terms = checker->terms;
    for (bool has_changed = term->has_call; has_changed;) {
        has_changed = false;
        TermList calls = term_collect(checker->arena, term, TERM_APPLY);
        TermList returns = term_collect(checker->arena, term, TERM_RETURNS);
        EACH(call, returns)
            PUSH(checker->arena, calls, *call);
        for (size_t i = 0; i < calls.count && !has_changed; i++) {
            Function *function = calls.items[i]->function;
            TermList arguments = term_operands(calls.items[i]);
            Body body = has_closed_form(checker, function)
                            ? closed_form(checker, function, arguments)
                            : (Body){0};
            if (!(has_changed = body.returns != NULL))
                continue;
            term = term_replace_all(terms, term,
                                    TERM_LIST(term_returns(terms, function, arguments),
                                              term_apply(terms, function, arguments)),
                                    TERM_LIST(body.returns, body.result));
        }
    }
    return term;
}
