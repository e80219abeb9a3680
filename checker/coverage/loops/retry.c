/* A retry loop draws again until it is content, and no pass sees what the one before has left. Its
 * runs end just as those of one pass do that discards where the loop would go on. */
#include "core/rewrite.h"
#include "coverage/loops/shape.h"

/* All that a pass gives or does, to compare two of them. Their steps share their variables. */
static TermList doings_of(Arena *arena, const Loop *loop)
{
    TermList all = VECTOR_COPY(arena, loop->next);
    PUSH(arena, all, loop->again);
    PUSH(arena, all, loop->pass.returns);
    PUSH(arena, all, loop->pass.result);
    EACH(step, loop->pass.steps) {
        PUSH(arena, all, step->guard);
        EACH(operand, step->operands)
            PUSH(arena, all, *operand);
    }
    EACH(hazard, loop->pass.hazards)
        PUSH(arena, all, hazard->guard);
    return all;
}

bool is_retry_loop(Checker *checker, const Function *function)
{
    Terms *terms = checker->terms;
    const Loop *loop = function->loop;
    TermList earlier = VECTOR_COPY(checker->arena, loop->next);
    PUSH(checker->arena, earlier, term_and(terms, loop->pass.returns, loop->again));
    Body pass = body_instantiate(terms, &loop->pass, (TermList){0}, (TermList){0}, &earlier);
    Term *goes_on = term_and(terms, earlier.items[--earlier.count], draws_hold(terms, &pass));

    Term *same = term_bool(terms, true);
    TermList doings = doings_of(checker->arena, loop);
    EACH(doing, doings) {
        Term *after = term_replace_all(terms, *doing, function->parameters, earlier);
        same = term_and(terms, same, term_equal(terms, *doing, after));
    }
    return term_is_true(same) || solver_proves(checker->solver, term_implies(terms, goes_on, same));
}

static bool may_retry(Checker *checker, const Function *caller, const Step *step)
{
    return step->kind == STEP_CALL && step->callee->loop &&
           !same_group(checker, caller, step->callee) &&
           shape_of_loop(checker, step->callee)->is_retry;
}

typedef struct Splice {
    Terms *terms;
    Body body;
    Map results;      /* the variable of each retry loop so far -> its result */
    Term *is_content; /* so are all those loops, after one pass */
} Splice;

static Term *guarded(Splice *splice, Term *guard)
{
    return term_and(splice->terms, splice->is_content,
                    term_substitute(splice->terms, guard, &splice->results));
}

static void splice_pass(Splice *splice, const Step *call, const Function *retry)
{
    Terms *terms = splice->terms;
    Term *again = retry->loop->again;
    TermList extras = {&again, 1, 0};
    Body pass =
        body_instantiate(terms, &retry->loop->pass, retry->parameters, call->operands, &extras);
    EACH(step, pass.steps) {
        step->guard = term_and(terms, call->guard, step->guard);
        PUSH(terms_arena(terms), splice->body.steps, *step);
    }
    EACH(hazard, pass.hazards) {
        hazard->guard = term_and(terms, call->guard, hazard->guard);
        PUSH(terms_arena(terms), splice->body.hazards, *hazard);
    }
    Term *ends = term_and(terms, pass.returns, term_not(terms, extras.items[0]));
    splice->is_content =
        term_and(terms, splice->is_content, term_implies(terms, call->guard, ends));
    map_put(&splice->results, call->variable, pass.result);
}

const Function *without_retries(Checker *checker, const Function *function)
{
    Terms *terms = checker->terms;
    const Loop *loop = function->loop;
    Splice splice = {
        .terms = terms, .results = {.arena = checker->arena}, .is_content = term_bool(terms, true)};
    bool has_retry = false;
    EACH(original, loop->pass.steps) {
        Step step = *original;
        step.guard = guarded(&splice, step.guard);
        step.operands = term_substitute_list(terms, step.operands, &splice.results);
        bool is_retry = may_retry(checker, function, &step);
        if (is_retry)
            splice_pass(&splice, &step, shape_of_loop(checker, step.callee)->loop);
        else
            PUSH(checker->arena, splice.body.steps, step);
        has_retry |= is_retry;
    }
    if (!has_retry)
        return function;
    EACH(original, loop->pass.hazards) {
        Hazard hazard = *original;
        hazard.guard = term_substitute(terms, hazard.guard, &splice.results);
        PUSH(checker->arena, splice.body.hazards, hazard);
    }
    splice.body.returns = guarded(&splice, loop->pass.returns);
    splice.body.result = term_substitute(terms, loop->pass.result, &splice.results);
    Function *plain =
        function_new(terms, function->name, function->parameters, function->result_type, false);
    function_define_loop(terms, plain,
                         (Loop){splice.body, term_substitute(terms, loop->again, &splice.results),
                                term_substitute_list(terms, loop->next, &splice.results)});
    return plain;
}
