#include "c/lower/machine/skip.h"

/* The runs that have got through since `start`. In a call that is skipped, to return is to. */
static Term *survivors(Machine *machine, Snapshot start)
{
    Term *survives = path_since(machine, start.state.path, machine->state.path);
    Jumps jumps = machine->frame->jumps;
    for (size_t i = start.jumps; i < jumps.count; i++)
        if (jumps.items[i].label == &machine->frame->exit)
            survives = term_or(machine->terms, survives,
                               path_since(machine, start.state.path, jumps.items[i].state.path));
    return survives;
}

static void run_on_the_side(Machine *machine, Arm *code, const void *context, const Remark *doubt)
{
    Snapshot start = snapshot_take(machine);
    machine->skip_depth++;
    code(machine, context);

    machine->skip_depth--;
    Term *fails = term_not(machine->terms, survivors(machine, start));
    start.hazards = machine->hazards.count;
    start.accesses = machine->accesses.count;
    snapshot_restore(machine, start);
    hazard(machine, fails, "code that may crash or never end, depending on %s",
           doubt ? doubt->message : "a value that is not modelled");
}

static void forget_assigned(Machine *machine, const Effects *effects, const Remark *doubt)
{
    EACH(variable, effects->assigned) {
        Object *object = variable_object(machine, *variable);
        store(machine, pointer_to(machine, object), value_unknown(machine, object->type, doubt));
    }
}

void skip_code(Machine *machine, Arm *code, const void *context, const Effects *effects,
               const Remark *doubt)
{
    if (effects->may_fail)
        run_on_the_side(machine, code, context, doubt);
    forget_assigned(machine, effects, doubt);
}

bool may_skip_arms(Machine *machine, const Node *choice, const Value *test, Effects *effects)
{
    if (term_is_true(test->is_known) || test->has_true_sign || choice->has_label)
        return false;
    effects_add(machine->lowering, effects, node_child(choice, 1));
    effects_add(machine->lowering, effects, node_child(choice, 2));
    return machine->frame && effects_are_contained(effects) &&
           (!effects->returns || machine->frame->is_skipped);
}

static const Value *run_arm(Machine *machine, const void *arm)
{
    run_statement(machine, arm);
    return NULL;
}

void skip_arms(Machine *machine, const Node *choice, const Effects *effects, const Remark *doubt)
{
    for (size_t i = 1; i < choice->children.count && effects->may_fail; i++)
        if (node_child(choice, i))
            run_on_the_side(machine, run_arm, node_child(choice, i), doubt);
    forget_assigned(machine, effects, doubt);
}
