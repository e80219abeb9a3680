/* Running a generator on draws that a Source gives. */
#include "core/evaluator.h"

/* A call takes as much of the stack as this many levels of a term. */
enum { CALL_DEPTH = 3 };

typedef struct Run {
    Evaluator evaluator;
    Source *source;
} Run;

static Outcome run_call(Run *run, const Function *function, TermList arguments, Term **result);

static bool can_give(const Step *step, Term *const *operands)
{
    switch (step->kind) {
    case STEP_RANGE:
        return operands[0]->min <= operands[1]->min;
    case STEP_CHOICE:
        return operands[0]->min > 0 || operands[1]->min > 0;
    default:
        return step->kind == STEP_CALL;
    }
}

static Outcome take_step(Run *run, Frame *frame, const Step *step)
{
    const Term *is_reached = frame_evaluate(frame, step->guard);
    if (!is_reached || term_is_false(is_reached))
        return is_reached ? RUN_PRODUCED : RUN_EXHAUSTED;

    Term *values[step->operands.count + 1], *value = NULL;
    TermList operands = {values, step->operands.count, 0};
    if (!frame_evaluate_all(frame, step->operands, values))
        return RUN_EXHAUSTED;
    if (step->kind == STEP_CALL && function_has_body(step->callee)) {
        Outcome outcome = run_call(run, step->callee, operands, &value);
        if (outcome != RUN_PRODUCED)
            return outcome;
    } else if (can_give(step, values)) {
        value = run->source->draw(run->source, step, operands);
    }
    if (!value)
        return RUN_FAILED;
    map_put(&frame->known, step->variable, value);
    return RUN_PRODUCED;
}

static void report_sites(Run *run, Frame *frame, Sites sites, size_t steps_taken)
{
    EACH(site, sites) {
        const Term *is_reached =
            site->steps_before == steps_taken ? frame_evaluate(frame, site->guard) : NULL;
        if (is_reached && term_is_true(is_reached))
            run->source->reach(run->source, site);
    }
}

/* Takes the steps, and tells whether the body then returns. */
static Outcome run_body(Run *run, Frame *frame, const Body *body, Sites sites)
{
    for (size_t i = 0; i <= body->steps.count; i++) {
        if (run->source->reach)
            report_sites(run, frame, sites, i);
        Outcome outcome =
            i < body->steps.count ? take_step(run, frame, &body->steps.items[i]) : RUN_PRODUCED;
        if (outcome != RUN_PRODUCED)
            return outcome;
    }
    EACH(hazard, body->hazards) {
        const Term *is_met = frame_evaluate(frame, hazard->guard);
        if (!is_met || term_is_true(is_met))
            return is_met ? RUN_MET_HAZARD : RUN_EXHAUSTED;
    }
    const Term *returns = frame_evaluate(frame, body->returns);
    if (!returns)
        return RUN_EXHAUSTED;
    return term_is_true(returns) ? RUN_PRODUCED : RUN_FAILED;
}

/* One pass of a loop, or the whole of another function. While the loop goes on there is no result,
 * and `state` becomes the next one. */
static Outcome run_pass(Run *run, const Function *function, TermList state, Term **result)
{
    const Loop *loop = function->loop;
    const Body *body = loop ? &loop->pass : &function->body;
    Frame frame = frame_open(&run->evaluator, function, state);
    Outcome outcome = run_body(run, &frame, body, function->sites);
    if (outcome == RUN_PRODUCED) {
        const Term *again =
            loop ? frame_evaluate(&frame, loop->again) : term_bool(run->evaluator.terms, false);
        bool is_known = false;
        if (again && term_is_false(again))
            is_known = (*result = frame_evaluate(&frame, body->result)) != NULL;
        else if (again && loop)
            is_known = frame_evaluate_all(&frame, loop->next, state.items);
        outcome = is_known ? RUN_PRODUCED : RUN_EXHAUSTED;
    }
    frame_close(&frame);
    return outcome;
}

static Outcome run_call(Run *run, const Function *function, TermList arguments, Term **result)
{
    Evaluator *evaluator = &run->evaluator;
    if (evaluator->depth >= DEEPEST_EVALUATION)
        return RUN_EXHAUSTED;
    Term *state[arguments.count + 1];
    for (size_t i = 0; i < arguments.count; i++)
        state[i] = arguments.items[i];

    evaluator->depth += CALL_DEPTH;
    Outcome outcome = RUN_PRODUCED;
    for (*result = NULL; outcome == RUN_PRODUCED && !*result;)
        outcome = budget_spend(evaluator->budget, 1)
                      ? run_pass(run, function, (TermList){state, arguments.count, 0}, result)
                      : RUN_EXHAUSTED;
    evaluator->depth -= CALL_DEPTH;
    return outcome;
}

Outcome run_function(Terms *terms, const Function *function, TermList arguments, Source *source,
                     Budget *budget, Term **result)
{
    if (!function_has_body(function))
        return RUN_FAILED;
    Run run = {{.terms = terms, .budget = budget}, source};
    Outcome outcome = run_call(&run, function, arguments, result);
    return outcome == RUN_PRODUCED && !(*result)->is_value ? RUN_EXHAUSTED : outcome;
}
