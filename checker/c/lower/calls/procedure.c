/* The callee's side of a procedure. */
#include "c/lower/calls/procedure.h"

static void pass_as_array(Lowering *lowering, Layout *layout, Parameter *parameter)
{
    Terms *terms = lowering->terms;
    const char *name = parameter->variable->name;
    parameter->passing = PASS_ARRAY;
    parameter->shape = element_shape(lowering, layout, parameter->type->target);
    parameter->term = term_variable(terms, name, type_sequence(terms, parameter->shape->type));
    parameter->offset =
        term_variable(terms, "offset", type_integer(terms, "size_t", 0, MAX_SEQUENCE_LENGTH));
    if (parameter->habits->has_mask)
        parameter->written = term_variable(terms, "written", written_type(terms, parameter->shape));
}

static bool is_written_back(const Parameter *parameter)
{
    const Habits *habits = parameter->habits;
    return parameter->passing != PASS_NOTHING && parameter->type->kind == CTYPE_POINTER &&
           habits->is_written && (!habits->is_consumed || parameter->passing == PASS_ARRAY);
}

static Type *output_type(Lowering *lowering, Procedure *procedure)
{
    Terms *terms = lowering->terms;
    bool writes_back = false;
    EACH(parameter, procedure->parameters)
        writes_back |= is_written_back(parameter);
    if (!writes_back && procedure->result->type)
        return procedure->result->type;

    Type *type =
        type_data(terms, string_format(lowering->arena, "%s's outputs", procedure->routine->name));
    Constructor *outputs = procedure->outputs = type_add_constructor(terms, type, "outputs", false);
    if (procedure->result->type)
        procedure->result_field = type_add_field(terms, outputs, "result", procedure->result->type);
    EACH(parameter, procedure->parameters) {
        if (!is_written_back(parameter))
            continue;
        parameter->after =
            type_add_field(terms, outputs, parameter->term->name, parameter->term->type);
        if (parameter->written)
            parameter->written_after =
                type_add_field(terms, outputs, "written", parameter->written->type);
    }
    return type;
}

static Procedure *procedure_new(Lowering *lowering, Layout *layout, Routine *routine)
{
    Arena *arena = lowering->arena;
    Procedure *procedure = NEW(arena, Procedure);
    *procedure =
        (Procedure){routine, layout, .result = shape_of(lowering, layout, routine->result)};
    TermList variables = {0};
    for (size_t i = 0; i < routine->parameters.count; i++) {
        Parameter parameter = parameter_new(lowering, layout, routine, i);
        if (parameter.passing == PASS_VALUE && parameter.habits->is_array)
            pass_as_array(lowering, layout, &parameter);
        Term *parts[] = {parameter.term, parameter.written, parameter.offset};
        for (size_t j = 0; j < COUNT_OF(parts); j++)
            if (parts[j])
                PUSH(arena, variables, parts[j]);
        PUSH(arena, procedure->parameters, parameter);
    }
    Function *function =
        function_new(lowering->terms, routine->name, variables, output_type(lowering, procedure),
                     !effects_of(lowering, routine)->draws);
    function->place = origin_place(lowering->program, routine->origin);
    if (!procedure->outputs && variables.count <= routine->parameters.count)
        function->origin = procedure;
    procedure->function = function;
    return procedure;
}

Procedure *procedure_of(Lowering *lowering, Layout *layout, Routine *routine)
{
    bool is_affected = layout_affects(lowering, layout, routine->result);
    EACH(parameter, routine->parameters)
        is_affected = is_affected || layout_affects(lowering, layout, (*parameter)->type);
    layout = is_affected ? layout : lowering->layouts.items[0];

    Procedure *first = map_get(&lowering->procedures, routine);
    for (Procedure *known = first; known; known = known->next)
        if (known->layout == layout)
            return known;
    Procedure *procedure = procedure_new(lowering, layout, routine);
    procedure->next = first;
    map_put(&lowering->procedures, routine, procedure);
    PUSH(lowering->arena, lowering->unfinished, procedure);
    return procedure;
}

const Value *parameter_anchor(Machine *machine, const Procedure *procedure, size_t index,
                              const Value **values)
{
    const Parameter *parameter = &procedure->parameters.items[index];
    size_t anchor = parameter->habits->anchor;
    if (!anchor--)
        return NULL;
    if (anchor >= procedure->parameters.count)
        return anchor_unknown(machine, parameter->type);
    const Parameter *other = &procedure->parameters.items[anchor];
    return other != parameter && other->passing == PASS_VALUE && other->shape == parameter->shape
               ? values[anchor]
               : value_unset(machine, parameter->type);
}

Machine *machine_for(Lowering *lowering, Layout *layout, Routine *routine, bool is_pure)
{
    renew_work(lowering);
    Machine *machine = machine_new(lowering, layout, is_pure);
    machine->routine = routine;
    machine->node = node_at(lowering->program, NODE_FUNCTION, NULL, routine->origin);
    machine->records_sites = lowering->unit->request.wants_sites && !is_pure;
    frame_enter(machine, routine);
    return machine;
}

void define_function(Machine *machine, Function *function, Term *result)
{
    check_spent_seeds(machine, result);
    function->body = (Body){machine->steps, machine_guard(machine), result, machine->hazards};
    function->sites = machine->sites;
    function->undefined = machine->undefined;
}

static const Value *array_parameter(Machine *machine, const Parameter *parameter, Object **owner)
{
    CType *type = ctype_array(&machine->program->types, parameter->shape->ctype, UNKNOWN_LENGTH);
    Term *length = term_length(machine->terms, parameter->term);
    const Array *array =
        array_term(machine, parameter->shape, length, parameter->term, parameter->written);
    Object *object = *owner =
        object_new(machine, STORAGE_CALLER, type, value_array(machine, type, array));
    object->is_shared = !parameter->habits->is_written;
    if (parameter->written)
        object->unset_doubt = doubt_new(machine, "a read of what `%s` pointed to before the call",
                                        parameter->variable->name);
    Target first = {TARGET_OBJECT, .object = object,
                    .selector = selector_new(machine, NULL, NULL, parameter->offset)};
    return value_pointer(machine, parameter->variable->type, first);
}

static void learn_consumption(Freezer *result, const Parameter *parameter, Object *owner)
{
    Machine *machine = result->machine;
    if (!owner || !is_written_back(parameter))
        return;
    if (parameter->passing == PASS_ARRAY) {
        result->is_aliased |= freezer_has_visited(result, owner);
        return;
    }
    Object *root = owner->children.items[0];
    Cell cell = cell_get(machine, machine->state.store, root);
    if (freezer_has_visited(result, root) || !term_is_false(cell.is_freed) ||
        !term_is_false(cell.is_lost))
        learn(machine->lowering, &parameter->habits->is_consumed);
}

static void add_output(Freezer *freezer, const Parameter *parameter, const Value *entry,
                       Object *owner, TermList *outputs)
{
    Machine *machine = freezer->machine;
    if (parameter->passing == PASS_VALUE) {
        PUSH(machine->arena, *outputs,
             frozen_in_full(freezer, freeze(freezer, entry, parameter->shape)));
        return;
    }
    const Array *array = object_value(machine, owner)->array;
    Frozen frozen = freeze_array(freezer, array, parameter->shape);
    PUSH(machine->arena, *outputs, frozen_in_full(freezer, frozen));
    if (frozen.written)
        learn(machine->lowering, &parameter->habits->has_mask);
    if (parameter->written)
        PUSH(machine->arena, *outputs,
             frozen.written ? frozen.written
                            : all_written(machine, parameter->shape, array->length));
}

void procedure_finish(Lowering *lowering, Procedure *procedure)
{
    Machine *machine =
        machine_for(lowering, procedure->layout, procedure->routine, procedure->function->is_pure);
    size_t count = procedure->parameters.count;
    const Parameter *parameters = procedure->parameters.items;
    Object **owners = NEW_ARRAY(lowering->arena, Object *, count);
    const Value **entries = NEW_ARRAY(lowering->arena, const Value *, count);
    for (size_t i = 0; i < count; i++) {
        entries[i] = parameters[i].passing == PASS_ARRAY
                         ? array_parameter(machine, &parameters[i], &owners[i])
                         : parameter_value(machine, &parameters[i], &owners[i]);
        variable_declare(machine, parameters[i].variable, entries[i]);
    }
    for (size_t i = 0; i < count; i++)
        if (parameters[i].passing == PASS_VALUE && shape_link(parameters[i].shape))
            set_anchor(entries[i], parameter_anchor(machine, procedure, i, entries));
    const Value *value = frame_run(machine);
    frame_leave(machine);

    Freezer freezer = {.machine = machine};
    TermList outputs = {0};
    if (procedure->result->type)
        PUSH(lowering->arena, outputs,
             frozen_in_full(&freezer, freeze(&freezer, value, procedure->result)));
    for (size_t i = 0; i < count; i++) {
        parameter_learn(lowering, &parameters[i], owners[i]);
        learn_consumption(&freezer, &parameters[i], owners[i]);
    }
    for (size_t i = 0; i < count; i++)
        if (parameters[i].after)
            add_output(&freezer, &parameters[i], entries[i], owners[i], &outputs);
    learn_sharing(lowering, procedure->routine, &freezer);
    hazard(machine, truth(machine, freezer.met_static),
           "a recursive function that returns static memory");

    check_static_seeds(machine);
    Term *result = procedure->outputs ? term_construct(lowering->terms, procedure->outputs, outputs)
                                      : outputs.items[0];
    define_function(machine, procedure->function, result);
}
