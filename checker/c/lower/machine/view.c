/* The array that a pointer points into, as a whole. */
#include "c/lower/machine/machine.h"

/* The target as one into typed memory, and for an element the array that has it. */
static Target container_of(Machine *machine, Target target, Term **offset)
{
    *offset = NULL;
    if (target.kind != TARGET_OBJECT)
        return target;
    if (!target.object->type)
        give_type(machine, target.object, machine->program->char_type);
    if (target.selector && target.selector->index) {
        *offset = target.selector->index;
        target.selector = target.selector->outer;
    } else if (target_type(&target)->kind == CTYPE_ARRAY) {
        *offset = integer(machine, 0);
    }
    return target;
}

static View view_target(Machine *machine, const Target *container, Term *offset)
{
    const Value *value = target_value(machine, container);
    if (offset)
        return (View){value->array, offset, container->object->unset_doubt};

    if (container->object->storage == STORAGE_THAWED && !container->selector &&
        value->type->is_character) {
        container->object->was_indexed = true;
        hazard(machine, container->guard, "a string that no `yields string(...)` names");
    }
    return (View){array_of_one(machine, target_type(container), value), integer(machine, 0),
                  container->object->unset_doubt};
}

View view_of(Machine *machine, const Value *pointer)
{
    require_known(machine, pointer);
    View view = {0};
    EACH(target, pointer->targets) {
        Term *offset;
        Target container = container_of(machine, *target, &offset);
        if (!check_target(machine, &container, NULL, false))
            continue;
        View here = view_target(machine, &container, offset);
        if (view.array && view.array->element != here.array->element) {
            hazard(machine, target->guard, "a pointer into arrays of several types");
        } else if (view.array) {
            view.array = array_if(machine, target->guard, here.array, view.array);
            view.offset = term_if(machine->terms, target->guard, here.offset, view.offset);
            view.unset_doubt = here.unset_doubt ? here.unset_doubt : view.unset_doubt;
        } else {
            view = here;
        }
    }
    if (view.array)
        return view;
    require(machine, truth(machine, false));
    CType *character = machine->program->char_type;
    Term *zero = integer(machine, 0);
    return (View){array_fill(machine, character, zero, value_zero(machine, character)), zero, NULL};
}

/* The elements of `array` at the length that this one of several targets has. */
static const Array *cut_to(Machine *machine, const Array *old, const Array *array)
{
    if (old->length == array->length)
        return array;
    Term *zero = integer(machine, 0);
    return array_copy(machine, old, zero, array, zero, old->length);
}

void view_replace(Machine *machine, const Value *pointer, const Array *array)
{
    EACH(target, pointer->targets) {
        Term *offset;
        Target container = container_of(machine, *target, &offset);
        if (!check_target(machine, &container, NULL, true))
            continue;
        const Value *old = target_value(machine, &container);
        if ((offset ? old->array->element : target_type(&container)) != array->element)
            continue;
        const Value *value =
            offset ? value_array(machine, old->type, cut_to(machine, old->array, array))
                   : array_get(machine, array, integer(machine, 0));
        target_set(machine, &container, value_if(machine, target->guard, value, old));
    }
}

void check_single(Machine *machine, const Value *pointer, Term *runs_on)
{
    EACH(target, pointer->targets) {
        Object *object = target->object;
        if (!object || target->selector || term_is_false(runs_on) ||
            (object->storage != STORAGE_THAWED && object->storage != STORAGE_CALLER))
            continue;
        object->was_indexed = true;
        hazard(machine, term_and(machine->terms, target->guard, runs_on),
               "an array behind a pointer to which no `yields` gives an extent");
    }
}

void view_require(Machine *machine, View view, Term *count)
{
    Terms *terms = machine->terms;
    Term *last_start = term_subtract(terms, view.array->length, count);
    check_bounds(machine, view.array, truth(machine, true),
                 term_between(terms, integer(machine, 0), view.offset, last_start));
}

Term *view_string_length(Machine *machine, View view)
{
    Terms *terms = machine->terms;
    const Array *array = view.array;
    if (!array->element->is_character) {
        refuse(machine, array->element, "a string function on an array of `%s`",
               array->element->name);
        return integer(machine, 0);
    }
    view_require(machine, view, integer(machine, 1));
    Term *end = string_end(machine, array, view.offset);
    if (array->form != ARRAY_TERM || !array->is_string) {
        check_bounds(machine, array, truth(machine, true), term_less(terms, end, array->length));
        const Value *last = array_get(machine, array, end);
        if (view.unset_doubt)
            hazard_at(machine, term_not(terms, last->is_set), view.unset_doubt);
        require_known(machine, last);
    }
    return term_subtract(terms, end, view.offset);
}

Term *string_end(Machine *machine, const Array *array, Term *offset)
{
    Terms *terms = machine->terms;
    if (array->form == ARRAY_TERM && array->is_string)
        return term_offset(terms, array->length, -1);
    Term *index = term_index(terms);
    const Value *character = array_get(machine, array, index);
    Term *goes_on = term_all(terms, TERM_LIST(character->is_set, character->is_known,
                                              as_boolean(terms, character->term)));
    return term_first(terms, offset, array->length, index, term_not(terms, goes_on));
}
