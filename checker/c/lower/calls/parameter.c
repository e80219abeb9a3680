/* Parameters that go by content. */
#include "c/lower/calls/procedure.h"

Parameter parameter_new(Lowering *lowering, Layout *layout, Routine *routine, size_t index)
{
    Variable *variable = routine->parameters.items[index];
    Habits *habits = &traits_of(lowering, routine)->habits[index];
    Parameter parameter = {.variable = variable, .habits = habits, .type = variable->type};
    if (habits->referent)
        parameter.type = ctype_pointer(&lowering->program->types, habits->referent);
    parameter.shape = shape_of(lowering, layout, parameter.type);
    if (parameter.shape->kind == SHAPE_OMITTED || habits->is_source)
        return parameter;
    parameter.passing = PASS_VALUE;
    parameter.term =
        term_variable(lowering->terms, variable->name,
                      shape_type_named(lowering, parameter.shape, variable->type_name));
    return parameter;
}

static const Value *opaque_value(Machine *machine, const Parameter *parameter)
{
    CType *type = parameter->variable->type;
    if (type->kind != CTYPE_POINTER || type->target->kind == CTYPE_FUNCTION)
        return thaw(machine, NULL, parameter->shape, NULL);
    Target target = {.kind = TARGET_OPAQUE};
    if (parameter->habits->is_random)
        target.is_looked_at = &parameter->habits->is_looked_at;
    if (type->target->kind == CTYPE_VOID) {
        target.referent = &parameter->habits->referent;
        target.may_be_null = !parameter->type->target->is_source && !parameter->habits->is_source;
    }
    if (is_theft(type))
        target.referent = &parameter->habits->referent;
    if (!target.referent && parameter->shape->omission)
        return thaw(machine, NULL, parameter->shape, NULL);
    return value_pointer(machine, type, target);
}

const Value *parameter_value(Machine *machine, const Parameter *parameter, Object **owner)
{
    *owner = NULL;
    if (parameter->passing == PASS_NOTHING)
        return opaque_value(machine, parameter);
    bool is_shared =
        !parameter->habits->is_written || machine->is_in_clause || parameter->may_alias;
    const Value *value = thaw_owned(machine, parameter->term, parameter->shape, is_shared, owner);
    (*owner)->is_parameter = true;
    if (is_theft(parameter->variable->type))
        return value_pointer(machine, parameter->variable->type,
                             (Target){.kind = TARGET_OPAQUE, .environment = value});
    return convert(machine, value, parameter->variable->type);
}

const Value *argument_for(Machine *machine, const Parameter *parameter, const Value *argument)
{
    if (is_theft(parameter->variable->type) && parameter->habits->referent &&
        argument->kind == VALUE_POINTER)
        argument = theft_environment(machine, argument);
    return convert(machine, argument, parameter->type);
}

/* A callee that is known only by its spec may be meant to get NULL. */
void pass_source(Machine *machine, const Routine *callee, const Parameter *parameter,
                 const Value *argument)
{
    if (argument->kind != VALUE_POINTER)
        return;
    bool is_source = parameter->passing == PASS_NOTHING &&
                     (parameter->habits->is_source || parameter->type->target->is_source);
    if (is_source && callee->has_body && !routine_is_trusted(callee))
        hazard(machine, source_is_missing(machine, argument),
               "a null pointer for a source or a stream");
    if (is_source || parameter->habits->is_drawn_from)
        use_source(machine, argument);
}

void parameter_learn(Lowering *lowering, const Parameter *parameter, const Object *owner)
{
    Habits *habits = parameter->habits;
    if (!owner)
        return;
    if (owner->was_written)
        learn(lowering, &habits->is_written);
    if (parameter->type->kind != CTYPE_POINTER || !owner->children.count)
        return;
    const Object *root = owner->children.items[0];
    if (root->was_needed)
        learn(lowering, &habits->is_written_through);
    if (root->was_tested)
        learn(lowering, &habits->is_tested);
    if (root->was_source)
        learn(lowering, &habits->is_drawn_from);
    if (root->was_source && !root->initial)
        learn(lowering, &habits->is_source);
    if (root->was_indexed)
        learn(lowering, &habits->is_array);
    EACH(child, root->children)
        if ((*child)->was_written)
            learn(lowering, &habits->writes_below);
}

void learn_sharing(Lowering *lowering, Routine *routine, const Freezer *freezer)
{
    if (freezer->met_static)
        learn(lowering, &traits_of(lowering, routine)->returns_outer);
    if (freezer->is_aliased && !map_get(&lowering->sharing, routine)) {
        map_put(&lowering->sharing, routine, routine);
        lowering->ownership_is_stale = true;
    }
}
