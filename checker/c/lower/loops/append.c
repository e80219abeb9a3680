/* Finding the lists that a loop grows at their end, by trying a pass or two. */
#include "c/lower/loops/segment.h"
#include "core/chain.h"

/* A pointer in an old object that a pass has moved to a new cell. */
typedef struct Tip {
    Target place;
    const Value *before;
    Target cell;
    Member *link;
    bool is_to_link;
} Tip;
typedef VECTOR(Tip) Tips;

static Member *link_of(Machine *machine, CType *cell)
{
    Shape *list = list_shape(machine, cell);
    Field *link = cell->kind == CTYPE_STRUCT && list->type ? chain_link(list->type) : NULL;
    return link ? link->origin : NULL;
}

static void add_tip(Roll *roll, Tips *tips, Target place, const Value *before, const Value *after)
{
    EACH(target, after->targets) {
        if (target->kind != TARGET_OBJECT || target->object->storage != STORAGE_HEAP ||
            is_outer(roll, target->object) || !target->selector)
            continue;
        Tip tip = {place, before, *target, .is_to_link = target->selector->member != NULL};
        tip.cell.selector = tip.is_to_link ? target->selector->outer : target->selector;
        tip.link = link_of(roll->machine, target_type(&tip.cell));
        if (tip.link && (!tip.is_to_link || target->selector->member == tip.link) &&
            before->targets.count == 1 && term_is_true(before->is_set)) {
            PUSH(roll->machine->arena, *tips, tip);
            return;
        }
    }
}

static void find_tips(Roll *roll, Tips *tips, Target place, const Value *before, const Value *after)
{
    Machine *machine = roll->machine;
    if (before == after)
        return;
    Target part = place;
    if (after->kind == VALUE_POINTER) {
        add_tip(roll, tips, place, before, after);
    } else if (after->type->kind == CTYPE_STRUCT) {
        EACH(member, after->type->members) {
            part.selector = selector_new(machine, place.selector, *member, NULL);
            find_tips(roll, tips, part, before->members[(*member)->index],
                      after->members[(*member)->index]);
        }
    } else if (after->kind == VALUE_ARRAY && term_is_constant(after->array->length, 1)) {
        Term *zero = integer(machine, 0);
        part.selector = selector_new(machine, place.selector, NULL, zero);
        find_tips(roll, tips, part, array_get(machine, before->array, zero),
                  array_get(machine, after->array, zero));
    }
}

/* The link that the tip's first new cell hangs from. */
static Target anchor_of(Machine *machine, const Tip *tip)
{
    Target anchor = tip->before->targets.items[0];
    if (!tip->is_to_link)
        anchor.selector = selector_new(machine, anchor.selector, tip->link, NULL);
    return anchor;
}

static bool has_linked(Machine *machine, const Tip *tip)
{
    const Target *start = tip->before->targets.items;
    if (!start->object || !start->object->type || !term_is_false(target_is_null(machine, start)) ||
        target_type(start) != tip->before->type->target)
        return false;
    Target anchor = anchor_of(machine, tip);
    EACH(target, target_value(machine, &anchor)->targets)
        if (target->object == tip->cell.object)
            return true;
    return false;
}

/* `last` is the cell that the list goes on from, if there is one. */
static Segment *segment_new(Roll *roll, const Tip *tip, const Value *last, const Value *rest)
{
    Machine *machine = roll->machine;
    CType *type = tip->link->owner, *size = machine->program->word_type;
    CType *cells = ctype_array(&machine->program->types, type, UNKNOWN_LENGTH);
    const Array *none =
        array_fill(machine, type, integer(machine, MAX_SEQUENCE_LENGTH), value_zero(machine, type));

    Segment *segment = NEW(machine->arena, Segment);
    segment->cells = object_new(machine, STORAGE_HEAP, cells, value_array(machine, cells, none));
    segment->count = object_new(machine, STORAGE_HEAP, size, value_zero(machine, size));
    segment->last =
        object_new(machine, STORAGE_HEAP, type, stand_in(machine, last, tip->link, rest));
    segment->link = segment->last->only_member = tip->link;
    segment->list =
        value_pointer(machine, tip->link->type, (Target){TARGET_SEGMENT, .segment = segment});
    segment->resting = pointer_to(machine, segment->last);
    if (tip->is_to_link)
        segment->resting = pointer_member(machine, segment->resting, tip->link);
    PUSH(machine->arena, roll->segments, segment);
    PUSH(machine->arena, machine->segments, segment);
    return segment;
}

static Segment *segment_from_anchor(Roll *roll, const Tip *tip)
{
    Machine *machine = roll->machine;
    Target anchor = anchor_of(machine, tip);
    check_target(machine, &anchor, NULL, true);
    const Target *start = tip->before->targets.items;
    Segment *segment = segment_new(roll, tip, tip->is_to_link ? NULL : target_value(machine, start),
                                   target_value(machine, &anchor));
    segment->origin = *start;
    target_set(machine, &anchor, segment->list);
    if (!tip->is_to_link && start->object->storage != STORAGE_LOCAL)
        start->object->only_member = tip->link;
    return segment;
}

static void attach(Machine *machine, Segment *segment, const Tip *tip)
{
    if (segment->resting->type != tip->before->type)
        return;
    PUSH(machine->arena, segment->tips, tip->place);
    target_set(machine, &tip->place, segment->resting);
}

static void adopt(Roll *roll, Tips tips)
{
    Map segments = {.arena = roll->machine->arena};
    EACH(tip, tips) {
        Segment *segment = map_get(&segments, tip->cell.object);
        segment = segment ? segment : segment_from_anchor(roll, tip);
        map_put(&segments, tip->cell.object, segment);
        attach(roll->machine, segment, tip);
    }
}

static bool is_among(const Tip *wanted, Tips tips)
{
    EACH(tip, tips)
        if (tip->place.object == wanted->place.object &&
            selectors_are_alike(tip->place.selector, wanted->place.selector))
            return true;
    return false;
}

/* Of the null pointers that the first pass sets, the tails move on in the second, and the head does
 * not. */
static void adopt_with_head(Roll *roll, Tips from_null, Tips moving_on)
{
    Machine *machine = roll->machine;
    Tips heads = {0}, tails = {0};
    EACH(tip, from_null)
        PUSH(machine->arena, *(is_among(tip, moving_on) ? &tails : &heads), *tip);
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
    Tips linked; /* each has hung a new cell where it was, and moved to it */
    Tips from_null;
} Trial;

static Trial try_pass(Roll *roll)
{
    Machine *machine = roll->machine;
    const Store *before = machine->state.store;
    roll->first_object = machine->objects.count;
    run_pass(machine, roll->loop);
    Tips moved = {0};
    Cells changes = machine_is_dead(machine) ? (Cells){0}
                                             : store_changes(machine, before, machine->state.store);
    EACH(cell, changes) {
        if (!is_outer(roll, cell->object) || !cell->value)
            continue;
        const Value *old = cell_get(machine, before, cell->object).value;
        find_tips(roll, &moved,
                  (Target){TARGET_OBJECT, truth(machine, true), .object = cell->object},
                  old ? old : object_initial(machine, cell->object), cell->value);
    }
    Trial trial = {0};
    EACH(tip, moved) {
        if (has_linked(machine, tip))
            PUSH(machine->arena, trial.linked, *tip);
        else if (tip->before->targets.items[0].kind == TARGET_NULL)
            PUSH(machine->arena, trial.from_null, *tip);
    }
    return trial;
}

/* The runs in which each of the tips has moved. */
static void assume_moved(Machine *machine, Tips tips)
{
    EACH(tip, tips) {
        const Value *moved = value_pointer(machine, tip->before->type, tip->cell);
        require(machine, tip->cell.guard);
        target_set(machine, &tip->place, moved);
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
