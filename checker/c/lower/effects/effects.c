#include "c/lower/effects/effects.h"

#include "c/draws.h"

typedef struct Survey {
    Lowering *lowering;
    Effects *effects;
    Map own; /* the variables and labels that the code declares */
} Survey;

bool variables_contain(Variables variables, const Variable *wanted)
{
    EACH(variable, variables)
        if (*variable == wanted)
            return true;
    return false;
}

static void add_variable(Arena *arena, Variables *variables, Variable *variable)
{
    if (!variables_contain(*variables, variable))
        PUSH(arena, *variables, variable);
}

/* `variable` is NULL if a pointer leads to what is written. */
static void note_write(Survey *survey, Variable *variable)
{
    if (variable && map_get(&survey->own, variable))
        return;
    if (variable && variable->type->size)
        add_variable(survey->lowering->arena, &survey->effects->assigned, variable);
    else
        survey->effects->writes_indirectly = true;
}

/* The variable that `buffer` or `&now` points into. */
static Variable *variable_behind(Node *pointer)
{
    Node *bare = node_without_casts(pointer);
    if (bare->kind == NODE_ADDRESS)
        return node_variable(node_child(bare, 0));
    return bare->type->kind == CTYPE_ARRAY ? node_variable(bare) : NULL;
}

static void note_library_call(Survey *survey, const Node *call, const Routine *callee)
{
    Effect effect = library_effect(callee);
    Node *first = node_child(call, 1);
    survey->effects->logs |= effect == EFFECT_LOG;
    survey->effects->writes_indirectly |= effect == EFFECT_UNKNOWN;
    if (effect == EFFECT_FIRST_ARGUMENT && first &&
        node_without_casts(first)->kind != NODE_CONSTANT)
        note_write(survey, variable_behind(first));
}

/* What a callee with a body does is added later. */
static void note_call(Survey *survey, const Node *call)
{
    const Node *function = node_without_casts(node_child(call, 0));
    Routine *callee = function->kind == NODE_FUNCTION
                          ? routine_linked(survey->lowering->program, function->routine)
                          : NULL;
    if (callee && is_library(callee))
        note_library_call(survey, call, callee);
    else if (!callee || !(callee->has_body || callee->is_noreturn))
        survey->effects->writes_indirectly = true;
}

static bool may_fail(const Node *node)
{
    bool is_operation = node->kind == NODE_BINARY || node->kind == NODE_UPDATE;
    bool is_partial =
        is_operation && (node->operation == OP_DIVIDE || node->operation == OP_REMAINDER ||
                         node->operation == OP_SHIFT_LEFT || node->operation == OP_SHIFT_RIGHT);
    const Node *right = is_partial ? node_without_casts(node_child(node, 1)) : NULL;
    return (right && (right->kind != NODE_CONSTANT || right->number <= 0)) ||
           node->kind == NODE_CALL || node->kind == NODE_LOOP || node->kind == NODE_DEREFERENCE;
}

static bool note_own(Node *node, void *context)
{
    Survey *survey = context;
    if (node->kind == NODE_DECLARE)
        map_put(&survey->own, node->variable, node);
    if (node->kind == NODE_LABEL || node->kind == NODE_LOOP)
        map_put(&survey->own, node->label, node);
    return true;
}

static bool note_effect(Node *node, void *context)
{
    Survey *survey = context;
    Effects *effects = survey->effects;
    if (node->kind == NODE_VARIABLE && node->variable->is_static)
        add_variable(survey->lowering->arena, &effects->named, node->variable);
    if (node->kind == NODE_ASSIGN || node->kind == NODE_UPDATE)
        note_write(survey, node_variable(node_child(node, 0)));
    if (node->kind == NODE_CALL)
        note_call(survey, node);
    effects->may_fail |= may_fail(node);
    effects->loops |= node->kind == NODE_LOOP;
    effects->draws |= node->kind == NODE_HOLE;
    effects->writes_indirectly |= node->kind == NODE_REFUSED;
    effects->returns |= node->kind == NODE_RETURN;
    effects->jumps_out |= node->kind == NODE_JUMP && !map_get(&survey->own, node->label);
    return true;
}

static void survey_code(Lowering *lowering, Effects *effects, Node *code, Variables parameters)
{
    Survey survey = {lowering, effects, {.arena = lowering->arena}};
    EACH(parameter, parameters)
        map_put(&survey.own, *parameter, *parameter);
    node_walk(code, note_own, &survey);
    node_walk(code, note_effect, &survey);
}

static void add_own_effects(Lowering *lowering, Effects *effects, Routine *routine)
{
    if (is_known_by_spec(routine))
        effects->writes_indirectly = effects->draws = effects->may_fail = true;
    else if (is_library(routine))
        effects->draws |= library_draw(routine->name) != NULL;
    else
        survey_code(lowering, effects, routine_body(lowering->program, routine),
                    routine->parameters);
}

/* A callee's returns and jumps stay inside it. */
static void add_callee(Lowering *lowering, Effects *effects, const Effects *more)
{
    EACH(variable, more->named)
        add_variable(lowering->arena, &effects->named, *variable);
    EACH(variable, more->assigned)
        add_variable(lowering->arena, &effects->assigned, *variable);
    effects->writes_indirectly |= more->writes_indirectly;
    effects->draws |= more->draws;
    effects->logs |= more->logs;
    effects->loops |= more->loops;
    effects->may_fail |= more->may_fail;
}

static void summarise(Lowering *lowering, Group *group, bool with_sources)
{
    Effects *effects = NEW(lowering->arena, Effects);
    EACH(member, group->members) {
        add_own_effects(lowering, effects, *member);
        effects->draws |= with_sources && source_of(lowering, *member);
    }
    effects->returns = effects->jumps_out = false;
    EACH(callee, group->callees)
        add_callee(lowering, effects, (*callee)->effects[with_sources]);
    group->effects[with_sources] = effects;
}

/* Callees come first. */
static const Effects *group_effects(Lowering *lowering, Group *group, bool with_sources)
{
    VECTOR(Group *) waiting = {0};
    while (!group->effects[with_sources]) {
        Group *next = waiting.count ? waiting.items[waiting.count - 1] : group;
        size_t count = waiting.count;
        EACH(callee, next->callees)
            if (!(*callee)->effects[with_sources])
                PUSH(lowering->arena, waiting, *callee);
        if (waiting.count > count)
            continue;
        if (!next->effects[with_sources])
            summarise(lowering, next, with_sources);
        waiting.count -= count > 0;
    }
    return group->effects[with_sources];
}

const Effects *effects_but_sources(Lowering *lowering, Routine *routine)
{
    return group_effects(lowering, group_of(lowering, routine), false);
}

/* The finder runs the function, so it is asked only about one that may keep a state. */
static bool may_be_source(Lowering *lowering, Routine *routine)
{
    if (!routine->has_body || routine->spec || is_library(routine) || routine->is_variadic ||
        !ctype_is_integer(routine->result))
        return false;
    EACH(parameter, routine->parameters)
        if ((*parameter)->type->kind != CTYPE_POINTER)
            return false;
    const Effects *effects = effects_but_sources(lowering, routine);
    return !effects->draws && (effects->assigned.count || effects->writes_indirectly);
}

const RandomSource *source_of(Lowering *lowering, Routine *routine)
{
    SourceFinder finder = lowering->unit->request.sources;
    if (!finder.find)
        return NULL;
    void *known = map_get(&lowering->sources, routine);
    if (!known && may_be_source(lowering, routine)) {
        const RandomSource *found =
            finder.find(finder.context, lowering->unit, routine_file(lowering->program, routine),
                        routine->name);
        known = found ? arena_copy(lowering->arena, found, 1, sizeof *found) : NULL;
    }
    map_put(&lowering->sources, routine, known ? known : lowering);
    return known == lowering ? NULL : known;
}

const Effects *effects_of(Lowering *lowering, Routine *routine)
{
    return group_effects(lowering, group_of(lowering, routine), true);
}

void effects_add(Lowering *lowering, Effects *effects, Node *code)
{
    survey_code(lowering, effects, code, (Variables){0});
    Routines callees = node_mentions(lowering->program, code);
    EACH(callee, callees)
        add_callee(lowering, effects, effects_of(lowering, *callee));
}

bool effects_may_write(const Effects *effects, const Variable *variable)
{
    return variables_contain(effects->assigned, variable) ||
           (effects->writes_indirectly && variables_contain(effects->named, variable));
}

bool effects_are_contained(const Effects *effects)
{
    return !effects->writes_indirectly && !effects->draws && !effects->jumps_out;
}
