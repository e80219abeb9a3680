/* What can be told of a function from the names in it. */
#include "c/lower/calls/procedure.h"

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
    if (is_known_by_spec(routine))
        return traits;

    for (size_t i = 0; i < routine->parameters.count; i++)
        traits->habits[i].referent = first_cast(lowering, routine, routine->parameters.items[i]);
    Routines mentioned = routine_mentions(lowering->program, routine);
    traits->is_recursive = group_of(lowering, routine)->is_recursive;
    traits->is_unspecified_recursive =
        traits->is_recursive &&
        routines_contain(routines_reached(lowering, lowering->arena, mentioned, true), routine);
    traits->is_arithmetic = ctype_is_integer(routine->result);
    node_walk(routine_body(lowering->program, routine), check_arithmetic, &traits->is_arithmetic);
    return traits;
}
