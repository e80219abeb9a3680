#include "coverage/runs/explorer.h"

#include "core/rewrite.h"
#include "coverage/loops/loops.h"
#include "solver/shrink.h"

enum { MOST_SURE_PASSES = 8, MOST_OPENED_BLINDLY = 24 };

static void note_draw(Walker *walker, const Step *step)
{
    Explorer *explorer = (Explorer *)walker;
    if (!explorer->summarizing)
        PUSH(walker->checker->arena, explorer->events,
             (Event){walker->is_reached, {step->source, step->place, step->variable}});
}

/* What is known of a call's result from the callee's spec. */
static Term *promise(Explorer *explorer, const Step *step, Term *result)
{
    Checker *checker = explorer->walker.checker;
    Terms *terms = checker->terms;
    const Function *callee = step->callee;
    const Spec *spec = spec_of(checker, callee);
    Term *known = term_bool(terms, true);
    if (!spec || explorer->walker.hunts_hazards)
        return known;
    if (explorer->trusts_names && callee == explorer->root.function)
        known = spec_names(terms, spec, step->operands, result);
    bool is_in_group =
        function_has_body(callee) && same_group(checker, explorer->root.function, callee);
    if ((explorer->uses_own_only || !is_in_group) &&
        may_rely_on(checker, callee, CLAIM_ONLY, explorer->assumed))
        known = term_and(terms, known, spec_permits(terms, spec, step->operands, result));
    return term_implies(terms, spec_requires(terms, spec, step->operands), known);
}

static Effect call_without_body(Explorer *explorer, const Step *step)
{
    Walker *walker = &explorer->walker;
    Terms *terms = walker->checker->terms;
    Step drawn = *step;
    drawn.variable = walker_unknown(walker, step->variable->name, step->variable->type);
    note_draw(walker, &drawn);
    Term *is_named = term_bool(terms, false);
    const Spec *spec = step->callee->spec;
    if (!explorer->summarizing &&
        may_rely_on(walker->checker, step->callee, CLAIM_COVERS, explorer->assumed))
        is_named = term_and(terms, spec_requires(terms, spec, step->operands),
                            spec_names(terms, spec, step->operands, drawn.variable));
    if (!explorer->summarizing)
        explorer->is_real =
            term_and(terms, explorer->is_real, term_implies(terms, walker->is_reached, is_named));
    Term *holds = promise(explorer, step, drawn.variable);
    return (Effect){explorer->is_closed ? is_named : holds, drawn.variable, NULL};
}

/* A shortest run never makes, inside a call, the same call with the same result. */
static Term *makes_progress(Terms *terms, const Call *call, Term *result)
{
    Term *differs = term_bool(terms, true);
    for (const Call *outer = call->caller; outer && !call->function->loop; outer = outer->caller) {
        if (outer->function != call->function || !outer->result)
            continue;
        Term *same = term_and(terms, term_equal(terms, result, outer->result),
                              term_all_equal(terms, call->arguments, outer->arguments));
        differs = term_and(terms, differs, term_not(terms, same));
    }
    return differs;
}

static Effect open_call(Explorer *explorer, Call *call)
{
    Walker *walker = &explorer->walker;
    Terms *terms = walker->checker->terms;
    const Function *function = call->function;
    bool needs_name =
        !function->loop && !walker->hunts_hazards && is_recursive(walker->checker, function);
    call->result =
        needs_name ? walker_unknown(walker, function->name, function->result_type) : NULL;

    Call *outer = explorer->current;
    explorer->current = call;
    Effect effect = walk_function(walker, function, call->arguments);
    explorer->current = outer;
    if (!needs_name)
        return effect;
    Term *holds = term_and(terms, effect.holds, term_equal(terms, call->result, effect.result));
    return (Effect){term_and(terms, holds, makes_progress(terms, call, call->result)), call->result,
                    NULL};
}

static Effect leave_unopened(Explorer *explorer, Call *call)
{
    Walker *walker = &explorer->walker;
    Terms *terms = walker->checker->terms;
    const Function *function = call->function;
    if (explorer->is_closed)
        return (Effect){term_bool(terms, false), term_default(terms, function->result_type), NULL};
    if (!explorer->summarizing)
        PUSH(walker->checker->arena, explorer->frontier, call);
    if (!function->loop) {
        Term *result = walker_unknown(walker, function->name, function->result_type);
        Effect effect = {term_bool(terms, true), result, NULL};
        if (walker->hunts_hazards)
            effect.meets = term_bool(terms, hazard_alone(walker->checker, function));
        else if (!explorer->summarizing)
            effect.holds = makes_progress(terms, call, result);
        return effect;
    }
    explorer->summarizing++;
    Effect effect = bound_loop(walker, function, call->arguments);
    explorer->summarizing--;
    return effect;
}

static bool has_known_counters(const Step *step)
{
    const Function *loop = step->callee;
    for (size_t i = 0; i < step->operands.count; i++)
        if (!step->operands.items[i]->is_value &&
            term_mentions(loop->loop->again, loop->parameters.items[i]) &&
            step->operands.items[i]->type->kind == TYPE_INTEGER)
            return false;
    return true;
}

/* Inside a summary a call stands for many, so it has no place in the tree. */
static Call *call_at(Explorer *explorer, const Step *step, size_t position)
{
    Checker *checker = explorer->walker.checker;
    Call *caller = explorer->current;
    while (caller->callees.count <= position)
        PUSH(checker->arena, caller->callees, NULL);
    Call *call = explorer->summarizing ? NULL : caller->callees.items[position];
    if (!call) {
        call = NEW(checker->arena, Call);
        *call = (Call){.caller = caller, .function = step->callee};
        call->is_open = !is_recursive(checker, step->callee) &&
                        !(explorer->takes_specs &&
                          may_rely_on(checker, step->callee, CLAIM_ONLY, explorer->assumed));
        if (!explorer->summarizing)
            caller->callees.items[position] = call;
    }
    if (step->callee->loop && caller->function == step->callee && !explorer->summarizing) {
        call->passes_before = caller->passes_before + 1;
        if (caller->passes_ahead && !call->is_open) {
            call->passes_ahead = caller->passes_ahead - 1;
            call->is_open = true;
            explorer->opened++;
        }
    }
    /* A pass that is sure to be taken needs no model to ask for it. */
    if (step->callee->loop && !explorer->summarizing && !call->is_open &&
        call->passes_before < MOST_SURE_PASSES && term_is_true(step->guard) &&
        explorer->root.result && has_known_counters(step))
        call->is_open = true;
    call->arguments = step->operands;
    call->is_reached = explorer->walker.is_reached;
    return call;
}

static Effect explore_call(Walker *walker, const Step *step, size_t position)
{
    Explorer *explorer = (Explorer *)walker;
    if (!function_has_body(step->callee))
        return call_without_body(explorer, step);
    Call *call = call_at(explorer, step, position);
    call->is_open &=
        !budget_is_spent(&walker->checker->budget) || !is_recursive(walker->checker, step->callee);
    Effect effect = call->is_open ? open_call(explorer, call) : leave_unopened(explorer, call);
    bool needs_promise = !call->is_open || explorer->uses_own_only;
    if (needs_promise && !explorer->is_closed)
        effect.holds =
            term_and(walker->checker->terms, effect.holds, promise(explorer, step, effect.result));
    return effect;
}

Explorer explorer_for(Checker *checker, const Function *generator, TermList arguments,
                      Specs *assumed)
{
    return (Explorer){
        {checker, explore_call, note_draw, .is_reached = term_bool(checker->terms, true)},
        assumed,
        .root = {.function = generator, .arguments = arguments, .is_open = true}};
}

Effect walk_root(Explorer *explorer, Term *value, bool is_closed)
{
    explorer->is_closed = is_closed;
    explorer->is_real = term_bool(explorer->walker.checker->terms, true);
    explorer->events.count = explorer->frontier.count = explorer->walker.histories.count = 0;
    explorer->current = &explorer->root;
    explorer->root.result = value;
    return walk_function(&explorer->walker, explorer->root.function, explorer->root.arguments);
}

size_t open_frontier(Explorer *explorer, const Map *model)
{
    Terms *terms = explorer->walker.checker->terms;
    size_t count = 0;
    EACH(item, explorer->frontier) {
        Call *call = *item;
        const Term *is_reached = model ? value_in(terms, call->is_reached, model) : NULL;
        if (is_reached ? term_is_false(is_reached) : count >= MOST_OPENED_BLINDLY)
            continue;
        call->is_open = true;
        call->passes_ahead = call->passes_before;
        count++;
    }
    explorer->opened += count;
    return count;
}
