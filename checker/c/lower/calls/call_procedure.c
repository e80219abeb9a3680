/* The caller's side of a procedure. */
#include "c/lower/calls/procedure.h"

typedef struct Handover {
    Machine *machine;
    TermList arguments;
    const Value *anchor; /* of the argument at hand */
    Freezer all;         /* finds what is passed twice */
    Freezer borrowed;    /* the objects that the caller keeps and the result may point to */
    Freezer taken;       /* those that only the result leads to afterwards */
    bool writes;
    bool keeps_below; /* what a written object points to is among the borrowed */
} Handover;

Term *invoke(Machine *machine, Function *function, TermList arguments)
{
    note_undefined(machine,
                   (Undefined){truth(machine, true), .callee = function, .operands = arguments});
    if (function->is_pure)
        return apply_pure(machine, function, arguments);
    Step step = {STEP_CALL, .operands = arguments, .callee = function, .source = function->name};
    return take_step(machine, step, function->result_type);
}

bool writes_lent_static(const Freezer *arguments, Routine *callee)
{
    const Effects *effects = effects_of(arguments->machine->lowering, callee);
    EACH(visit, arguments->visits)
        if (visit->object->storage == STORAGE_STATIC &&
            (!visit->object->variable || effects_may_write(effects, visit->object->variable)))
            return true;
    return false;
}

/* The accesses are noted for the sake of operands that C may run in any order. */
void apply_effects(Machine *machine, Routine *callee)
{
    const Effects *effects = effects_of(machine->lowering, callee);
    EACH(variable, effects->named) {
        Object *object = variable_object(machine, *variable);
        if (object->storage == STORAGE_STATIC && !(*variable)->is_state)
            PUSH(machine->scratch, machine->accesses,
                 (Access){object, NULL, effects_may_write(effects, *variable),
                          .is_in_callee = true});
    }
    forget_statics(machine);
}

static void pass_array(Handover *handover, const Parameter *parameter, const Value *pointer)
{
    Machine *machine = handover->machine;
    Terms *terms = machine->terms;
    hazard(machine, pointer_is_null(machine, pointer), "a null array for a recursive function");
    check_single(machine, pointer, truth(machine, !parameter->habits->has_mask));
    View view = view_of(machine, pointer);
    if (!types_are_compatible(view.array->element, parameter->shape->ctype)) {
        refuse(machine, pointer->type, "an access to an object as one of another type");
        view.array = array_fill(machine, parameter->shape->ctype, integer(machine, 0),
                                value_unset(machine, parameter->shape->ctype));
    }
    EACH(target, pointer->targets) {
        if (!target->object)
            continue;
        handover->all.guard = target->guard;
        freezer_visit(&handover->all, target->object, false);
        if (!parameter->after)
            freezer_visit(&handover->borrowed, target->object, false);
    }
    handover->all.guard = NULL;
    Frozen frozen = freeze_array(&handover->borrowed, view.array, parameter->shape);
    PUSH(machine->arena, handover->arguments, frozen_in_full(&handover->borrowed, frozen));
    if (frozen.written)
        learn(machine->lowering, &parameter->habits->has_mask);
    if (parameter->written)
        PUSH(machine->arena, handover->arguments,
             frozen.written ? frozen.written
                            : all_written(machine, parameter->shape, view.array->length));
    require(machine, term_between(terms, integer(machine, 0), view.offset, view.array->length));
    PUSH(machine->arena, handover->arguments, view.offset);
}

/* Visits what the referents of `pointer` point to. */
static void visit_below(Freezer *freezer, const Value *pointer, Shape *shape)
{
    EACH(target, pointer->targets)
        if (target->object && target->object->type &&
            types_are_compatible(target_type(target), shape->element->ctype))
            freeze_under(freezer, target->guard, target_value(freezer->machine, target),
                         shape->element);
}

static void pass_value(Handover *handover, const Parameter *parameter, const Value *value)
{
    Machine *machine = handover->machine;
    const Habits *habits = parameter->habits;
    Frozen frozen = freeze_anchored(&handover->all, value, parameter->shape, handover->anchor);
    if (parameter->after && term_is_false(decide(machine, frozen.is_set))) {
        learn(machine->lowering, &parameter->habits->is_array);
        learn(machine->lowering, &parameter->habits->has_mask);
    }
    PUSH(machine->arena, handover->arguments, frozen_in_full(&handover->all, frozen));
    if (!parameter->after) {
        freeze_anchored(habits->is_written ? &handover->taken : &handover->borrowed, value,
                        parameter->shape, handover->anchor);
        return;
    }
    size_t before = handover->borrowed.visits.count;
    visit_below(habits->writes_below ? &handover->taken : &handover->borrowed, value,
                parameter->shape);
    handover->keeps_below |= handover->borrowed.visits.count > before;
}

typedef struct WriteBack {
    const Parameter *parameter;
    const Value *pointer;
    Term *outputs;
    bool is_shared;
} WriteBack;

static const Value *write_referent(Machine *machine, const void *context)
{
    const WriteBack *back = context;
    Shape *shape = back->parameter->shape;
    Term *after = term_field(machine->terms, back->parameter->after, back->outputs);
    Term *referent = term_field(machine->terms, shape->box->fields.items[0], after);
    store(machine, back->pointer,
          thaw_owned(machine, referent, shape->element, back->is_shared, NULL));
    return back->pointer;
}

static const Value *write_nothing(Machine *machine, const void *context)
{
    (void)machine;
    return ((const WriteBack *)context)->pointer;
}

static void write_back(Machine *machine, const WriteBack *back)
{
    Terms *terms = machine->terms;
    const Parameter *parameter = back->parameter;
    if (parameter->passing == PASS_VALUE) {
        run_either(machine, pointer_is_null(machine, back->pointer), write_nothing, write_referent,
                   back);
        return;
    }
    const Array *old = view_of(machine, back->pointer).array;
    Term *written =
        parameter->written ? term_field(terms, parameter->written_after, back->outputs) : NULL;
    const Array *array = array_term(machine, parameter->shape, old->length,
                                    term_field(terms, parameter->after, back->outputs), written);
    Term *zero = integer(machine, 0);
    bool is_same = array->element == old->element && !old->is_partial;
    view_replace(machine, back->pointer,
                 is_same ? array : array_copy(machine, old, zero, array, zero, old->length));
}

static void pass(Handover *handover, const Parameter *parameter, const Value *value)
{
    handover->writes |= parameter->habits->is_written;
    if (parameter->passing == PASS_ARRAY)
        pass_array(handover, parameter, value);
    else if (parameter->passing == PASS_VALUE)
        pass_value(handover, parameter, value);
}

/* Each choice is tried in turn, and given up for good once a call does not fit it. */
static const Value *find_anchor(Machine *machine, const Procedure *procedure, size_t index,
                                Values values)
{
    const Parameter *parameter = &procedure->parameters.items[index];
    if (parameter->passing != PASS_VALUE || parameter->shape->kind != SHAPE_POINTER)
        return NULL;
    while (true) {
        const Value *anchor = parameter_anchor(machine, procedure, index, values.items);
        if (parameter->habits->anchor > values.count ||
            ((!anchor || term_is_true(anchor->is_set)) &&
             is_anchored(machine, values.items[index], parameter->shape, anchor)))
            return anchor;
        parameter->habits->anchor++;
        machine->lowering->is_stale = true;
    }
}

const Value *call_procedure(Machine *machine, const Call *call)
{
    Procedure *procedure = procedure_of(machine->lowering, machine->layout, call->routine);
    Freezer fresh = {.machine = machine};
    Handover handover = {machine, .all = fresh, .borrowed = fresh, .taken = fresh};
    Values values = VECTOR_COPY(machine->arena, call->arguments);
    for (size_t i = 0; i < procedure->parameters.count; i++)
        values.items[i] = argument_for(machine, &procedure->parameters.items[i], values.items[i]);
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        const Parameter *parameter = &procedure->parameters.items[i];
        handover.anchor = find_anchor(machine, procedure, i, values);
        pass(&handover, parameter, values.items[i]);
        pass_source(machine, call->routine, parameter, values.items[i]);
    }
    hazard(machine,
           truth(machine, handover.writes && (handover.all.met_twice || handover.taken.is_aliased)),
           "a recursive function that changes a structure with shared parts");
    hazard(machine, truth(machine, writes_lent_static(&handover.all, call->routine)),
           "a recursive function that changes a static which its argument points to");
    check_static_seeds(machine);
    if (machine_is_dead(machine))
        return value_unset(machine, call->result);
    Term *outputs = invoke(machine, procedure->function, handover.arguments);
    bool is_shared = map_get(&machine->lowering->sharing, call->routine) || handover.keeps_below;
    if (handover.taken.visits.count)
        freezer_lose(&handover.taken);
    for (size_t i = 0; i < procedure->parameters.count; i++)
        if (procedure->parameters.items[i].after)
            write_back(machine, &(WriteBack){&procedure->parameters.items[i], values.items[i],
                                             outputs, is_shared});
    freezer_lend(&handover.borrowed, is_shared);
    apply_effects(machine, call->routine);
    if (procedure->result_field)
        outputs = term_field(machine->terms, procedure->result_field, outputs);
    return thaw_owned(machine, outputs, procedure->result, is_shared, NULL);
}
