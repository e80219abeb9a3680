#include "core/function.h"

#include "core/rewrite.h"
#include "core/table.h"

Function *function_new(Terms *terms, const char *name, TermList parameters, Type *result_type,
                       bool is_pure)
{
    Function *function = NEW(terms->arena, Function);
    function->name = name;
    function->id = terms->function_count++;
    function->parameters = VECTOR_COPY(terms->arena, parameters);
    function->result_type = result_type;
    function->is_pure = is_pure;
    return function;
}

bool function_has_body(const Function *function)
{
    return function->body.returns != NULL;
}

void function_define_loop(Terms *terms, Function *function, Loop loop)
{
    loop.next = VECTOR_COPY(terms->arena, loop.next);
    function->loop = arena_copy(terms->arena, &loop, 1, sizeof loop);

    Body body = loop.pass;
    if (function->undefined.count)
        PUSH(terms->arena, function->undefined,
             (Undefined){term_and(terms, body.returns, loop.again), body.steps.count,
                         function->place, .callee = function, .operands = loop.next});
    Term *rest;
    if (function->is_pure) {
        rest = term_apply(terms, function, loop.next);
        Term *ends = term_implies(terms, loop.again, term_returns(terms, function, loop.next));
        body.returns = term_and(terms, body.returns, ends);
    } else {
        rest = term_variable(terms, "rest", function->result_type);
        body.steps = VECTOR_COPY(terms->arena, body.steps);
        PUSH(terms->arena, body.steps,
             (Step){STEP_CALL, term_and(terms, body.returns, loop.again), rest, loop.next, function,
                    function->name, function->place});
    }
    body.result = term_if(terms, loop.again, rest, body.result);
    function->body = body;
}

Body body_instantiate(Terms *terms, const Body *body, TermList parameters, TermList arguments,
                      TermList *extras)
{
    Map replacements = {.arena = arena_new()};
    for (size_t i = 0; i < parameters.count; i++)
        map_put(&replacements, parameters.items[i], arguments.items[i]);

    Body instance = {0};
    EACH(original, body->steps) {
        Step step = *original;
        step.guard = term_substitute(terms, step.guard, &replacements);
        if (term_is_false(step.guard)) {
            map_put(&replacements, step.variable, term_default(terms, step.variable->type));
            continue;
        }
        step.operands = term_substitute_list(terms, step.operands, &replacements);
        step.variable = term_variable(terms, step.variable->name, step.variable->type);
        map_put(&replacements, original->variable, step.variable);
        PUSH(terms->arena, instance.steps, step);
    }
    EACH(original, body->hazards) {
        Hazard hazard = *original;
        hazard.guard = term_substitute(terms, hazard.guard, &replacements);
        if (!term_is_false(hazard.guard))
            PUSH(terms->arena, instance.hazards, hazard);
    }
    instance.returns = term_substitute(terms, body->returns, &replacements);
    instance.result = term_substitute(terms, body->result, &replacements);
    if (extras)
        *extras = term_substitute_list(terms, *extras, &replacements);
    arena_free(replacements.arena);
    return instance;
}

Body function_instantiate(Terms *terms, const Function *function, TermList arguments)
{
    return body_instantiate(terms, &function->body, function->parameters, arguments, NULL);
}

Term *function_accepts(Terms *terms, const Function *function, TermList arguments)
{
    Term *accepts = term_bool(terms, true);
    for (size_t i = 0; i < arguments.count; i++) {
        const Type *type = function->parameters.items[i]->type;
        accepts = term_and(terms, accepts, term_fits(terms, arguments.items[i], type));
    }
    return accepts;
}

Term *step_allows(Terms *terms, const Step *step)
{
    Term **operands = step->operands.items, *zero = term_integer(terms, 0);
    if (step->kind == STEP_RANGE) {
        Term *above = term_is_constant(operands[0], WIDE_MIN) ? step->variable : operands[0];
        Term *below = term_is_constant(operands[1], WIDE_MAX) ? step->variable : operands[1];
        return term_between(terms, above, step->variable, below);
    }
    if (step->kind != STEP_CHOICE)
        return term_bool(terms, false);
    Term *may_be_true = term_less(terms, zero, operands[0]);
    return term_if(terms, step->variable, may_be_true, term_less(terms, zero, operands[1]));
}

Term *draws_hold(Terms *terms, const Body *body)
{
    Term *known = term_bool(terms, true);
    EACH(step, body->steps) {
        if (step->kind != STEP_RANGE)
            continue;
        Term *can_give = term_at_most(terms, step->operands.items[0], step->operands.items[1]);
        Term *fits =
            term_and(terms, term_fits(terms, step->operands.items[0], step->variable->type),
                     term_fits(terms, step->operands.items[1], step->variable->type));
        Term *is_drawn = term_all(terms, TERM_LIST(step->guard, can_give, fits));
        known = term_and(terms, known, term_implies(terms, is_drawn, step_allows(terms, step)));
    }
    return known;
}

bool functions_contain(Functions functions, const Function *function)
{
    EACH(known, functions)
        if (*known == function)
            return true;
    return false;
}

typedef struct Reach {
    Arena *arena;
    Map seen;
    Functions found;
} Reach;

static void reach_function(Reach *reach, Function *function)
{
    if (!map_get(&reach->seen, function))
        PUSH(reach->arena, reach->found, function);
    map_put(&reach->seen, function, function);
}

static void reach_term(Reach *reach, Term *term)
{
    if (!term->has_call || map_get(&reach->seen, term))
        return;
    map_put(&reach->seen, term, term);
    if (term->op == TERM_APPLY || term->op == TERM_RETURNS)
        reach_function(reach, term->function);
    for (size_t i = 0; i < term->count; i++)
        reach_term(reach, term->operands[i]);
}

static void reach_body(Reach *reach, const Body *body)
{
    if (!body->returns)
        return;
    EACH(step, body->steps) {
        reach_term(reach, step->guard);
        EACH(operand, step->operands)
            reach_term(reach, *operand);
        if (step->kind == STEP_CALL)
            reach_function(reach, step->callee);
    }
    EACH(hazard, body->hazards)
        reach_term(reach, hazard->guard);
    reach_term(reach, body->returns);
    reach_term(reach, body->result);
}

Functions body_callees(Arena *arena, const Body *body)
{
    Reach reach = {.arena = arena, .seen = {.arena = arena_new()}};
    reach_body(&reach, body);
    arena_free(reach.seen.arena);
    return reach.found;
}

Functions body_reachable(Arena *arena, const Body *body)
{
    Reach reach = {.arena = arena, .seen = {.arena = arena_new()}};
    reach_body(&reach, body);
    for (size_t i = 0; i < reach.found.count; i++)
        reach_body(&reach, &reach.found.items[i]->body);
    arena_free(reach.seen.arena);
    return reach.found;
}

Functions function_reachable(Arena *arena, const Function *function)
{
    return body_reachable(arena, &function->body);
}

Functions term_reachable(Arena *arena, Term *term)
{
    return body_reachable(arena, &(Body){.returns = term, .result = term});
}
