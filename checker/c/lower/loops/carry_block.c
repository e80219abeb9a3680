/* Carrying an array that passes free and allocate anew, as `realloc` does. */
#include "c/lower/loops/carry.h"

static const Array *array_of(Machine *machine, const Target *target)
{
    return object_value(machine, target->object)->array;
}

static bool starts_block(const Target *target, const CType *element)
{
    const Selector *first = target->selector;
    return target->object && target->object->storage == STORAGE_HEAP && first && !first->outer &&
           first->index && term_is_constant(first->index, 0) && target_type(target) == element;
}

bool is_block(const Roll *roll, const Value *pointer)
{
    EACH(target, pointer->targets)
        if (starts_block(target, pointer->type->target) &&
            !term_is_constant(array_of(roll->machine, target)->length, 1))
            return true;
    return pointer->type->target->kind == CTYPE_INTEGER && pointer->targets.count &&
           starts_block(pointer->targets.items, pointer->type->target);
}

typedef struct Block {
    const Array *array;
    Term *is_null, *is_known;
} Block;

/* The objects must be alive and the pointer's alone; `freezer` finds out if they are not. */
static Block block_of(Freezer *freezer, const Value *pointer, CType *element)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    Block block = {NULL, truth(machine, false), pointer->is_known};
    EACH(target, pointer->targets) {
        Term *is_plain = truth(machine, target->kind == TARGET_NULL);
        if (starts_block(target, element)) {
            freezer->guard = target->guard;
            freezer->is_aliased = freezer->met_twice = false;
            note_origin(machine, target, element);
            Frozen status = freezer_visit(freezer, target->object, false);
            is_plain = term_all(terms, TERM_LIST(status.is_set, status.is_known,
                                                 truth(machine, !freezer->is_aliased)));
            const Array *array = array_of(machine, target);
            block.array =
                block.array ? array_if(machine, target->guard, array, block.array) : array;
        } else {
            block.is_null = term_or(terms, block.is_null, target->guard);
        }
        block.is_known =
            term_and(terms, block.is_known, term_implies(terms, target->guard, is_plain));
    }
    freezer->guard = NULL;
    if (!block.array)
        block.array =
            array_fill(machine, element, integer(machine, 0), value_unset(machine, element));
    return block;
}

void block_begin(Roll *roll, Slot *slot)
{
    Freezer moved = {.machine = roll->machine};
    Block block = block_of(&moved, slot->entry, slot->shape->ctype);
    leaf_begin(roll, slot, slot->entry->is_set, block.is_known);
    thread_begin(roll, &slot->is_null, "is_null", block.is_null);
    thread_begin(roll, &slot->length, "capacity", block.array->length);
    elements_begin(roll, slot, block.array);
    freezer_lose(&moved);
}

const Value *block_current(Roll *roll, Slot *slot)
{
    Machine *machine = roll->machine;
    CType *type = ctype_array(&machine->program->types, slot->shape->ctype, UNKNOWN_LENGTH);
    const Array *array = elements_current(roll, slot, thread_current(&slot->length));
    Object *object = object_new(machine, STORAGE_HEAP, type, value_array(machine, type, array));
    const Value *pointer = pointer_decay(machine, pointer_to(machine, object));
    return leaf_current(roll, slot,
                        value_if(machine, thread_current(&slot->is_null),
                                 value_zero(machine, pointer->type), pointer));
}

void block_absorb(Roll *roll, Slot *slot, const Value *after)
{
    Machine *machine = roll->machine;
    Block block = block_of(&roll->next, after, slot->shape->ctype);
    EACH(target, after->targets)
        if (target->object && is_outer(roll, target->object))
            block.is_known =
                term_and(machine->terms, block.is_known, term_not(machine->terms, target->guard));
    leaf_absorb(roll, slot, after->is_set, block.is_known,
                doubt_new(machine, "the pointer `%s`, as this loop changes it", slot->name));
    thread_absorb(roll, &slot->is_null, block.is_null);
    thread_absorb_integer(roll, &slot->length, block.array->length, 0, wide_power(POINTER_BITS));
    elements_absorb(roll, slot, block.array);
}
