#include "coverage/kernel/cut.h"

#include <assert.h>

#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/schedule.h"

enum { MOST_ITEMS = 1500, MOST_CUTPOINTS = 16, MOST_PEELED = 3 };

typedef struct Cutter {
    Cut *cut;
    Terms *terms;
    Arena *arena;
    Specs *assumed;
    Cutpoint *innermost;
    bool has_failed;
} Cutter;

/* One inlined call. */
typedef struct Inlining {
    Cutter *cutter;
    Term *is_reached;
    Map replacements;
} Inlining;

static Term *cut_call(Cutter *cutter, Function *callee, TermList arguments, Term *guard);

/* `variable` is in scope once so many items have been taken. */
static void bind(Cut *cut, Term *variable, size_t items)
{
    assert(variable->op == TERM_VARIABLE && !map_get(cut->scopes, variable));
    map_put(cut->scopes, variable, arena_copy(cut->scopes->arena, &items, 1, sizeof items));
}

static size_t add_item(Cutter *cutter, Item item)
{
    PUSH(cutter->arena, cutter->cut->items, item);
    cutter->has_failed |= cutter->cut->items.count > MOST_ITEMS;
    return cutter->cut->items.count - 1;
}

static void require(Cutter *cutter, Term *guard, Term *holds)
{
    if (!term_is_true(term_implies(cutter->terms, guard, holds)))
        add_item(cutter, (Item){ITEM_REQUIRE, guard, .holds = holds});
}

static Term *add_draw(Cutter *cutter, Step step, Term *holds)
{
    bind(cutter->cut, step.variable,
         add_item(cutter, (Item){ITEM_DRAW, step.guard, holds, .step = step}) + 1);
    return step.variable;
}

static TermList all_inlined(Inlining *inlining, TermList list);

/* A loop that draws nothing, such as a checksum over what was just written, is cut like any other.
 * It is then required to return. */
static void cut_pure_loops(Inlining *inlining, Term *term)
{
    Cutter *cutter = inlining->cutter;
    Terms *terms = cutter->terms;
    TermList calls = term_collect(cutter->arena, term, TERM_RETURNS);
    EACH(call, calls) {
        Function *loop = (*call)->function;
        if (!walks_array(loop) || map_get(&inlining->replacements, *call))
            continue;
        TermList arguments = all_inlined(inlining, term_operands(*call));
        if (is_in_scope(cutter->cut, term_returns(terms, loop, arguments), 0))
            continue;
        require(cutter, inlining->is_reached, function_accepts(terms, loop, arguments));
        map_put(&inlining->replacements, term_apply(terms, loop, term_operands(*call)),
                cut_call(cutter, loop, arguments, inlining->is_reached));
        map_put(&inlining->replacements, *call, term_bool(terms, true));
    }
}

static Term *inlined(Inlining *inlining, Term *term)
{
    if (term->has_call)
        cut_pure_loops(inlining, term);
    return term_substitute(inlining->cutter->terms, term, &inlining->replacements);
}

static TermList all_inlined(Inlining *inlining, TermList list)
{
    list = VECTOR_COPY(inlining->cutter->arena, list);
    EACH(term, list)
        *term = inlined(inlining, *term);
    return list;
}

static Term *cut_step(Inlining *inlining, Step step)
{
    Cutter *cutter = inlining->cutter;
    Terms *terms = cutter->terms;
    step.guard = term_and(terms, inlining->is_reached, inlined(inlining, step.guard));
    if (term_is_false(step.guard) || cutter->has_failed)
        return term_default(terms, step.variable->type);
    step.operands = all_inlined(inlining, step.operands);
    if (step.kind == STEP_CALL)
        return cut_call(cutter, step.callee, step.operands, step.guard);
    step.variable = term_variable(terms, step.variable->name, step.variable->type);
    return add_draw(cutter, step, step_allows(terms, &step));
}

/* Adds the items of `body`, and gives what its terms stand for. */
static Inlining cut_body(Cutter *cutter, const Body *body, TermList parameters, TermList arguments,
                         Term *guard)
{
    Inlining inlining = {cutter, guard, {.arena = cutter->arena}};
    for (size_t i = 0; i < parameters.count; i++)
        map_put(&inlining.replacements, parameters.items[i], arguments.items[i]);
    EACH(step, body->steps)
        map_put(&inlining.replacements, step->variable, cut_step(&inlining, *step));
    require(cutter, guard, inlined(&inlining, body->returns));
    return inlining;
}

/* A loop after some passes: it has left with `result`, or else `goes_on` from `state`. */
typedef struct Progress {
    Term *goes_on;
    TermList state;
    Term *result;
} Progress;

static Progress cut_pass(Cutter *cutter, const Function *function, Progress before)
{
    Terms *terms = cutter->terms;
    const Loop *loop = function->loop;
    Inlining pass =
        cut_body(cutter, &loop->pass, function->parameters, before.state, before.goes_on);
    Term *again = inlined(&pass, loop->again), *result = inlined(&pass, loop->pass.result);
    TermList next = all_inlined(&pass, loop->next);
    return (Progress){term_and(terms, before.goes_on, again), next,
                      before.result ? term_if(terms, before.goes_on, result, before.result)
                                    : result};
}

/* Of `do x = draw(); while (!is_valid(x));` only the runs are kept that leave as soon as they can.
 */
static Term *peel_loop(Cutter *cutter, const Function *loop, TermList start, Term *guard)
{
    Terms *terms = cutter->terms;
    Progress progress = {guard, start, NULL};
    for (size_t i = 0; i < MOST_PEELED; i++) {
        Term *again = term_replace_all(terms, loop->loop->again, loop->parameters, progress.state);
        progress = cut_pass(cutter, loop, progress);
        if (!term_is_true(again))
            break;
    }
    require(cutter, guard, term_not(terms, progress.goes_on));
    return progress.result;
}

static Term *add_variable(Cutter *cutter, Cutpoint *cutpoint, const Term *model, Term *entry)
{
    Term *variable = term_variable(cutter->terms, model->name, model->type);
    PUSH(cutter->arena, cutpoint->variables, variable);
    PUSH(cutter->arena, cutpoint->entry, entry);
    bind(cutter->cut, variable, cutpoint->head + 1);
    return variable;
}

static Cutpoint *add_head(Cutter *cutter, const Function *loop, Term *guard)
{
    Cutpoint *cutpoint = NEW(cutter->arena, Cutpoint);
    *cutpoint = (Cutpoint){
        .loop = loop, .lemmas = term_bool(cutter->terms, true), .outer = cutter->innermost};
    cutpoint->head = add_item(cutter, (Item){ITEM_HEAD, guard, .cutpoint = cutpoint});
    PUSH(cutter->arena, cutter->cut->cutpoints, cutpoint);
    cutter->has_failed |= cutter->cut->cutpoints.count > MOST_CUTPOINTS;
    return cutpoint;
}

/* A parameter that the schedule gives a stride is a term over `blocks`, and is required to be so
 * again after the last pass of the block. Each other one that changes is a variable. */
static Term *cut_loop(Cutter *cutter, const Function *loop, TermList start, Term *guard)
{
    Terms *terms = cutter->terms;
    Schedule schedule = schedule_of(terms, loop);
    if (!schedule.passes)
        return peel_loop(cutter, loop, start, guard);

    Cutpoint *cutpoint = add_head(cutter, loop, guard);
    Term *blocks = term_variable(terms, "blocks", type_integer(terms, "count", 0, wide_power(65)));
    TermList state = VECTOR_COPY(cutter->arena, start);
    for (size_t i = 0; i < state.count; i++)
        if (schedule.strides[i])
            state.items[i] =
                term_add(terms, start.items[i], term_scale(terms, schedule.strides[i], blocks));
        else if (loop->loop->next.items[i] != loop->parameters.items[i])
            state.items[i] =
                add_variable(cutter, cutpoint, loop->parameters.items[i], start.items[i]);

    cutter->innermost = cutpoint;
    Progress progress = {guard, state, NULL};
    for (size_t i = 0; i < schedule.passes; i++)
        progress = cut_pass(cutter, loop, progress);
    cutter->innermost = cutpoint->outer;

    for (size_t i = 0; i < state.count; i++)
        if (schedule.strides[i])
            require(cutter, progress.goes_on,
                    term_equal(terms, progress.state.items[i],
                               term_offset(terms, state.items[i], schedule.strides[i])));
        else if (loop->loop->next.items[i] != loop->parameters.items[i])
            PUSH(cutter->arena, cutpoint->next, progress.state.items[i]);
    cutpoint->back = add_item(cutter, (Item){ITEM_BACK, progress.goes_on, .cutpoint = cutpoint});
    cutpoint->fitting = loop->is_pure ? 0 : cutpoint->variables.count;
    if (schedule.passes > 1)
        cut_add_ghost(cutter->cut, cutpoint, blocks, term_integer(terms, 0),
                      term_offset(terms, blocks, 1));
    cutpoint->own = cutpoint->variables.count;
    return progress.result;
}

/* Cover-Call: a call gives each value that its spec names, if it meets `requires`. */
static Term *draw_by_spec(Cutter *cutter, Function *callee, TermList arguments, Term *guard)
{
    Checker *checker = cutter->cut->checker;
    Terms *terms = cutter->terms;
    Term *value = term_variable(terms, callee->name, callee->result_type);
    if (same_group(checker, cutter->cut->spec->generator, callee) ||
        !may_rely_on(checker, callee, CLAIM_COVERS, cutter->assumed)) {
        cutter->has_failed = true;
        return value;
    }
    const Spec *spec = spec_of(checker, callee);
    return add_draw(cutter, (Step){STEP_CALL, guard, value, arguments, .callee = callee},
                    term_and(terms, spec_requires(terms, spec, arguments),
                             spec_names(terms, spec, arguments, value)));
}

static Term *cut_call(Cutter *cutter, Function *callee, TermList arguments, Term *guard)
{
    if (callee->loop)
        return cut_loop(cutter, callee, arguments, guard);
    if (!function_has_body(callee) || is_recursive(cutter->cut->checker, callee))
        return draw_by_spec(cutter, callee, arguments, guard);
    Inlining call = cut_body(cutter, &callee->body, callee->parameters, arguments, guard);
    return inlined(&call, callee->body.result);
}

Cut *cut_generator(Checker *checker, const Spec *spec, Specs *assumed)
{
    Cut *cut = NEW(checker->arena, Cut);
    *cut = (Cut){checker, spec, .scopes = NEW(checker->arena, Map)};
    cut->scopes->arena = checker->arena;
    bind(cut, spec->value, 0);
    EACH(parameter, spec->generator->parameters)
        bind(cut, *parameter, 0);
    Cutter cutter = {cut, checker->terms, checker->arena, .assumed = assumed};
    cut->result = cut_call(&cutter, spec->generator, spec->generator->parameters,
                           term_bool(checker->terms, true));
    return cutter.has_failed ? NULL : cut;
}

void cut_add_ghost(Cut *cut, Cutpoint *cutpoint, Term *variable, Term *entry, Term *next)
{
    Arena *arena = cut->checker->arena;
    PUSH(arena, cutpoint->variables, variable);
    PUSH(arena, cutpoint->entry, entry);
    PUSH(arena, cutpoint->next, next);
    bind(cut, variable, cutpoint->head + 1);
}

/* The number of items that it takes to bind the variables of `term`. */
static size_t items_needed(const Cut *cut, Term *term)
{
    const size_t *known = map_get(cut->scopes, term);
    if (known || !term->variable_bits)
        return known ? *known : 0;
    size_t needed = term->op == TERM_VARIABLE ? SIZE_MAX : 0;
    for (size_t i = 0; i < term->count; i++) {
        size_t by_operand = items_needed(cut, term->operands[i]);
        needed = by_operand > needed ? by_operand : needed;
    }
    if (needed != SIZE_MAX)
        map_put(cut->scopes, term, arena_copy(cut->scopes->arena, &needed, 1, sizeof needed));
    return needed;
}

bool is_in_scope(const Cut *cut, Term *term, size_t position)
{
    return items_needed(cut, term) <= position;
}

Term *goes_round(const Cut *cut, const Cutpoint *cutpoint)
{
    return cut->items.items[cutpoint->back].guard;
}
