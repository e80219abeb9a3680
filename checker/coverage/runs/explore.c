#include "coverage/runs/explore.h"

#include "core/rewrite.h"
#include "coverage/loops/loops.h"
#include "coverage/runs/walk.h"
#include "solver/shrink.h"

enum {
    MOST_ROUNDS = 40,
    MOST_BLIND_ROUNDS = 5,
    MOST_SURE_PASSES = 8,
    MOST_HAZARD_ROUNDS = 7,
    MOST_OPENED = 1200,
    MOST_OPENED_BLINDLY = 24
};

/* A place in the tree of calls. The tree stays from round to round; its terms are made anew. */
typedef struct Call {
    struct Call *caller;
    VECTOR(struct Call *) callees; /* by the position of the step */
    const Function *function;
    TermList arguments;
    Term *result; /* while it is open, a variable if calls inside it must be told from it */
    Term *is_reached;
    unsigned passes_before; /* of the same loop */
    unsigned passes_ahead;  /* that are opened along with this one */
    bool is_open;
} Call;
typedef VECTOR(Call *) Calls;

typedef struct Event {
    Term *is_reached;
    Draw draw;
} Event;

typedef struct Explorer {
    Walker walker;
    Specs *assumed;
    bool trusts_names;    /* a recursive call gives only what its spec names */
    bool uses_own_only;   /* `only` is the induction hypothesis */
    bool is_closed;       /* no run may reach a call that is not open */
    unsigned summarizing; /* how many loop summaries the walk is inside */
    Call root, *current;
    size_t opened;
    Calls frontier;
    VECTOR(Event) events;
    Term *is_real; /* each call without a body gives a value that its spec names */
} Explorer;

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
        Term *same = term_equal(terms, result, outer->result);
        for (size_t i = 0; i < call->arguments.count; i++)
            same = term_and(terms, same,
                            term_equal(terms, call->arguments.items[i], outer->arguments.items[i]));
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
        call->is_open = !is_recursive(checker, step->callee);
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
    Effect effect = call->is_open ? open_call(explorer, call) : leave_unopened(explorer, call);
    bool needs_promise = !call->is_open || explorer->uses_own_only;
    if (needs_promise && !explorer->is_closed)
        effect.holds =
            term_and(walker->checker->terms, effect.holds, promise(explorer, step, effect.result));
    return effect;
}

static Explorer explorer_for(Checker *checker, const Function *generator, TermList arguments,
                             Specs *assumed)
{
    return (Explorer){
        {checker, explore_call, note_draw, .is_reached = term_bool(checker->terms, true)},
        assumed,
        .root = {.function = generator, .arguments = arguments, .is_open = true}};
}

/* `value` is the result that is looked for, if it is one value. */
static Effect walk_root(Explorer *explorer, Term *value, bool is_closed)
{
    explorer->is_closed = is_closed;
    explorer->is_real = term_bool(explorer->walker.checker->terms, true);
    explorer->events.count = explorer->frontier.count = 0;
    explorer->current = &explorer->root;
    explorer->root.result = value;
    return walk_function(&explorer->walker, explorer->root.function, explorer->root.arguments);
}

/* The runs that give `value` if that is a value, and otherwise one for which `goal` holds. */
static Effect runs_to(Explorer *explorer, Term *value, Term *goal, bool is_closed)
{
    Terms *terms = explorer->walker.checker->terms;
    Effect effect = walk_root(explorer, value->is_value ? value : NULL, is_closed);
    Term *is_met = value->is_value ? equal_by_cells(terms, effect.result, value)
                                   : term_replace(terms, goal, value, effect.result);
    if (!value->is_value && !is_closed && explorer->walker.checker->has_loops)
        is_met = term_and(terms, is_met,
                          facts_of_built_lists(explorer->walker.checker, goal, effect.result));
    return (Effect){term_and(terms, effect.holds, is_met), effect.result, NULL};
}

/* Opens the calls that the model reaches, or without a model the first few. A loop that is reached
 * again has its passes doubled. */
static size_t open_frontier(Explorer *explorer, const Map *model)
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

static Witness read_witness(Explorer *explorer, Term *result, const Map *model)
{
    Checker *checker = explorer->walker.checker;
    Witness witness = {VECTOR_COPY(checker->arena, explorer->root.arguments),
                       value_in(checker->terms, result, model),
                       {0}};
    EACH(argument, witness.arguments)
        *argument = value_in(checker->terms, *argument, model);
    EACH(event, explorer->events) {
        if (!holds_in(checker->terms, event->is_reached, model))
            continue;
        Draw draw = event->draw;
        draw.value = value_in(checker->terms, draw.value, model);
        PUSH(checker->arena, witness.draws, draw);
    }
    return witness;
}

/* A run through open calls alone. */
static Answer find_real_run(Explorer *explorer, Term *value, Term *goal, Witness *witness)
{
    Checker *checker = explorer->walker.checker;
    explorer->walker.unknowns.count = 0;
    Effect runs = runs_to(explorer, value, goal, true);
    if (!witness)
        return solver_solve(checker->solver, runs.holds, NULL);

    TermList small = VECTOR_COPY(checker->arena, explorer->root.arguments);
    EACH(unknown, explorer->walker.unknowns)
        PUSH(checker->arena, small, *unknown);
    Map model = {.arena = checker->arena};
    Answer answer = solver_solve_small(checker->solver, runs.holds, small, &model);
    if (answer == ANSWER_YES)
        *witness = read_witness(explorer, runs.result, &model);
    return answer == ANSWER_YES && !witness->value ? ANSWER_UNKNOWN : answer;
}

static Answer search(Explorer *explorer, Term *value, Term *goal, Witness *witness)
{
    Checker *checker = explorer->walker.checker;
    size_t blind_rounds = 0;
    for (size_t round = 0; round < MOST_ROUNDS && explorer->opened < MOST_OPENED; round++) {
        Map model = {.arena = checker->arena};
        Term *runs = runs_to(explorer, value, goal, false).holds;
        bool is_exact = !explorer->frontier.count && term_is_true(explorer->is_real);
        Answer answer = (is_exact ? solver_solve : solver_try)(checker->solver, runs, &model);
        if (answer == ANSWER_NO || (is_exact && (answer == ANSWER_UNKNOWN || !witness)))
            return answer;
        size_t opened = open_frontier(explorer, answer == ANSWER_YES ? &model : NULL);
        if (find_real_run(explorer, value, goal, witness) == ANSWER_YES)
            return ANSWER_YES;
        blind_rounds += answer == ANSWER_UNKNOWN && !value->is_value;
        if (!opened || blind_rounds == MOST_BLIND_ROUNDS || budget_is_spent(&checker->budget))
            break;
    }
    return ANSWER_UNKNOWN;
}

Answer search_for_value(Checker *checker, Function *generator, TermList arguments, Term *value,
                        Specs *assumed)
{
    if (!function_has_body(generator))
        return ANSWER_UNKNOWN;
    Explorer explorer = explorer_for(checker, generator, arguments, assumed);
    return search(&explorer, value, NULL, NULL);
}

Answer search_for_breach(Checker *checker, Spec *spec, Witness *witness, Specs *assumed)
{
    Terms *terms = checker->terms;
    TermList parameters = spec->generator->parameters;
    Explorer explorer = explorer_for(checker, spec->generator, parameters, assumed);
    explorer.uses_own_only = true;
    Term *is_forbidden = term_not(terms, spec_permits(terms, spec, parameters, spec->value));
    Term *goal = term_and(terms, spec_requires(terms, spec, parameters), is_forbidden);
    return search(&explorer, spec->value, goal, witness);
}

Answer search_for_hazard(Checker *checker, const Function *generator, TermList arguments,
                         Term *given)
{
    Terms *terms = checker->terms;
    Specs assumed = {0};
    Explorer explorer = explorer_for(checker, generator, arguments, &assumed);
    explorer.walker.hunts_hazards = true;
    for (size_t round = 0; round < MOST_HAZARD_ROUNDS && !budget_is_spent(&checker->budget);
         round++) {
        Map model = {.arena = checker->arena};
        Term *meets = walk_root(&explorer, NULL, false).meets;
        Answer answer = solver_try(checker->solver, term_and(terms, given, meets), &model);
        if (answer == ANSWER_NO || !open_frontier(&explorer, answer == ANSWER_YES ? &model : NULL))
            return answer;
    }
    return ANSWER_UNKNOWN;
}

static Term *runs_to_value(Checker *checker, Spec *spec, bool trusts_names)
{
    Specs assumed = {0};
    Explorer explorer =
        explorer_for(checker, spec->generator, spec->generator->parameters, &assumed);
    explorer.trusts_names = trusts_names;
    Effect runs = walk_root(&explorer, NULL, false);
    return term_and(checker->terms, runs.holds,
                    equal_by_cells(checker->terms, runs.result, spec->value));
}

/* That recursive calls give only named values may be assumed once it is shown to be inductive. */
Term *production_at_most(Checker *checker, Spec *spec)
{
    Terms *terms = checker->terms;
    TermList parameters = spec->generator->parameters;
    if (is_recursive(checker, spec->generator)) {
        Term *runs = runs_to_value(checker, spec, true);
        if (solver_proves(
                checker->solver,
                term_implies(terms, term_and(terms, spec_requires(terms, spec, parameters), runs),
                             spec_names(terms, spec, parameters, spec->value))))
            return runs;
    }
    return runs_to_value(checker, spec, false);
}
