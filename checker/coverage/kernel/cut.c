#include "coverage/kernel/cut.h"

#include <assert.h>

#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/kernel/rotate.h"
#include "solver/tighten.h"

enum { MOST_ITEMS = 1500, MOST_CUTPOINTS = 16 };

typedef struct Cutter {
    Cut *cut;
    Terms *terms;
    Arena *arena;
    Scheduler *scheduler;
    Specs *assumed;
    Cutpoint *innermost;
    bool has_failed;
} Cutter;

/* One inlined call. */
typedef struct Inlining {
    Cutter *cutter;
    const Body *body;
    Term *is_reached;
    Map replacements;
} Inlining;

static Term *cut_call(Cutter *cutter, Function *callee, TermList arguments, Term *guard);

bool walks_array(const Function *function)
{
    EACH(parameter, function->parameters)
        if (function->loop && type_has_sequence((*parameter)->type))
            return true;
    return false;
}

void cut_bind(Cut *cut, Term *variable, size_t items)
{
    assert(variable->op == TERM_VARIABLE && !map_get(cut->scopes, variable));
    map_put(cut->scopes, variable, arena_copy(cut->scopes->arena, &items, 1, sizeof items));
    if (!items && !term_list_contains(cut->givens, variable))
        PUSH(cut->arena, cut->givens, variable);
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
    cut_bind(cutter->cut, step.variable,
             add_item(cutter, (Item){ITEM_DRAW, step.guard, holds, .step = step}) + 1);
    return step.variable;
}

static TermList all_inlined(Inlining *inlining, TermList list);

/* A condition under which the body needs `call` to return. Any would be sound: where it is false
 * the call counts as not returning, and then nothing depends on its result. */
static Term *needs_call(Inlining *inlining, Term *call)
{
    Terms *terms = inlining->cutter->terms;
    Arena *arena = inlining->cutter->arena;
    TermList conjuncts = term_conjuncts(arena, inlining->body->returns), excuses = {0};
    EACH(conjunct, conjuncts)
        if (term_mentions(*conjunct, call))
            PUSH(arena, excuses, term_replace(terms, *conjunct, call, term_bool(terms, false)));
    Term *is_excused = term_all(terms, excuses);
    TermList variables = term_collect(arena, is_excused, TERM_VARIABLE);
    bool is_told = excuses.count && !is_excused->has_call;
    EACH(variable, variables)
        is_told &= map_get(&inlining->replacements, *variable) != NULL;
    return is_told ? term_not(terms, term_substitute(terms, is_excused, &inlining->replacements))
                   : term_bool(terms, true);
}

/* A loop that draws nothing, such as a checksum over what was just written, is cut like any other.
 */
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
        Term *is_needed = needs_call(inlining, *call);
        Term *guard = term_and(terms, inlining->is_reached, is_needed);
        require(cutter, guard, function_accepts(terms, loop, arguments));
        map_put(&inlining->replacements, term_apply(terms, loop, term_operands(*call)),
                cut_call(cutter, loop, arguments, guard));
        map_put(&inlining->replacements, *call, is_needed);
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
    Inlining inlining = {cutter, body, guard, {.arena = cutter->arena}};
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
static Term *unroll_loop(Cutter *cutter, const Function *loop, Progress progress, size_t most)
{
    Terms *terms = cutter->terms;
    Term *guard = progress.goes_on;
    for (size_t i = 0; i < most && !cutter->has_failed; i++) {
        Term *again = term_replace_all(terms, loop->loop->again, loop->parameters, progress.state);
        progress = cut_pass(cutter, loop, progress);
        if (!term_is_true(again))
            break;
    }
    require(cutter, guard, term_not(terms, progress.goes_on));
    return progress.result ? progress.result : term_default(terms, loop->result_type);
}

static Term *add_variable(Cutter *cutter, Cutpoint *cutpoint, const Term *model, Term *entry)
{
    Term *variable = term_variable(cutter->terms, model->name, model->type);
    PUSH(cutter->arena, cutpoint->variables, variable);
    PUSH(cutter->arena, cutpoint->entry, entry);
    cut_bind(cutter->cut, variable, cutpoint->head + 1);
    return variable;
}

static Cutpoint *add_head(Cutter *cutter, const Function *loop, Term *guard)
{
    Term *always = term_bool(cutter->terms, true);
    Cutpoint *cutpoint = NEW(cutter->arena, Cutpoint);
    *cutpoint = (Cutpoint){loop, cutter->cut->cutpoints.count, .lemmas = always,
                           .outer = cutter->innermost};
    cutpoint->head = add_item(cutter, (Item){ITEM_HEAD, guard, always, .cutpoint = cutpoint});
    PUSH(cutter->arena, cutter->cut->cutpoints, cutpoint);
    cutter->has_failed |= cutter->cut->cutpoints.count > MOST_CUTPOINTS;
    return cutpoint;
}

/* A parameter that the schedule gives a stride is a term over `steps`, and is required to be so
 * again after the last pass of the step. Each other one that changes is a variable. The front end
 * keeps those in their types, but for a pure loop only on runs that are known to return. */
static Term *cut_loop(Cutter *cutter, const Function *loop, TermList start, Term *guard)
{
    Terms *terms = cutter->terms;
    Schedule schedule = cutter->scheduler(terms, cutter->arena, loop);
    if (schedule.unrolled)
        return unroll_loop(cutter, loop, (Progress){guard, start, NULL}, schedule.unrolled);
    assert(schedule.passes > 0);

    Cutpoint *cutpoint = add_head(cutter, loop, guard);
    Term *steps = NULL;
    if (schedule.passes > 1) {
        steps = term_variable(terms, "steps", type_integer(terms, "count", 0, wide_power(65)));
        steps = add_variable(cutter, cutpoint, steps, term_integer(terms, 0));
        PUSH(cutter->arena, cutpoint->next, term_offset(terms, steps, 1));
    }
    TermList state = VECTOR_COPY(cutter->arena, start);
    for (size_t i = 0; i < state.count; i++)
        if (steps && schedule.strides[i])
            state.items[i] =
                term_add(terms, start.items[i], term_scale(terms, schedule.strides[i], steps));
        else if (loop->loop->next.items[i] != loop->parameters.items[i])
            state.items[i] =
                add_variable(cutter, cutpoint, loop->parameters.items[i], start.items[i]);

    cutter->innermost = cutpoint;
    Progress progress = {guard, state, NULL};
    for (size_t i = 0; i < schedule.passes; i++)
        progress = cut_pass(cutter, loop, progress);
    cutter->innermost = cutpoint->outer;

    Term *holds =
        steps ? term_fits(terms, cutpoint->next.items[0], steps->type) : term_bool(terms, true);
    for (size_t i = 0; i < state.count; i++) {
        Term *next = progress.state.items[i], *parameter = loop->parameters.items[i];
        if (loop->is_pure && loop->loop->next.items[i] != parameter)
            holds = term_and(terms, holds, term_fits(terms, next, parameter->type));
        if (steps && schedule.strides[i])
            holds = term_and(
                terms, holds,
                term_equal(terms, next, term_offset(terms, state.items[i], schedule.strides[i])));
        else if (loop->loop->next.items[i] != parameter)
            PUSH(cutter->arena, cutpoint->next, next);
    }
    cutpoint->back =
        add_item(cutter, (Item){ITEM_BACK, progress.goes_on, holds, .cutpoint = cutpoint});
    cutpoint->own = cutpoint->variables.count;
    assert(cutpoint->next.count == cutpoint->own);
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
    if (callee->loop) {
        Term *known = term_and(cutter->terms, cutter->cut->named, guard);
        const Function *loop = rotated_loop(cutter->terms, callee, &arguments, known);
        return cut_loop(cutter, loop, arguments, guard);
    }
    if (!function_has_body(callee) || is_recursive(cutter->cut->checker, callee))
        return draw_by_spec(cutter, callee, arguments, guard);
    Inlining call = cut_body(cutter, &callee->body, callee->parameters, arguments, guard);
    return inlined(&call, callee->body.result);
}

/* An argument gets a variable of the range that `named` leaves it, which rids the terms of most
 * wraps. */
static void narrow_arguments(Cut *cut)
{
    Narrowing narrowing = narrowing_by(cut->terms, cut->named);
    TermList parameters = cut->spec->generator->parameters;
    cut->arguments = VECTOR_COPY(cut->arena, parameters);
    EACH(argument, cut->arguments) {
        if ((*argument)->type->kind == TYPE_INTEGER)
            *argument = narrowed(cut->terms, *argument, narrowing);
        if (!(*argument)->is_value)
            cut_bind(cut, *argument, 0);
    }
    cut->named = term_replace_all(cut->terms, cut->named, parameters, cut->arguments);
}

Cut *cut_generator(Checker *checker, Arena *arena, const Spec *spec, Term *named,
                   Scheduler *scheduler, Specs *assumed)
{
    Term *always = term_bool(checker->terms, true);
    Cut *cut = NEW(arena, Cut);
    *cut = (Cut){checker,
                 checker->terms,
                 arena,
                 spec,
                 .target = spec->value,
                 .named = named,
                 .lemmas = always,
                 .scopes = NEW(arena, Map)};
    cut->scopes->arena = arena;
    cut_bind(cut, cut->target, 0);
    narrow_arguments(cut);
    Cutter cutter = {cut, checker->terms, arena, scheduler, .assumed = assumed};
    cut->result = cut_call(&cutter, spec->generator, cut->arguments, always);
    if (cutter.has_failed)
        return NULL;
    cut_normalise(cut);
    return cut;
}

static void bind_anew(Cut *cut)
{
    cut->scopes = NEW(cut->arena, Map);
    cut->scopes->arena = cut->arena;
    EACH(given, cut->givens)
        cut_bind(cut, *given, 0);
    for (size_t i = 0; i < cut->items.count; i++) {
        const Item *item = &cut->items.items[i];
        if (item->kind == ITEM_DRAW)
            cut_bind(cut, item->step.variable, i + 1);
        if (item->kind == ITEM_HEAD)
            EACH(variable, item->cutpoint->variables)
                cut_bind(cut, *variable, i + 1);
    }
}

void cut_insert(Cut *cut, size_t position, Item item)
{
    assert(!item.cutpoint && position <= cut->items.count);
    PUSH(cut->arena, cut->items, item);
    for (size_t i = cut->items.count - 1; i > position; i--)
        cut->items.items[i] = cut->items.items[i - 1];
    cut->items.items[position] = item;
    EACH(cutpoint, cut->cutpoints) {
        assert((*cutpoint)->own == (*cutpoint)->variables.count);
        (*cutpoint)->head += (*cutpoint)->head >= position;
        (*cutpoint)->back += (*cutpoint)->back >= position;
    }
    bind_anew(cut);
}

Places places_between(Cut *cut, size_t from, size_t to)
{
    Places places = {0};
    for (Item *item = cut->items.items + from; item < cut->items.items + to; item++) {
        PUSH(cut->arena, places, &item->guard);
        PUSH(cut->arena, places, &item->holds);
        EACH(operand, item->step.operands)
            PUSH(cut->arena, places, operand);
        if (item->cutpoint)
            EACH(value, item->kind == ITEM_BACK ? item->cutpoint->next : item->cutpoint->entry)
                PUSH(cut->arena, places, value);
    }
    return places;
}

Places cut_places(Cut *cut)
{
    Places places = places_between(cut, 0, cut->items.count);
    PUSH(cut->arena, places, &cut->result);
    return places;
}

bool cut_learn(Cut *cut, Term *statement)
{
    assert(is_in_scope(cut, statement, 0));
    if (!solver_sift(cut->checker->solver, cut->named, TERM_LIST(statement)).count)
        return false;
    cut->named = term_and(cut->terms, cut->named, statement);
    return true;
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
