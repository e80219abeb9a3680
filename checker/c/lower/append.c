/* Lists that a loop grows at their end, through a pointer to the last cell or to its link.
 *
 * The cells go into a hidden array, and the pointer rests on a stand-in for the last one. The link
 * that the list hangs from holds a TARGET_SEGMENT, which becomes a list when it is looked at.
 */
#include "c/lower/loop.h"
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

static Shape *list_shape(Machine *machine, CType *cell)
{
    return shape_of(machine->lowering, machine->layout,
                    ctype_pointer(&machine->program->types, cell));
}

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

/* Only the scalars of a cell are kept in its stand-in. */
static const Value *stand_in(Machine *machine, const Value *cell, const Member *link,
                             const Value *rest)
{
    const Remark *doubt =
        doubt_new(machine, "a look at the last cell of a list that a loop appends to");
    Value *copy = value_record(machine, link->owner);
    EACH(member, link->owner->members) {
        size_t i = (*member)->index;
        copy->members[i] = cell && ctype_is_integer((*member)->type)
                               ? cell->members[i]
                               : value_unknown(machine, (*member)->type, doubt);
    }
    copy->members[link->index] = rest;
    return copy;
}

static Segment *segment_new(Machine *machine, const Cursor *cursor)
{
    CType *type = cursor->link->owner,
          *cells = ctype_array(&machine->program->types, type, UNKNOWN_LENGTH);
    Target anchor = anchor_of(machine, cursor);
    check_target(machine, &anchor, NULL, true);
    const Target *start = cursor->before->targets.items;
    const Value *last = stand_in(machine, cursor->is_to_link ? NULL : target_value(machine, start),
                                 cursor->link, target_value(machine, &anchor));
    const Array *none =
        array_fill(machine, type, integer(machine, MAX_SEQUENCE_LENGTH), value_zero(machine, type));
    CType *size = machine->program->word_type;

    Segment *segment = NEW(machine->arena, Segment);
    *segment =
        (Segment){object_new(machine, STORAGE_HEAP, cells, value_array(machine, cells, none)),
                  object_new(machine, STORAGE_HEAP, size, value_zero(machine, size)),
                  object_new(machine, STORAGE_HEAP, type, last), .link = cursor->link};
    segment->last->only_member = cursor->link;
    segment->resting = pointer_to(machine, segment->last);
    if (cursor->is_to_link)
        segment->resting = pointer_member(machine, segment->resting, cursor->link);
    target_set(
        machine, &anchor,
        value_pointer(machine, cursor->link->type, (Target){TARGET_SEGMENT, .segment = segment}));
    if (!cursor->is_to_link && start->object->storage != STORAGE_LOCAL)
        start->object->only_member = cursor->link;
    return segment;
}

static void adopt(Roll *roll, Cursors cursors)
{
    Machine *machine = roll->machine;
    Map segments = {.arena = machine->arena};
    EACH(cursor, cursors) {
        Segment *segment = map_get(&segments, cursor->cell.object);
        if (!segment) {
            segment = segment_new(machine, cursor);
            map_put(&segments, cursor->cell.object, segment);
            PUSH(machine->arena, roll->segments, segment);
        }
        if (segment->resting->type != cursor->before->type)
            continue;
        PUSH(machine->arena, segment->cursors, cursor->place);
        target_set(machine, &cursor->place, segment->resting);
    }
}

Growth find_segments(Roll *roll, Snapshot start)
{
    Machine *machine = roll->machine;
    State before = start.state;
    Cursors moved = {0}, linked = {0};
    Cells changes = machine_is_dead(machine)
                        ? (Cells){0}
                        : store_changes(machine, before.store, machine->state.store);
    EACH(cell, changes) {
        if (!is_outer(roll, cell->object) || !cell->value)
            continue;
        const Value *old = cell_get(machine, before.store, cell->object).value;
        find_cursors(roll, &moved,
                     (Target){TARGET_OBJECT, truth(machine, true), .object = cell->object},
                     old ? old : object_initial(machine, cell->object), cell->value);
    }
    size_t from_nothing = 0;
    EACH(cursor, moved) {
        if (has_linked(machine, cursor))
            PUSH(machine->arena, linked, *cursor);
        from_nothing += cursor->before->targets.items[0].kind == TARGET_NULL &&
                        cursor->cell.object == moved.items[moved.count - 1].cell.object;
    }
    snapshot_restore(machine, start);
    adopt(roll, linked);
    if (linked.count)
        return GROWTH_FOUND;
    return from_nothing > 1 ? GROWTH_FROM_NOTHING : GROWTH_NONE;
}

static void add_cell(Machine *machine, const Segment *segment, const Target *cell)
{
    Terms *terms = machine->terms;
    const Value *value = target_value(machine, cell),
                *count = object_value(machine, segment->count);
    const Value *cells = object_value(machine, segment->cells);
    const Value *unlinked =
        value_with_member(machine, value, segment->link, value_zero(machine, segment->link->type));
    Freezer freezer = {.machine = machine};
    frozen_in_full(&freezer, freeze(&freezer, unlinked, list_shape(machine, value->type)->element));
    check_object(machine, cell->object, truth(machine, true), false);

    object_set(
        machine, segment->cells,
        value_array(machine, cells->type, array_set(machine, cells->array, count->term, unlinked)));
    object_set(
        machine, segment->count,
        value_scalar(machine, count->type,
                     term_wrap(terms, term_offset(terms, count->term, 1), 0, MAX_SEQUENCE_LENGTH)));
    bool keeps_scalars = segment->resting->type->target == value->type;
    object_set(machine, segment->last,
               stand_in(machine, keeps_scalars ? value : NULL, segment->link,
                        value->members[segment->link->index]));
    Cell gone = cell_get(machine, machine->state.store, cell->object);
    gone.is_lost = truth(machine, true);
    cell_put(machine, gone);
}

/* Under the target's guard, the cursor has moved to it. */
static void follow(Roll *roll, const Segment *segment, Target target)
{
    Machine *machine = roll->machine;
    static const char complaint[] =
        "a list that a loop changes other than by adding a cell at its end";
    bool is_to_link = segment->resting->type->target != segment->link->owner;
    if (target.object == segment->last)
        return;
    if (is_to_link && target.selector && target.selector->member == segment->link)
        target.selector = target.selector->outer;
    if (!target.object || target.object->storage != STORAGE_HEAP || is_outer(roll, target.object) ||
        !target.object->type || target_type(&target) != segment->link->owner) {
        refuse(machine, segment->link->type, complaint);
        return;
    }
    const Value *link = object_value(machine, segment->last)->members[segment->link->index];
    hazard(machine, term_not(machine->terms, link->is_set), complaint);
    hazard(machine,
           term_not(machine->terms,
                    pointer_equal(machine, link, value_pointer(machine, link->type, target))),
           complaint);
    add_cell(machine, segment, &target);
}

static void extend(Roll *roll, const Segment *segment)
{
    Machine *machine = roll->machine;
    const Value *moved = target_value(machine, &segment->cursors.items[0]);
    EACH(place, segment->cursors) {
        const Value *other = target_value(machine, place);
        bool differs = other->targets.count != moved->targets.count;
        for (size_t i = 0; i < other->targets.count && !differs; i++)
            differs = other->targets.items[i].object != moved->targets.items[i].object ||
                      other->targets.items[i].guard != moved->targets.items[i].guard;
        hazard(machine, truth(machine, differs),
               "two pointers to the end of a list that move apart");
        target_set(machine, place, segment->resting);
    }
    require_known(machine, moved);
    EACH(target, moved->targets) {
        State others = state_assuming(machine, term_not(machine->terms, target->guard));
        machine->state = state_assuming(machine, target->guard);
        follow(roll, segment, *target);
        machine->state = state_join(machine, machine->state, others);
    }
}

void extend_segments(Roll *roll)
{
    EACH(segment, roll->segments)
        if (!machine_is_dead(roll->machine))
            extend(roll, *segment);
}

const Value *value_after_loop(const Roll *roll, Object *object)
{
    const Value *value = object_value(roll->machine, object);
    EACH(segment, roll->segments) {
        bool is_read = (*segment)->last != object;
        EACH(cursor, (*segment)->cursors)
            is_read = is_read || !is_dead_after(roll, cursor->object);
        if (!is_read)
            return stand_in(roll->machine, NULL, (*segment)->link,
                            value->members[(*segment)->link->index]);
    }
    return value;
}

static const Value *segment_list(Machine *machine, const Segment *segment, Term *guard)
{
    Shape *list = list_shape(machine, segment->link->owner);
    Shape *span = shape_with_extent(machine->lowering, machine->layout, list->ctype, NULL);
    Array *cells =
        arena_copy(machine->arena, object_value(machine, segment->cells)->array, 1, sizeof *cells);
    cells->length = object_value(machine, segment->count)->term;

    Freezer freezer = {.machine = machine};
    Frozen whole = freeze_elements(&freezer, cells, integer(machine, 0), span);
    Frozen end =
        freeze(&freezer, object_value(machine, segment->last)->members[segment->link->index], list);
    whole.term = term_chain(machine->terms, chain_link(list->type), whole.term, end.term);
    whole.is_set = end.is_set;
    whole.is_known = term_and(machine->terms, whole.is_known, end.is_known);
    Term *term = frozen_in_full(
        &freezer, frozen_if(&freezer, guard, whole, frozen_whole(&freezer, whole.term)));
    freezer_visit(&freezer, segment->last, false);
    freezer_share(&freezer);
    return thaw_owned(machine, term, list, true, NULL);
}

const Value *pointer_settle(Machine *machine, const Value *pointer)
{
    const Value *settled = pointer;
    EACH(target, pointer->targets) {
        if (target->kind != TARGET_SEGMENT)
            continue;
        Value *copy = value_copy(machine, settled);
        copy->targets = VECTOR_COPY(machine->arena, settled->targets);
        Target *replaced = &copy->targets.items[target - pointer->targets.items];
        *replaced = segment_list(machine, target->segment, target->guard)->targets.items[0];
        replaced->guard = target->guard;
        settled = copy;
    }
    return settled;
}
