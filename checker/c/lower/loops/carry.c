/* The state of a loop: the objects that are older than it and that passes change. */
#include "c/lower/loops/carry.h"

typedef struct Carried {
    Object *object;
    Slot slot;
    bool is_lost, is_shared;
} Carried;

void slot_become(Roll *roll, Slot *slot, SlotKind kind)
{
    *slot = (Slot){kind, slot->name, slot->entry, slot->current, .doubt = slot->doubt};
    roll->has_widened = true;
}

void leaf_begin(Roll *roll, Slot *slot, Term *is_set, Term *is_known)
{
    thread_begin(roll, &slot->is_set, "is_set", is_set);
    thread_begin(roll, &slot->is_known, "is_known", is_known);
}

void leaf_absorb(Roll *roll, Slot *slot, Term *is_set, Term *is_known, const Remark *doubt)
{
    thread_absorb(roll, &slot->is_set, is_set);
    thread_absorb(roll, &slot->is_known, is_known);
    slot->doubt = slot->doubt ? slot->doubt : doubt;
}

const Value *leaf_current(Roll *roll, const Slot *slot, const Value *value)
{
    Value *copy = value_copy(roll->machine, value);
    copy->is_set = thread_current(&slot->is_set);
    copy->is_known = thread_current(&slot->is_known);
    copy->doubt = slot->doubt ? slot->doubt : slot->entry->doubt;
    return copy;
}

/* The term of a scalar, which fits its type even where the scalar is unknown. */
static Term *scalar_term(Machine *machine, const Value *value)
{
    Terms *terms = machine->terms;
    if (value->type->kind == CTYPE_BOOL)
        return as_boolean(terms, value->term);
    return term_if(terms, value->is_known, as_integer(terms, value->term), integer(machine, 0));
}

static const Value *only_element(Roll *roll, const Value *array)
{
    return array_get(roll->machine, array->array, integer(roll->machine, 0));
}

static void slot_begin(Roll *roll, Slot *slot, const Value *entry)
{
    slot->entry = entry;
    switch (slot->kind) {
    case SLOT_SCALAR:
        leaf_begin(roll, slot, entry->is_set, entry->is_known);
        thread_begin(roll, &slot->term, slot->name, scalar_term(roll->machine, entry));
        break;
    case SLOT_RECORD:
        thread_begin(roll, &slot->term, "member", entry->term);
        for (size_t i = 0; i < entry->type->members.count; i++)
            slot_begin(roll, &slot->members[i], entry->members[i]);
        break;
    case SLOT_SINGLE:
        slot_begin(roll, slot->members, only_element(roll, entry));
        break;
    case SLOT_ELEMENT:
        slot_begin(roll, slot->members, array_get(roll->machine, entry->array, slot->index));
        break;
    case SLOT_ARRAY:
        elements_begin(roll, slot, entry->array);
        break;
    case SLOT_CHOICE:
    case SLOT_TREE:
        pointer_begin(roll, slot);
        break;
    case SLOT_BLOCK:
        block_begin(roll, slot);
        break;
    default:
        break;
    }
}

static const Value *slot_assume(Roll *roll, Slot *slot);

static const Value *record_current(Roll *roll, Slot *slot)
{
    Value *record = value_record(roll->machine, slot->entry->type);
    record->term = thread_current(&slot->term);
    for (size_t i = 0; i < record->type->members.count; i++)
        record->members[i] = slot_assume(roll, &slot->members[i]);
    return record;
}

static const Value *slot_current(Roll *roll, Slot *slot)
{
    Machine *machine = roll->machine;
    CType *type = slot->entry->type;
    switch (slot->kind) {
    case SLOT_SCALAR:
        return leaf_current(roll, slot, value_scalar(machine, type, thread_current(&slot->term)));
    case SLOT_RECORD:
        return record_current(roll, slot);
    case SLOT_SINGLE:
        return value_array(machine, type,
                           array_of_one(machine, type->target, slot_assume(roll, slot->members)));
    case SLOT_ELEMENT:
        return value_array(
            machine, type,
            array_set(machine, slot->entry->array, slot->index, slot_assume(roll, slot->members)));
    case SLOT_ARRAY: {
        Array *array = elements_current(roll, slot, slot->entry->array->length);
        array->is_partial = slot->entry->array->is_partial;
        return value_array(machine, type, array);
    }
    case SLOT_CHOICE:
    case SLOT_TREE:
        return pointer_current(roll, slot);
    case SLOT_BLOCK:
        return block_current(roll, slot);
    case SLOT_UNKNOWN:
        if (type->kind != CTYPE_ARRAY)
            return value_unknown(machine, type, slot->doubt);
        return value_array(machine, type,
                           array_fill(machine, type->target, slot->entry->array->length,
                                      value_unknown(machine, type->target, slot->doubt)));
    default:
        return slot->entry;
    }
}

static const Value *slot_assume(Roll *roll, Slot *slot)
{
    return slot->current = slot_current(roll, slot);
}

static void slot_absorb(Roll *roll, Slot *slot, const Value *after);

static void open_record(Roll *roll, Slot *slot)
{
    Members members = slot->entry->type->members;
    slot->members = NEW_ARRAY(roll->machine->arena, Slot, members.count);
    for (size_t i = 0; i < members.count; i++)
        slot->members[i] =
            (Slot){.name = *members.items[i]->name ? members.items[i]->name : slot->name,
                   .entry = slot->entry->members[i],
                   .current = slot->entry->members[i]};
}

static void open_array(Roll *roll, Slot *slot)
{
    Machine *machine = roll->machine;
    CType *element = slot->entry->array->element;
    slot->shape = element_shape(machine->lowering, machine->layout, element);
    if (slot->shape->kind != SHAPE_OMITTED)
        return;
    slot->kind = SLOT_UNKNOWN;
    slot->doubt = doubt_new(machine, "an array of `%s` that a loop changes", element->name);
}

/* Such a struct may be half written, which an array that is carried as a sequence cannot hold. */
static bool open_element(Roll *roll, Slot *slot, const Value *after)
{
    bool is_many = after->kind == VALUE_ARRAY && !term_is_constant(after->array->length, 1);
    Term *index = is_many ? fixed_change(roll, slot->entry->array, after->array) : NULL;
    if (!index)
        return false;
    slot_become(roll, slot, SLOT_ELEMENT);
    slot->index = index;
    slot->members = NEW(roll->machine->arena, Slot);
    slot->members->name = slot->name;
    return true;
}

static void absorb_element(Roll *roll, Slot *slot, const Value *after)
{
    const Array *current = slot->current->array;
    if (after->array == current || fixed_change(roll, current, after->array) == slot->index) {
        slot_absorb(roll, slot->members, array_get(roll->machine, after->array, slot->index));
        return;
    }
    slot_become(roll, slot, SLOT_ARRAY);
    open_array(roll, slot);
}

/* Gives a slot that has been fixed so far the simplest kind that can change. */
static void slot_open(Roll *roll, Slot *slot)
{
    static const SlotKind kinds[] = {[VALUE_SCALAR] = SLOT_SCALAR,
                                     [VALUE_POINTER] = SLOT_CHOICE,
                                     [VALUE_RECORD] = SLOT_RECORD,
                                     [VALUE_ARRAY] = SLOT_ARRAY};
    const Array *array = slot->entry->array;
    bool is_single = array && term_is_constant(array->length, 1) &&
                     (array->form == ARRAY_FILL || array->form == ARRAY_ITEMS);
    slot_become(roll, slot, is_single ? SLOT_SINGLE : kinds[slot->entry->kind]);
    if (is_single) {
        const Value *element = only_element(roll, slot->entry);
        slot->members = NEW(roll->machine->arena, Slot);
        *slot->members = (Slot){.name = slot->name, .entry = element, .current = element};
    }
    if (slot->kind == SLOT_RECORD)
        open_record(roll, slot);
    if (slot->kind == SLOT_ARRAY)
        open_array(roll, slot);
    else
        slot_begin(roll, slot, slot->entry);
}

static void absorb_scalar(Roll *roll, Slot *slot, const Value *after)
{
    const CType *type = slot->entry->type;
    leaf_absorb(roll, slot, after->is_set, after->is_known, after->doubt);
    after = ctype_is_integer(type) ? convert(roll->machine, after, slot->entry->type) : after;
    if (type->kind == CTYPE_BOOL)
        thread_absorb(roll, &slot->term, scalar_term(roll->machine, after));
    else
        thread_absorb_integer(roll, &slot->term, scalar_term(roll->machine, after), type->min,
                              type->max);
}

static void slot_absorb(Roll *roll, Slot *slot, const Value *after)
{
    Machine *machine = roll->machine;
    if (slot->kind == SLOT_FIXED && after != slot->current) {
        if (open_element(roll, slot, after))
            return;
        slot_open(roll, slot);
        if (slot->kind == SLOT_ARRAY)
            return;
    }
    if (slot->kind == SLOT_SCALAR) {
        absorb_scalar(roll, slot, after);
    } else if (slot->kind == SLOT_RECORD) {
        Wide count = (Wide)after->type->members.count;
        thread_absorb_integer(roll, &slot->term, after->term, -1, count);
        for (size_t i = 0; i < (size_t)count; i++)
            slot_absorb(roll, &slot->members[i], after->members[i]);
    } else if (slot->kind == SLOT_SINGLE) {
        slot_absorb(roll, slot->members, only_element(roll, after));
    } else if (slot->kind == SLOT_ELEMENT) {
        absorb_element(roll, slot, after);
    } else if (slot->kind == SLOT_ARRAY) {
        hazard(machine, truth(machine, after->array->length != slot->entry->array->length),
               "an array whose extent changes in a loop");
        elements_absorb(roll, slot, after->array);
    } else if (slot->kind == SLOT_CHOICE || slot->kind == SLOT_TREE) {
        pointer_absorb(roll, slot, after);
    } else if (slot->kind == SLOT_BLOCK) {
        block_absorb(roll, slot, after);
    }
}

void carry_begin(Roll *roll)
{
    Machine *machine = roll->machine;
    roll->threads.count = roll->arrays.count = roll->trees.count = 0;
    roll->borrowed = roll->next = (Freezer){.machine = machine};
    EACH(carried, roll->carried)
        if ((*carried)->object->type)
            slot_begin(roll, &(*carried)->slot, object_value(machine, (*carried)->object));
    trees_begin(roll);
}

void carry_assume(Roll *roll)
{
    Machine *machine = roll->machine;
    assume_fact(machine, thread_facts(roll));
    freezer_share(&roll->borrowed);
    EACH(each, roll->carried) {
        Carried *carried = *each;
        Cell cell = cell_get(machine, machine->state.store, carried->object);
        if (carried->object->type)
            cell.value = slot_assume(roll, &carried->slot);
        cell.is_lost = carried->is_lost ? truth(machine, true) : cell.is_lost;
        cell.is_shared = carried->is_shared ? truth(machine, true) : cell.is_shared;
        cell_put(machine, cell);
    }
    trees_anchor(roll);
}

static Carried *carried_object(Roll *roll, const Store *head, Object *object)
{
    EACH(carried, roll->carried)
        if ((*carried)->object == object)
            return *carried;
    Machine *machine = roll->machine;
    Carried *carried = NEW(machine->arena, Carried);
    const Value *value = cell_get(machine, head, object).value;
    value = value || !object->type ? value : object_initial(machine, object);
    *carried = (Carried){object,
                         {.name = object->variable ? object->variable->name : "memory",
                          .entry = value,
                          .current = value},
                         false,
                         false};
    PUSH(machine->arena, roll->carried, carried);
    return carried;
}

static void widen_flag(Roll *roll, bool *flag, bool has_changed)
{
    roll->has_widened |= has_changed && !*flag;
    *flag |= has_changed;
}

static void absorb_changes(Roll *roll, const Store *head, bool with_values)
{
    Machine *machine = roll->machine;
    Cells changes = store_changes(machine, head, machine->state.store);
    EACH(cell, changes) {
        if (!is_outer(roll, cell->object))
            continue;
        Cell before = cell_get(machine, head, cell->object);
        Carried *carried = carried_object(roll, head, cell->object);
        widen_flag(roll, &carried->is_lost,
                   cell->is_lost != before.is_lost || cell->is_freed != before.is_freed);
        widen_flag(roll, &carried->is_shared, cell->is_shared != before.is_shared);
    }
    for (size_t i = 0; i < roll->carried.count && with_values; i++) {
        Carried *carried = roll->carried.items[i];
        if (carried->slot.entry)
            slot_absorb(roll, &carried->slot, object_value(machine, carried->object));
    }
}

/* An older object that a term now holds a copy of is shared in every later pass. */
void carry_absorb(Roll *roll, const Store *head)
{
    EACH(slot, roll->trees)
        tree_review(roll, *slot);
    if (machine_is_dead(roll->machine))
        return;
    absorb_changes(roll, head, true);
    trees_absorb(roll);
    freezer_share(&roll->next);
    absorb_changes(roll, head, false);
    EACH(slot, roll->arrays)
        prefix_review(roll, *slot);
}
