/* A project's own pseudo-random function, where the request's SourceFinder vouches for it. */
#include "c/lower/draws/draws.h"
#include "c/lower/effects/effects.h"
#include "c/lower/machine/source.h"

static bool is_use_of(const Node *node, const Variable *variable)
{
    return node->kind == NODE_VARIABLE && node->variable == variable;
}

/* The members of `*parameter` that the function names, if it does nothing else with the parameter
 * and leaves some out. So `context->seed` may be the state while `context->limit` is an argument.
 */
static Members members_used(Machine *machine, Routine *routine, const Variable *parameter)
{
    Node *body = routine_body(machine->program, routine);
    Nodes names = node_collect(machine->scratch, body, NODE_VARIABLE);
    Nodes accesses = node_collect(machine->scratch, body, NODE_MEMBER);
    size_t other_uses = 0;
    EACH(name, names)
        other_uses += is_use_of(*name, parameter);
    Members used = {0};
    EACH(access, accesses) {
        Node *record = node_child(*access, 0);
        if (record->kind != NODE_DEREFERENCE || !is_use_of(node_child(record, 0), parameter))
            continue;
        other_uses--;
        if (!members_contain(used, (*access)->member))
            PUSH(machine->scratch, used, (*access)->member);
    }
    const CType *type = parameter->type->target;
    return other_uses || type->kind != CTYPE_STRUCT || used.count == type->members.count
               ? (Members){0}
               : used;
}

/* A pointer to one of several states is checked apart from the rest. */
static void add_referent(Machine *machine, const Value *pointer, Targets *states)
{
    if (pointer->targets.count > 1)
        use_source(machine, pointer);
    else if (pointer->targets.count && pointer->targets.items[0].object)
        PUSH(machine->scratch, *states, pointer->targets.items[0]);
}

static void add_parameter(Machine *machine, const Call *call, size_t index, Targets *states)
{
    const Variable *parameter = call->routine->parameters.items[index];
    const Value *pointer = convert(machine, call->arguments.items[index], parameter->type);
    require_source(machine, pointer);
    Members members = members_used(machine, call->routine, parameter);
    EACH(member, members)
        add_referent(machine, pointer_member(machine, pointer, *member), states);
    if (!members.count)
        add_referent(machine, pointer, states);
}

static Targets states_of(Machine *machine, const Call *call, const RandomSource *source)
{
    Targets states = {0};
    for (size_t i = 0; i < call->routine->parameters.count; i++)
        if (source->state_parameters >> i & 1)
            add_parameter(machine, call, i, &states);
    EACH(variable, effects_of(machine->lowering, call->routine)->named) {
        Object *object = variable_object(machine, *variable);
        bool is_state = strings_contain(source->state_variables, (*variable)->name);
        if (object->storage == STORAGE_STATIC && is_state)
            add_referent(machine, pointer_to(machine, object), &states);
        else if (object->storage == STORAGE_STATIC)
            hazard(machine, truth(machine, true),
                   "the source `%s`, which depends on `%s`, and the program may change that",
                   call->name, (*variable)->name);
    }
    return states;
}

/* From a constant state the function is no source, and its body says what it gives. */
const Value *call_project_draw(Machine *machine, const Call *call)
{
    const RandomSource *source = source_of(machine->lowering, call->routine);
    if (!source)
        return NULL;
    Seeding seeding = use_states(machine, states_of(machine, call, source));
    if (seeding == SEEDING_CONSTANT)
        return NULL;
    refuse_seeding(machine, truth(machine, seeding != SEEDING_RANDOM));
    map_put(&machine->lowering->drawn_sources, call->routine, call->routine);
    CType *type = call->routine->result;
    if (type->kind == CTYPE_BOOL)
        type = machine->program->int_type;
    return value_scalar(machine, type,
                        draw_integer(machine, call->routine->name, type,
                                     integer(machine, source->lowest),
                                     integer(machine, source->highest)));
}
