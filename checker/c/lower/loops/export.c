/* The state in which a loop ends, in a form whose terms of the last pass can all be replaced. */
#include "c/lower/loops/segment.h"

typedef struct Exporter {
    Roll *roll;
    Machine *machine;
    Exit exit;
    Freezer freezer;
    Map done;        /* Object -> the one that stands for it after the loop */
    Objects pending; /* made by the last pass, and still reachable */
    Object *owner;   /* of the thawed objects after the loop */
} Exporter;

static void export_term(Exporter *exporter, Term **place)
{
    if (!*place)
        return;
    if ((*place)->type->kind == TYPE_BOOL)
        *place = decide(exporter->machine, *place);
    if (is_inner(exporter->roll, *place))
        PUSH(exporter->machine->arena, exporter->exit.inner, place);
}

static const Selector *export_selector(Exporter *exporter, const Selector *selector)
{
    if (!selector)
        return NULL;
    Selector *copy = arena_copy(exporter->machine->arena, selector, 1, sizeof *selector);
    copy->outer = export_selector(exporter, selector->outer);
    export_term(exporter, &copy->index);
    return copy;
}

/* A thawed object of the pass is frozen as it is now, and thawed again after the loop. */
static Object *export_thawed(Exporter *exporter, Object *object, Term *guard)
{
    Machine *machine = exporter->machine;
    Freezer *freezer = &exporter->freezer;
    Term *term = object->term;
    const Value *pointer = pointer_to(machine, object), *anchor = NULL;
    if (object->shape->kind == SHAPE_POINTER) {
        if (!is_anchored(machine, pointer, object->shape, NULL))
            anchor = freezer->anchor = anchor_unknown(machine, pointer->type);
        Frozen frozen = freeze_under(freezer, guard, pointer, object->shape);
        freezer->anchor = NULL;
        term = frozen_in_full(
            freezer, frozen_if(freezer, guard, frozen, frozen_whole(freezer, frozen.term)));
    } else {
        freezer_visit(freezer, object, true);
        hazard(machine,
               term_and(machine->terms, guard,
                        truth(machine, cell_exists(machine->state.store, object))),
               "a change to an array that a call in a loop has made");
    }
    if (!exporter->owner)
        exporter->owner = object_new(machine, STORAGE_THAWED, machine->program->void_type, NULL);
    Object *copy = object_new(machine, STORAGE_THAWED, object->type, NULL);
    copy->shape = object->shape;
    copy->term = term;
    copy->anchor = anchor;
    copy->parent = exporter->owner;
    PUSH(machine->arena, exporter->owner->children, copy);
    export_term(exporter, &copy->term);
    return copy;
}

static Object *export_object(Exporter *exporter, Object *object, Term *guard)
{
    if (is_outer(exporter->roll, object))
        return object;
    Object *after = map_get(&exporter->done, object);
    if (after)
        return after;
    if (object->storage == STORAGE_THAWED) {
        after = export_thawed(exporter, object, guard);
    } else {
        after = object;
        PUSH(exporter->machine->arena, exporter->pending, object);
    }
    map_put(&exporter->done, object, after);
    return after;
}

static Targets export_targets(Exporter *exporter, Targets old)
{
    Machine *machine = exporter->machine;
    Targets targets = {0};
    EACH(target, old) {
        Target copy = *target;
        if (term_is_false(decide(machine, copy.guard)))
            continue;
        if (term_is_true(decide(machine, target_is_null(machine, target))))
            copy = (Target){TARGET_NULL, .guard = copy.guard};
        PUSH(machine->arena, targets, copy);
    }
    EACH(target, targets) {
        if (target->object)
            target->object = export_object(exporter, target->object, target->guard);
        if (target->kind == TARGET_SEGMENT) {
            export_object(exporter, target->segment->cells, target->guard);
            export_object(exporter, target->segment->count, target->guard);
            export_object(exporter, target->segment->last, target->guard);
        }
        target->selector = export_selector(exporter, target->selector);
        export_term(exporter, &target->number);
        export_term(exporter, &target->guard);
    }
    return targets;
}

static const Array *export_array(Exporter *exporter, const Array *old)
{
    Machine *machine = exporter->machine;
    Shape *shape = element_shape(machine->lowering, machine->layout, old->element);
    Array *array;
    if (shape->kind == SHAPE_OMITTED) {
        const Remark *doubt =
            doubt_new(machine, "an array of `%s` that a loop changes", old->element->name);
        const Array *unknown = array_fill(machine, old->element, old->length,
                                          value_unknown(machine, old->element, doubt));
        array = arena_copy(machine->arena, unknown, 1, sizeof *array);
    } else {
        Frozen frozen = freeze_array(&exporter->freezer, old, shape);
        array = array_term(machine, shape, old->length, frozen_in_full(&exporter->freezer, frozen),
                           frozen.written);
    }
    array->is_partial = old->is_partial;
    export_term(exporter, &array->length);
    export_term(exporter, &array->sequence);
    export_term(exporter, &array->written);
    return array;
}

static bool is_one_object(const Array *array)
{
    return term_is_constant(array->length, 1);
}

/* `entry` is what the same part was before the loop, or NULL. */
static const Value *export_value(Exporter *exporter, const Value *value, const Value *entry)
{
    if (value == entry)
        return value;
    Machine *machine = exporter->machine;
    Value *copy = value_copy(machine, value);
    if (value->kind == VALUE_RECORD) {
        copy->members = NEW_ARRAY(machine->arena, const Value *, value->type->members.count);
        for (size_t i = 0; i < value->type->members.count; i++)
            copy->members[i] =
                export_value(exporter, value->members[i], entry ? entry->members[i] : NULL);
    } else if (value->kind == VALUE_ARRAY && is_one_object(value->array)) {
        Term *zero = integer(machine, 0);
        const Value *before =
            entry && is_one_object(entry->array) ? array_get(machine, entry->array, zero) : NULL;
        copy->array =
            array_of_one(machine, value->array->element,
                         export_value(exporter, array_get(machine, value->array, zero), before));
    } else if (value->kind == VALUE_ARRAY) {
        Term *index = entry ? fixed_change(exporter->roll, entry->array, value->array) : NULL;
        copy->array =
            index ? array_set(machine, entry->array, index,
                              export_value(exporter, array_get(machine, value->array, index), NULL))
                  : export_array(exporter, value->array);
    } else if (value->kind == VALUE_POINTER) {
        copy->targets = export_targets(exporter, value->targets);
    }
    if (value->kind == VALUE_SCALAR || value->kind == VALUE_RECORD)
        export_term(exporter, &copy->term);
    export_term(exporter, &copy->is_set);
    export_term(exporter, &copy->is_known);
    return copy;
}

static void export_cell(Exporter *exporter, Object *object)
{
    Machine *machine = exporter->machine;
    Roll *roll = exporter->roll;
    Cell cell = cell_get(machine, machine->state.store, object);
    const Value *entry = NULL;
    if (object->type && is_outer(roll, object)) {
        entry = cell_get(machine, roll->entry, object).value;
        entry = entry ? entry : object->initial;
    }
    if (!object->type)
        cell.is_lost =
            term_or(machine->terms, cell.is_lost, truth(machine, !is_outer(roll, object)));
    else if (is_dead_after(roll, exporter->exit.label, object))
        cell.value = value_unknown(machine, object->type, NULL);
    else if (cell.value || !is_outer(roll, object))
        cell.value =
            export_value(exporter, value_after_loop(roll, exporter->exit.label, object), entry);
    PUSH(machine->arena, exporter->exit.cells, cell);
}

/* Whether an array that the loop carries may hold a copy of something borrowed. */
static bool holds_pointers(const Roll *roll)
{
    EACH(thread, roll->threads) {
        const Type *type = (*thread)->initial->type;
        if (type->kind == TYPE_SEQUENCE && type->element->kind == TYPE_DATA)
            return true;
    }
    return false;
}

/* What has become part of a term and also lives on as an object is shared. What a walking pointer
 * has borrowed is shared no longer, unless a term from the walk lives on. */
static void settle_sharing(Exporter *exporter)
{
    Machine *machine = exporter->machine;
    Roll *roll = exporter->roll;
    bool is_aliased = exporter->freezer.is_aliased;
    EACH(visit, exporter->freezer.visits) {
        bool lives_on = is_outer(roll, visit->object) ||
                        map_get(&exporter->done, visit->object) == visit->object;
        is_aliased |= lives_on;
        if (lives_on && !map_get(&exporter->done, visit->object)) {
            map_put(&exporter->done, visit->object, visit->object);
            PUSH(machine->arena, exporter->exit.cells,
                 cell_get(machine, machine->state.store, visit->object));
        }
    }
    if (exporter->owner)
        exporter->owner->is_shared = is_aliased;
    EACH(cell, exporter->exit.cells) {
        if (freezer_has_visited(&exporter->freezer, cell->object))
            cell->is_shared = truth(machine, true);
        else if (freezer_has_visited(&roll->borrowed, cell->object) && !holds_pointers(roll))
            cell->is_shared = cell_get(machine, roll->entry, cell->object).is_shared;
        export_term(exporter, &cell->is_freed);
        export_term(exporter, &cell->is_lost);
        export_term(exporter, &cell->is_shared);
    }
    exporter->exit.keeps_borrowed = exporter->freezer.visits.count > 0;
}

Exit export_state(Roll *roll, const Label *label)
{
    Machine *machine = roll->machine;
    Exporter exporter = {
        roll, machine, {.label = label}, {.machine = machine}, .done = {.arena = machine->arena}};
    Cells changes = store_changes(machine, roll->entry, machine->state.store);
    EACH(cell, changes) {
        if (!is_outer(roll, cell->object))
            continue;
        map_put(&exporter.done, cell->object, cell->object);
        PUSH(machine->arena, exporter.pending, cell->object);
    }
    for (size_t i = 0; i < exporter.pending.count; i++)
        export_cell(&exporter, exporter.pending.items[i]);
    settle_sharing(&exporter);
    exporter.exit.path = machine->state.path;
    return exporter.exit;
}
