#include "coverage/loops/walk.h"

#include "core/rewrite.h"
#include "coverage/loops/loops.h"

enum { STEPS_PER_STEP = 100, LONGEST_COPY_KEPT = 8 };

Term *walker_unknown(Walker *walker, const char *name, Type *type)
{
    Term *unknown = term_variable(walker->checker->terms, name, type);
    PUSH(walker->checker->arena, walker->unknowns, unknown);
    return unknown;
}

static Effect take_step(Walker *walker, Step *step, size_t position)
{
    if (step->kind == STEP_CALL)
        return walker->call(walker, step, position);
    step->variable = walker_unknown(walker, step->variable->name, step->variable->type);
    if (walker->draw)
        walker->draw(walker, step);
    return (Effect){step_allows(walker->checker->terms, step), step->variable, NULL};
}

typedef struct Walk {
    Walker *walker;
    const Body *body;
    Map replacements;
    TermList conditions; /* one for each step so far */
    Term *meets;
} Walk;

static Term *rewritten(Walk *walk, Term *term)
{
    Checker *checker = walk->walker->checker;
    size_t work = terms_work(checker->terms);
    term = term_substitute(checker->terms, term, &walk->replacements);
    budget_spend(&checker->budget, (int64_t)(terms_work(checker->terms) - work) / 2);
    return without_simple_loops(checker, term);
}

static TermList all_rewritten(Walk *walk, TermList list)
{
    list = VECTOR_COPY(walk->walker->checker->arena, list);
    EACH(term, list)
        *term = rewritten(walk, *term);
    return list;
}

/* A run meets a hazard if `guard` holds once the first `steps` steps have given their values. */
static void may_meet(Walk *walk, size_t steps, Term *guard)
{
    Terms *terms = walk->walker->checker->terms;
    Term *gets_there = term_all(terms, (TermList){walk->conditions.items, steps, 0});
    walk->meets = term_or(terms, walk->meets, term_and(terms, gets_there, guard));
}

/* A test comes after each step whose variable it reads. */
static void may_meet_at(Walk *walk, Term *guard)
{
    size_t steps = walk->body->steps.count;
    while (steps && !term_mentions(guard, walk->body->steps.items[steps - 1].variable))
        steps--;
    may_meet(walk, steps, rewritten(walk, guard));
}

/* A pure call that meets a hazard does not return. */
static void may_meet_in_calls(Walk *walk, Term *term)
{
    Checker *checker = walk->walker->checker;
    Term *always = term_bool(checker->terms, true);
    TermList calls = term_collect(checker->arena, term, TERM_RETURNS);
    EACH(call, calls)
        if (hazard_alone(checker, (*call)->function))
            may_meet_at(walk, term_not(checker->terms, *call));
    Functions inside = term->level ? term_reachable(checker->arena, term) : (Functions){0};
    EACH(function, inside)
        if (hazard_alone(checker, *function))
            may_meet(walk, 0, always);
}

static void hunt_hazards(Walk *walk)
{
    EACH(hazard, walk->body->hazards) {
        may_meet_at(walk, hazard->guard);
        may_meet_in_calls(walk, hazard->guard);
    }
    EACH(step, walk->body->steps)
        may_meet_in_calls(walk, step->guard);
    may_meet_in_calls(walk, walk->body->returns);
}

static void walk_step(Walk *walk, size_t position)
{
    Walker *walker = walk->walker;
    Terms *terms = walker->checker->terms;
    Step step = walk->body->steps.items[position];
    Term *variable = step.variable, *outer = walker->is_reached;
    step.guard = rewritten(walk, step.guard);
    walker->is_reached = term_and(terms, outer, step.guard);
    Effect effect = {.holds = term_bool(terms, false),
                     .result = term_default(terms, variable->type)};
    if (!term_is_false(walker->is_reached)) {
        step.operands = all_rewritten(walk, step.operands);
        effect = take_step(walker, &step, position);
    }
    walker->is_reached = outer;
    budget_spend(&walker->checker->budget, STEPS_PER_STEP);
    if (effect.meets)
        may_meet(walk, position, term_and(terms, step.guard, effect.meets));
    map_put(&walk->replacements, variable, effect.result);
    PUSH(walk->replacements.arena, walk->conditions, term_implies(terms, step.guard, effect.holds));
}

static bool copies_a_start(const Term *row)
{
    for (size_t i = 0; i < row->count; i++) {
        const Term *element = row->operands[i];
        if (element->op != TERM_ELEMENT || !term_is_constant(element->operands[1], (Wide)i) ||
            element->operands[0] != row->operands[0]->operands[0])
            return false;
    }
    return row->count > LONGEST_COPY_KEPT;
}

static bool calls_loop(Checker *checker, const Body *body)
{
    EACH(step, body->steps)
        if (step->kind == STEP_CALL && reaches(checker, step->callee, TRAIT_DRAWING_LOOP))
            return true;
    return false;
}

/* What a loop has filled is better said of any index than of each. */
static Term *with_copies_rolled_up(Checker *checker, const Body *body)
{
    Term *result = body->result;
    Terms *terms = checker->terms;
    TermList rows = calls_loop(checker, body) ? term_collect(checker->arena, result, TERM_SEQUENCE)
                                              : (TermList){0};
    EACH(row, rows) {
        if (!copies_a_start(*row))
            continue;
        Term *at = term_index(terms), *length = term_length(terms, *row);
        Term *element = term_element(terms, (*row)->operands[0]->operands[0], at);
        result = term_replace(terms, result, *row,
                              term_tabulate_lazily(terms, (*row)->type, length, at, element));
    }
    return result;
}

Effect walk_body(Walker *walker, const Body *body, TermList parameters, TermList arguments,
                 TermList *extras)
{
    Terms *terms = walker->checker->terms;
    Walk walk = {walker, body, {.arena = arena_new()}, {0}, term_bool(terms, false)};
    for (size_t i = 0; i < parameters.count; i++)
        map_put(&walk.replacements, parameters.items[i], arguments.items[i]);
    for (size_t i = 0; i < body->steps.count; i++)
        walk_step(&walk, i);
    if (walker->hunts_hazards)
        hunt_hazards(&walk);

    PUSH(walk.replacements.arena, walk.conditions, rewritten(&walk, body->returns));
    Effect effect = {term_all(terms, walk.conditions),
                     rewritten(&walk, with_copies_rolled_up(walker->checker, body)),
                     walker->hunts_hazards ? walk.meets : NULL};
    if (extras)
        *extras = all_rewritten(&walk, *extras);
    arena_free(walk.replacements.arena);
    return effect;
}

Effect walk_function(Walker *walker, const Function *function, TermList arguments)
{
    return walk_body(walker, &function->body, function->parameters, arguments, NULL);
}

Pass walk_pass(Walker *walker, const Function *loop, TermList state, TermList extras)
{
    Arena *arena = walker->checker->arena;
    TermList all = VECTOR_COPY(arena, loop->loop->next);
    PUSH(arena, all, loop->loop->again);
    EACH(extra, extras)
        PUSH(arena, all, *extra);
    Effect effect = walk_body(walker, &loop->loop->pass, loop->parameters, state, &all);
    return (Pass){effect,
                  all.items[state.count],
                  {all.items, state.count, 0},
                  {all.items + state.count + 1, extras.count, 0}};
}
