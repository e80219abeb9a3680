/* Finding the lists that a loop grows at their end, by trying a pass or two. */
#include "c/lower/loops/segment.h"
#include "core/chain.h"

/* A pointer in an old object that a pass has moved to a new cell. */
typedef struct Cursor {
    Target place;
    const Value *before;
    Target cell;
    Member *link;
    bool is_to_link;
} Cursor;
typedef VECTOR(Cursor) Cursors;

static Member *link_of(Machine *machine, CType *cell)
{
    Shape *list = list_shape(machine, cell);
    Field *link = cell->kind == CTYPE_STRUCT && list->type ? chain_link(list->type) : NULL;
    return link ? link->origin : NULL;
}

static void add_cursor(Roll *roll, Cursors *cursors, Target place, const Value *before,
                       const Value *after)
{
    EACH(target, after->targets) {
        if (!target->object || target->object->storage != STORAGE_HEAP ||
            is_outer(roll, target->object) || !target->selector)
            continue;
        Cursor cursor = {place, before, *target, .is_to_link = target->selector->member != NULL};
        cursor.cell.selector = cursor.is_to_link ? target->selector->outer : target->selector;
        cursor.link = link_of(roll->machine, target_type(&cursor.cell));
        if (cursor.link && (!cursor.is_to_link || target->selector->member == cursor.link) &&
            before->targets.count == 1 && term_is_true(before->is_set)) {
            PUSH(roll->machine->arena, *cursors, cursor);
            return;
        }
    }
}

static void find_cursors(Roll *roll, Cursors *cursors, Target place, const Value *before,
                         const Value *after)
{
    Machine *machine = roll->machine;
    if (before == after)
        return;
    Target part = place;
    if (after->kind == VALUE_POINTER) {
        add_cursor(roll, cursors, place, before, after);
    } else if (after->type->kind == CTYPE_STRUCT) {
        EACH(member, after->type->members) {
            part.selector = selector_new(machine, place.selector, *member, NULL);
            find_cursors(roll, cursors, part, before->members[(*member)->index],
                         after->members[(*member)->index]);
        }
    } else if (after->kind == VALUE_ARRAY && term_is_constant(after->array->length, 1)) {
        Term *zero = integer(machine, 0);
        part.selector = selector_new(machine, place.selector, NULL, zero);
        find_cursors(roll, cursors, part, array_get(machine, before->array, zero),
                     array_get(machine, after->array, zero));
    }
}

/* The link that the cursor's first new cell hangs from. */
static Target anchor_of(Machine *machine, const Cursor *cursor)
{
    Target anchor = cursor->before->targets.items[0];
    if (!cursor->is_to_link)
        anchor.selector = selector_new(machine, anchor.selector, cursor->link, NULL);
    return anchor;
}

static bool has_linked(Machine *machine, const Cursor *cursor)
{
    const Target *start = cursor->before->targets.items;
    if (!start->object || !start->object->type || !term_is_false(target_is_null(machine, start)) ||
        target_type(start) != cursor->before->type->target)
        return false;
    Target anchor = anchor_of(machine, cursor);
    EACH(target, target_value(machine, &anchor)->targets)
        if (target->object == cursor->cell.object)
            return true;
    return false;
}

/* `last` is the cell that the list goes on from, if there is one. */
static Segment *segment_new(Roll *roll, const Cursor *cursor, const Value *last, const Value *rest)
{
    Machine *machine = roll->machine;
    CType *type = cursor->link->owner, *size = machine->program->word_type;
    CType *cells = ctype_array(&machine->program->types, type, UNKNOWN_LENGTH);
    const Array *none =
        array_fill(machine, type, integer(machine, MAX_SEQUENCE_LENGTH), value_zero(machine, type));

    Segment *segment = NEW(machine->arena, Segment);
    segment->cells = object_new(machine, STORAGE_HEAP, cells, value_array(machine, cells, none));
    segment->count = object_new(machine, STORAGE_HEAP, size, value_zero(machine, size));
    segment->last =
        object_new(machine, STORAGE_HEAP, type, stand_in(machine, last, cursor->link, rest));
    segment->link = segment->last->only_member = cursor->link;
    segment->list =
        value_pointer(machine, cursor->link->type, (Target){TARGET_SEGMENT, .segment = segment});
    segment->resting = pointer_to(machine, segment->last);
    if (cursor->is_to_link)
        segment->resting = pointer_member(machine, segment->resting, cursor->link);
    PUSH(machine->arena, roll->segments, segment);
    PUSH(machine->arena, machine->segments, segment);
    return segment;
}

static Segment *segment_from_anchor(Roll *roll, const Cursor *cursor)
{
    Machine *machine = roll->machine;
    Target anchor = anchor_of(machine, cursor);
    check_target(machine, &anchor, NULL, true);
    const Target *start = cursor->before->targets.items;
    Segment *segment =
        segment_new(roll, cursor, cursor->is_to_link ? NULL : target_value(machine, start),
                    target_value(machine, &anchor));
    segment->origin = *start;
    target_set(machine, &anchor, segment->list);
    if (!cursor->is_to_link && start->object->storage != STORAGE_LOCAL)
        start->object->only_member = cursor->link;
    return segment;
}

static void attach(Machine *machine, Segment *segment, const Cursor *cursor)
{
    if (segment->resting->type != cursor->before->type)
        return;
    PUSH(machine->arena, segment->cursors, cursor->place);
    target_set(machine, &cursor->place, segment->resting);
}

static void adopt(Roll *roll, Cursors cursors)
{
    Map segments = {.arena = roll->machine->arena};
    EACH(cursor, cursors) {
        Segment *segment = map_get(&segments, cursor->cell.object);
        segment = segment ? segment : segment_from_anchor(roll, cursor);
        map_put(&segments, cursor->cell.object, segment);
        attach(roll->machine, segment, cursor);
    }
}

static bool is_among(const Cursor *wanted, Cursors cursors)
{
    EACH(cursor, cursors)
        if (cursor->place.object == wanted->place.object &&
            selectors_are_alike(cursor->place.selector, wanted->place.selector))
            return true;
    return false;
}

/* Of the null pointers that the first pass sets, the tails move on in the second, and the head does
 * not. */
static void adopt_with_head(Roll *roll, Cursors from_null, Cursors moving_on)
{
    Machine *machine = roll->machine;
    Cursors heads = {0}, tails = {0};
    EACH(cursor, from_null)
        PUSH(machine->arena, *(is_among(cursor, moving_on) ? &tails : &heads), *cursor);
    if (heads.count != 1 || !tails.count || tails.items[0].is_to_link)
        return;
    Segment *segment = segment_new(roll, tails.items, NULL, heads.items[0].before);
    segment->origin = heads.items[0].place;
    segment->head = &segment->origin;
    target_set(machine, segment->head, segment->list);
    EACH(tail, tails)
        attach(machine, segment, tail);
}

typedef struct Trial {
    Cursors linked; /* each has hung a new cell where it was, and moved to it */
    Cursors from_null;
} Trial;

static Trial try_pass(Roll *roll)
{
    Machine *machine = roll->machine;
    const Store *before = machine->state.store;
    roll->first_object = machine->objects.count;
    run_pass(machine, roll->loop);
    Cursors moved = {0};
    Cells changes = machine_is_dead(machine) ? (Cells){0}
                                             : store_changes(machine, before, machine->state.store);
    EACH(cell, changes) {
        if (!is_outer(roll, cell->object) || !cell->value)
            continue;
        const Value *old = cell_get(machine, before, cell->object).value;
        find_cursors(roll, &moved,
                     (Target){TARGET_OBJECT, truth(machine, true), .object = cell->object},
                     old ? old : object_initial(machine, cell->object), cell->value);
    }
    Trial trial = {0};
    EACH(cursor, moved) {
        if (has_linked(machine, cursor))
            PUSH(machine->arena, trial.linked, *cursor);
        else if (cursor->before->targets.items[0].kind == TARGET_NULL)
            PUSH(machine->arena, trial.from_null, *cursor);
    }
    return trial;
}

/* The runs in which each of the cursors has moved. */
static void assume_moved(Machine *machine, Cursors cursors)
{
    EACH(cursor, cursors) {
        const Value *moved = value_pointer(machine, cursor->before->type, cursor->cell);
        require(machine, cursor->cell.guard);
        target_set(machine, &cursor->place, moved);
    }
}

void find_segments(Roll *roll)
{
    Machine *machine = roll->machine;
    Snapshot start = snapshot_take(machine);
    Trial first = try_pass(roll), second = {0};
    if (first.from_null.count > 1) {
        assume_moved(machine, first.from_null);
        second = try_pass(roll);
    }
    snapshot_restore(machine, start);
    adopt(roll, first.linked);
    adopt_with_head(roll, first.from_null, second.linked);
}
