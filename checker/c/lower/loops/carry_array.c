/* Carrying an array as a sequence, and a mask of the elements that are written. */
#include "c/lower/loops/carry.h"

void elements_begin(Roll *roll, Slot *slot, const Array *array)
{
    Machine *machine = roll->machine;
    Freezer freezer = {.machine = machine};
    Frozen frozen = freeze_array(&freezer, array, slot->shape);
    thread_begin(roll, &slot->term, slot->name, frozen_in_full(&freezer, frozen));
    thread_begin(roll, &slot->written, "written",
                 frozen.written ? frozen.written
                                : all_written(machine, slot->shape, array->length));
    slot->is_full = !frozen.written;
    freezer_share(&freezer);
}

Array *elements_current(Roll *roll, Slot *slot, Term *length)
{
    slot->head_mask =
        slot->prefix.counter ? prefix_mask(roll, slot) : thread_current(&slot->written);
    if (slot->is_full && !slot->written.variable)
        slot->head_mask = NULL;
    PUSH(roll->machine->arena, roll->arrays, slot);
    return array_term(roll->machine, slot->shape, length, thread_current(&slot->term),
                      slot->head_mask);
}

void elements_absorb(Roll *roll, Slot *slot, const Array *array)
{
    Machine *machine = roll->machine;
    Frozen frozen = freeze_array(&roll->next, array, slot->shape);
    thread_absorb(roll, &slot->term, frozen_in_full(&roll->next, frozen));
    Term *mask = frozen.written ? frozen.written : all_written(machine, slot->shape, array->length);
    if (slot->prefix.counter)
        slot->written.next = mask;
    else if (frozen.written || slot->head_mask)
        thread_absorb(roll, &slot->written, mask);
}

bool is_prefix_mask(const Roll *roll, const Term *term)
{
    EACH(slot, roll->arrays)
        if ((*slot)->prefix.counter && (*slot)->head_mask == term)
            return true;
    return false;
}
