/* What can be told of a function from the names in it. */
#include "c/lower/calls/procedure.h"

bool is_library(const Routine *routine)
{
    return !routine->spec && (!routine->has_body || routine->is_in_system_header);
}

static bool is_known_by_spec(const Routine *routine)
{
    return routine->spec && (!routine->has_body || routine->spec->spec->is_trusted);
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

static bool routines_contain(Routines routines, const Routine *wanted)
{
    EACH(routine, routines)
        if (*routine == wanted)
            return true;
    return false;
}

static bool takes_step(Lowering *lowering, Routine *routine)
{
    return is_known_by_spec(routine) || (is_library(routine) && is_draw(routine->name)) ||
           node_collect(lowering->arena, routine_body(lowering->program, routine), NODE_HOLE).count;
}

static bool check_arithmetic(Node *node, void *is_arithmetic)
{
    bool is_plain = node->type->kind != CTYPE_POINTER && node->kind != NODE_LOOP &&
                    node->kind != NODE_REFUSED && node->kind != NODE_HOLE &&
                    (node->kind != NODE_VARIABLE || !node->variable->is_static);
    return *(bool *)is_arithmetic &= is_plain;
}

/* A run would not get to a cast that follows a test of the pointer, while its type is not known. */
static CType *first_cast(Lowering *lowering, Routine *routine, const Variable *parameter)
{
    if (parameter->type->kind != CTYPE_POINTER || parameter->type->target->kind != CTYPE_VOID)
        return NULL;
    Nodes casts =
        node_collect(lowering->arena, routine_body(lowering->program, routine), NODE_CAST);
    EACH(cast, casts) {
        const Node *operand = node_child(*cast, 0);
        CType *type = (*cast)->type;
        if (operand->kind == NODE_VARIABLE && operand->variable == parameter &&
            type->kind == CTYPE_POINTER && type->target->kind != CTYPE_VOID)
            return type->target;
    }
    return NULL;
}

Traits *traits_of(Lowering *lowering, Routine *routine)
{
    Traits *traits = map_get(&lowering->traits, routine);
    if (traits)
        return traits;
    traits = NEW(lowering->arena, Traits);
    traits->habits = NEW_ARRAY(lowering->arena, Habits, routine->parameters.count);
    map_put(&lowering->traits, routine, traits);
    traits->draws = takes_step(lowering, routine);
    if (is_known_by_spec(routine))
        return traits;

    for (size_t i = 0; i < routine->parameters.count; i++)
        traits->habits[i].referent = first_cast(lowering, routine, routine->parameters.items[i]);
    Routines mentioned = routine_mentions(lowering->program, routine);
    Routines reached = routines_reached(lowering, mentioned, false);
    EACH(callee, reached)
        traits->draws = traits->draws || takes_step(lowering, *callee);
    traits->is_recursive = routines_contain(reached, routine);
    traits->is_unspecified_recursive =
        traits->is_recursive &&
        routines_contain(routines_reached(lowering, mentioned, true), routine);
    traits->is_arithmetic = ctype_is_integer(routine->result);
    node_walk(routine_body(lowering->program, routine), check_arithmetic, &traits->is_arithmetic);
    return traits;
}
