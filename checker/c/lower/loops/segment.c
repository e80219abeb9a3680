/* Lists that a loop grows at their end, through a pointer to the last cell or to its link.
 *
 * The cells go into a hidden array, and the pointer rests on a stand-in for the last one. The link
 * that the list hangs from holds a TARGET_SEGMENT, which becomes a list when it is looked at.
 */
#include "c/lower/loops/segment.h"
#include "core/chain.h"

Shape *list_shape(Machine *machine, CType *cell)
{
    return shape_of(machine->lowering, machine->layout,
                    ctype_pointer(&machine->program->types, cell));
}

const Value *stand_in(Machine *machine, const Value *cell, const Member *link, const Value *rest)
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

static const char complaint[] = "a list that a loop changes other than by adding a cell at its end";

static Term *is_empty(Machine *machine, const Segment *segment)
{
    return term_equal(machine->terms, object_value(machine, segment->count)->term,
                      integer(machine, 0));
}

/* What the link back of the next cell should be. A pointer to a link does not tell. */
static const Value *owner_of_next(Machine *machine, const Segment *segment)
{
    CType *type = segment->link->type;
    if (segment->resting->type != type)
        return value_unset(machine, type);
    return value_if(machine, segment->head ? is_empty(machine, segment) : truth(machine, false),
                    value_zero(machine, type), segment->resting);
}

void open_heads(Roll *roll)
{
    Machine *machine = roll->machine;
    EACH(each, roll->segments) {
        const Segment *segment = *each;
        if (!segment->head)
            continue;
        CType *type = segment->link->type;
        const Value *null = value_zero(machine, type),
                    *some =
                        value_pointer(machine, type, (Target){TARGET_OPAQUE, .segment = segment});
        target_set(machine, segment->head,
                   value_if(machine, is_empty(machine, segment), null, some));
        EACH(tip, segment->tips)
            target_set(machine, tip,
                       value_if(machine, is_empty(machine, segment), null, segment->resting));
    }
}

static void close_head(Machine *machine, const Segment *segment)
{
    Terms *terms = machine->terms;
    const Value *head = target_value(machine, segment->head),
                *last = object_value(machine, segment->last);
    Term *is_first = is_empty(machine, segment), *is_kept = truth(machine, false);
    EACH(target, head->targets)
        if (target->kind == TARGET_OPAQUE && target->segment == segment)
            is_kept = term_all(terms, TERM_LIST(head->is_set, head->is_known, target->guard));
    hazard(machine, term_not(terms, term_or(terms, is_first, is_kept)), complaint);
    const Value *rest = value_if(machine, is_first, head, last->members[segment->link->index]);
    object_set(machine, segment->last, value_with_member(machine, last, segment->link, rest));
    target_set(machine, segment->head, segment->list);
}

void close_heads(Roll *roll)
{
    EACH(segment, roll->segments)
        if ((*segment)->head && !machine_is_dead(roll->machine))
            close_head(roll->machine, *segment);
}

static void add_cell(Machine *machine, const Segment *segment, const Target *cell)
{
    Terms *terms = machine->terms;
    const Value *value = target_value(machine, cell),
                *count = object_value(machine, segment->count);
    const Value *cells = object_value(machine, segment->cells);
    const Value *unlinked =
        value_with_member(machine, value, segment->link, value_zero(machine, segment->link->type));
    Member *back = shape_link(list_shape(machine, value->type));
    if (back) {
        Term *fits, *is_linked = link_term(machine, value->members[back->index],
                                           owner_of_next(machine, segment), &fits);
        hazard(machine, term_not(terms, term_and(terms, fits, is_linked)),
               "a link back that may not lead to the node before");
        unlinked = value_with_member(machine, unlinked, back, value_zero(machine, back->type));
    }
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

/* Under the target's guard, the tip has moved to it. */
static void follow(Roll *roll, const Segment *segment, Target target)
{
    Machine *machine = roll->machine;
    bool is_to_link = segment->resting->type->target != segment->link->owner;
    if (target.object == segment->last)
        return;
    if (segment->head && target.kind == TARGET_NULL) {
        const Value *rest = object_value(machine, segment->last)->members[segment->link->index];
        hazard(machine,
               term_not(machine->terms, term_and(machine->terms, is_empty(machine, segment),
                                                 pointer_is_null(machine, rest))),
               complaint);
        return;
    }
    if (is_to_link && target.selector && target.selector->member == segment->link)
        target.selector = target.selector->outer;
    if (target.kind != TARGET_OBJECT || target.object->storage != STORAGE_HEAP ||
        is_outer(roll, target.object) || !target.object->type ||
        target_type(&target) != segment->link->owner) {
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
    const Value *moved = target_value(machine, &segment->tips.items[0]);
    EACH(place, segment->tips) {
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

const Value *value_after_loop(const Roll *roll, const Label *exit, Object *object)
{
    const Value *value = object_value(roll->machine, object);
    EACH(segment, roll->segments) {
        bool is_read = (*segment)->last != object;
        EACH(tip, (*segment)->tips)
            is_read = is_read || !is_dead_after(roll, exit, tip->object);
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
    const Value *rest = object_value(machine, segment->last)->members[segment->link->index];
    Frozen end = freeze_anchored(&freezer, rest, list, owner_of_next(machine, segment));
    whole.term = term_chain(machine->terms, chain_link(list->type), whole.term, end.term);
    whole.is_set = end.is_set;
    whole.is_known = term_and(machine->terms, whole.is_known, end.is_known);
    Term *term = frozen_in_full(
        &freezer, frozen_if(&freezer, guard, whole, frozen_whole(&freezer, whole.term)));
    freezer_visit(&freezer, segment->last, false);
    freezer_share(&freezer);
    const Value *first = thaw_owned(machine, term, list, true, NULL);
    if (!segment->head)
        set_anchor(first, segment->resting->type == list->ctype
                              ? value_pointer(machine, list->ctype, segment->origin)
                              : anchor_unknown(machine, list->ctype));
    return first;
}

/* While there is no cell, the stand-in is the origin under another name, so it cannot be used after
 * a write to that. A copy of the origin holds the list as it is now, which then must not grow. */
void disturb_segments(Machine *machine, const Target *target, bool is_write)
{
    EACH(each, machine->segments) {
        const Segment *segment = *each;
        if (segment->origin.object != target->object || (is_write && segment->head) ||
            !cell_exists(machine->state.store, segment->last) ||
            !selectors_may_overlap(machine->terms, segment->origin.selector, target->selector))
            continue;
        Cell cell = cell_get(machine, machine->state.store, segment->last);
        *(is_write ? &cell.is_lost : &cell.is_shared) = truth(machine, true);
        cell_put(machine, cell);
        /* A later loop may have gone on from this one's end. */
        disturb_segments(machine, &(Target){TARGET_OBJECT, .object = segment->last}, is_write);
    }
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
