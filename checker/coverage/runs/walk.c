#include "coverage/runs/walk.h"

#include "core/rewrite.h"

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
    return (Effect){step_allows(walker->checker->terms, step), step->variable};
}

Effect walk_body(Walker *walker, const Body *body, TermList parameters, TermList arguments,
                 TermList *extras)
{
    Terms *terms = walker->checker->terms;
    Map replacements = {.arena = arena_new()};
    for (size_t i = 0; i < parameters.count; i++)
        map_put(&replacements, parameters.items[i], arguments.items[i]);

    Term *outer = walker->is_reached;
    TermList conditions = {0};
    for (size_t i = 0; i < body->steps.count; i++) {
        Step step = body->steps.items[i];
        Term *variable = step.variable;
        step.guard = term_substitute(terms, step.guard, &replacements);
        walker->is_reached = term_and(terms, outer, step.guard);
        Effect effect = {term_bool(terms, false), term_default(terms, variable->type)};
        if (!term_is_false(walker->is_reached)) {
            step.operands = term_substitute_list(terms, step.operands, &replacements);
            effect = take_step(walker, &step, i);
        }
        budget_spend(&walker->checker->budget, 100);
        map_put(&replacements, variable, effect.result);
        PUSH(replacements.arena, conditions, term_implies(terms, step.guard, effect.holds));
    }
    walker->is_reached = outer;

    PUSH(replacements.arena, conditions, term_substitute(terms, body->returns, &replacements));
    Effect effect = {term_all(terms, conditions),
                     term_substitute(terms, body->result, &replacements)};
    if (extras)
        *extras = term_substitute_list(terms, *extras, &replacements);
    arena_free(replacements.arena);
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
