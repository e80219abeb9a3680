#include "c/lower/effects/effects.h"

#include "c/draws.h"

bool is_known_by_spec(const Routine *routine)
{
    return routine->spec && (!routine->has_body || routine_is_trusted(routine));
}

static void add_new(Arena *arena, Routines *found, Map *seen, Routines more)
{
    EACH(routine, more) {
        if (!map_get(seen, *routine))
            PUSH(arena, *found, *routine);
        map_put(seen, *routine, *routine);
    }
}

Routines routines_reached(Lowering *lowering, Routines start, bool stops_at_specs)
{
    Routines found = {0};
    Map seen = {.arena = lowering->arena};
    add_new(lowering->arena, &found, &seen, start);
    for (size_t i = 0; i < found.count; i++) {
        Routine *routine = found.items[i];
        if (!is_known_by_spec(routine) && !(stops_at_specs && routine->spec))
            add_new(lowering->arena, &found, &seen, routine_mentions(lowering->program, routine));
    }
    return found;
}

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

static const Effects *own_effects(Lowering *lowering, Routine *routine)
{
    Effects *effects = map_get(&lowering->own_effects, routine);
    if (effects)
        return effects;
    effects = NEW(lowering->arena, Effects);
    map_put(&lowering->own_effects, routine, effects);
    if (is_known_by_spec(routine))
        *effects = (Effects){.writes_indirectly = true, .draws = true, .may_fail = true};
    else if (is_library(routine))
        effects->draws = library_draw(routine->name) != NULL;
    else
        survey_code(lowering, effects, routine_body(lowering->program, routine),
                    routine->parameters);
    return effects;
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
    bool writes = false;
    Routines reached = routines_reached(lowering, (Routines){&routine, 1, 0}, false);
    EACH(each, reached) {
        const Effects *effects = own_effects(lowering, *each);
        if (effects->draws)
            return false;
        writes |= effects->assigned.count || effects->writes_indirectly;
    }
    return writes;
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

static void add_callees(Lowering *lowering, Effects *effects, Routines callees)
{
    Routines reached = routines_reached(lowering, callees, false);
    EACH(routine, reached) {
        const Effects *more = own_effects(lowering, *routine);
        EACH(variable, more->named)
            add_variable(lowering->arena, &effects->named, *variable);
        EACH(variable, more->assigned)
            add_variable(lowering->arena, &effects->assigned, *variable);
        effects->writes_indirectly |= more->writes_indirectly;
        effects->draws |= more->draws || source_of(lowering, *routine);
        effects->logs |= more->logs;
        effects->may_fail |= more->may_fail;
    }
}

const Effects *effects_of(Lowering *lowering, Routine *routine)
{
    Effects *effects = map_get(&lowering->effects, routine);
    if (!effects) {
        effects = NEW(lowering->arena, Effects);
        add_callees(lowering, effects, (Routines){&routine, 1, 0});
        map_put(&lowering->effects, routine, effects);
    }
    return effects;
}

void effects_add(Lowering *lowering, Effects *effects, Node *code)
{
    survey_code(lowering, effects, code, (Variables){0});
    add_callees(lowering, effects, node_mentions(lowering->program, code));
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
