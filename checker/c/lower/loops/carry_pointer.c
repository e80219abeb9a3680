/* Carrying pointers: by their indices while they stay in a few old objects, and else by content. */
#include "c/lower/loops/carry.h"

enum { MAX_CANDIDATES = 32 };

static size_t count_indices(const Selector *selector)
{
    size_t count = 0;
    for (; selector; selector = selector->outer)
        count += selector->index != NULL;
    return count;
}

static void candidate_begin(Roll *roll, const Slot *slot, Candidate *candidate)
{
    Machine *machine = roll->machine;
    const Target *target = find_alike(slot->entry->targets, &candidate->target);
    thread_begin(roll, &candidate->is_chosen, slot->name,
                 target ? target->guard : truth(machine, false));
    Thread *thread = candidate->indices;
    for (const Selector *step = (target ? target : &candidate->target)->selector; step;
         step = step->outer)
        if (step->index)
            thread_begin(roll, thread++, slot->name, target ? step->index : integer(machine, 0));
}

static void add_candidates(Roll *roll, Slot *slot, Targets targets)
{
    Arena *arena = roll->machine->arena;
    EACH(target, targets) {
        bool is_new = true;
        EACH(known, slot->candidates)
            is_new &= !find_alike((Targets){&(*known)->target, 1, 0}, target);
        if (!is_new)
            continue;
        Candidate *candidate = NEW(arena, Candidate);
        candidate->target = *target;
        candidate->indices = NEW_ARRAY(arena, Thread, count_indices(target->selector));
        candidate_begin(roll, slot, candidate);
        PUSH(arena, slot->candidates, candidate);
        roll->has_widened = true;
    }
}

/* Where the pointer is set but what it leads to is not whole, a term cannot stand for it. */
static Term *is_whole(Terms *terms, const Value *pointer, Frozen frozen)
{
    return term_and(terms, frozen.is_known, term_implies(terms, pointer->is_set, frozen.is_set));
}

typedef enum Moment { AT_ENTRY, AT_HEAD, AT_END } Moment;

static const Value *tree_at(const Slot *slot, Moment moment)
{
    return moment == AT_ENTRY ? slot->entry : moment == AT_HEAD ? slot->current : slot->after;
}

/* Each choice is tried in turn, and given up once it fails while all else has come to rest. */
static const Value *anchor_at(Roll *roll, Slot *slot, Moment moment)
{
    bool is_at_rest = !roll->has_widened;
    for (; slot->anchor <= roll->trees.count; slot->anchor++, roll->has_widened = true) {
        const Slot *other = slot->anchor ? roll->trees.items[slot->anchor - 1] : NULL;
        const Value *anchor = other ? tree_at(other, moment) : NULL;
        bool may_be = !other || (other != slot && other->shape == slot->shape && anchor);
        if (may_be && (moment == AT_HEAD ||
                       is_anchored(roll->machine, tree_at(slot, moment), slot->shape, anchor)))
            return anchor;
        if (!is_at_rest)
            break;
    }
    return anchor_unknown(roll->machine, slot->entry->type);
}

static void tree_begin(Roll *roll, Slot *slot)
{
    Machine *machine = roll->machine;
    Freezer moved = {.machine = machine};
    Freezer *freezer = slot->is_moved ? &moved : &roll->borrowed;
    size_t visits = freezer->visits.count;
    Frozen frozen =
        freeze_anchored(freezer, slot->entry, slot->shape, anchor_at(roll, slot, AT_ENTRY));
    leaf_begin(roll, slot, slot->entry->is_set, is_whole(machine->terms, slot->entry, frozen));
    thread_begin(roll, &slot->term, slot->name, frozen.term);
    slot->doubt = slot->doubt ? slot->doubt : freezer->doubt;
    slot->is_borrowed = !slot->is_moved && freezer->visits.count > visits;
    slot->is_shared |= moved.is_aliased;
    if (moved.visits.count)
        (slot->is_shared ? freezer_share : freezer_lose)(&moved);
}

void pointer_begin(Roll *roll, Slot *slot)
{
    if (slot->kind == SLOT_TREE) {
        slot->after = NULL;
        PUSH(roll->machine->arena, roll->trees, slot);
        return;
    }
    leaf_begin(roll, slot, slot->entry->is_set, slot->entry->is_known);
    EACH(candidate, slot->candidates)
        candidate_begin(roll, slot, *candidate);
    add_candidates(roll, slot, slot->entry->targets);
}

static const Selector *selector_current(Machine *machine, const Selector *model,
                                        const Thread *indices)
{
    if (!model)
        return NULL;
    return selector_new(machine,
                        selector_current(machine, model->outer, indices + (model->index != NULL)),
                        model->member, model->index ? thread_current(indices) : NULL);
}

const Value *pointer_current(Roll *roll, Slot *slot)
{
    Machine *machine = roll->machine;
    if (slot->kind == SLOT_TREE)
        return leaf_current(roll, slot,
                            thaw_owned(machine, thread_current(&slot->term), slot->shape,
                                       slot->is_shared || slot->is_borrowed, &slot->owner));
    Value *pointer = value_copy(machine, slot->entry);
    pointer->targets = (Targets){0};
    EACH(candidate, slot->candidates) {
        Target target = (*candidate)->target;
        target.guard = slot->candidates.count == 1 ? truth(machine, true)
                                                   : thread_current(&(*candidate)->is_chosen);
        target.selector = selector_current(machine, target.selector, (*candidate)->indices);
        PUSH(machine->arena, pointer->targets, target);
    }
    return leaf_current(roll, slot, pointer);
}

static void candidate_absorb(Roll *roll, Candidate *candidate, const Value *after)
{
    const Target *target = find_alike(after->targets, &candidate->target);
    thread_absorb(roll, &candidate->is_chosen,
                  target ? target->guard : truth(roll->machine, false));
    Thread *thread = candidate->indices;
    for (const Selector *step = target ? target->selector : NULL; step; step = step->outer)
        if (step->index)
            thread_absorb_integer(roll, thread++, step->index, -wide_power(POINTER_BITS),
                                  wide_power(POINTER_BITS));
}

/* Whether following such pointers can go on for ever, so that no set of objects holds them all. */
static bool leads_on(const Roll *roll, const Slot *slot, const Target *target)
{
    if (!target->object || find_alike(slot->entry->targets, target))
        return false;
    if (!is_outer(roll, target->object))
        return true;
    const Object *object = target->object;
    bool is_in_array = target->selector && target->selector->index &&
                       !term_is_constant(target->selector->index, 0);
    Machine *machine = roll->machine;
    Shape *shape = shape_of(machine->lowering, machine->layout, slot->entry->type);
    return (object->storage == STORAGE_THAWED || object->storage == STORAGE_HEAP) && !is_in_array &&
           shape->type && type_is_recursive(shape->type);
}

/* A number, a byte, or a link inside a structure that came as a term. */
static bool cannot_be_followed(const Slot *slot, const Target *target)
{
    const Object *object = target->object;
    bool is_link = object && object->storage == STORAGE_THAWED && target->selector &&
                   target_type(target)->kind == CTYPE_POINTER &&
                   type_is_recursive(object->shape->type);
    return (target->number || target->byte || is_link) && !find_alike(slot->entry->targets, target);
}

static void give_up(Roll *roll, Slot *slot)
{
    slot_become(roll, slot, SLOT_UNKNOWN);
    slot->doubt = doubt_new(roll->machine, "the pointer `%s`, as this loop changes it", slot->name);
}

static void carry_by_content(Roll *roll, Slot *slot, const Value *after)
{
    Machine *machine = roll->machine;
    bool is_array = is_block(roll, after);
    slot_become(roll, slot, is_array ? SLOT_BLOCK : SLOT_TREE);
    CType *type = slot->entry->type;
    slot->shape = is_array ? element_shape(machine->lowering, machine->layout, type->target)
                           : shape_of(machine->lowering, machine->layout, type);
    if (slot->shape->kind == SHAPE_OMITTED)
        give_up(roll, slot);
}

static void choice_absorb(Roll *roll, Slot *slot, const Value *after)
{
    EACH(target, after->targets) {
        if (cannot_be_followed(slot, target)) {
            give_up(roll, slot);
            return;
        }
        if (leads_on(roll, slot, target)) {
            carry_by_content(roll, slot, after);
            return;
        }
    }
    add_candidates(roll, slot, after->targets);
    leaf_absorb(roll, slot, after->is_set, after->is_known, after->doubt);
    EACH(candidate, slot->candidates)
        candidate_absorb(roll, *candidate, after);
    if (slot->candidates.count > MAX_CANDIDATES)
        give_up(roll, slot);
}

/* A tree is shared if it takes in an old object, or one that another term holds too. */
static void tree_absorb(Roll *roll, Slot *slot)
{
    Machine *machine = roll->machine;
    const Value *after = slot->after;
    Freezer *next = &roll->next;
    size_t visits = next->visits.count;
    next->is_aliased = next->met_twice = false;
    next->doubt = NULL;
    Frozen frozen = freeze_anchored(next, after, slot->shape, anchor_at(roll, slot, AT_END));
    leaf_absorb(roll, slot, after->is_set, is_whole(machine->terms, after, frozen), next->doubt);
    thread_absorb(roll, &slot->term, frozen.term);
    bool is_aliased = next->is_aliased;
    for (size_t i = visits; i < next->visits.count; i++)
        is_aliased |= is_outer(roll, next->visits.items[i].object);
    if (next->met_twice && !roll->shares_trees && !roll->has_widened)
        roll->shares_trees = roll->has_widened = true;

    if ((is_aliased || roll->shares_trees) && !slot->is_shared && !slot->is_borrowed &&
        !roll->has_widened)
        slot->is_shared = roll->has_widened = true;
}

void trees_begin(Roll *roll)
{
    EACH(slot, roll->trees)
        tree_begin(roll, *slot);
}

void trees_anchor(Roll *roll)
{
    EACH(slot, roll->trees)
        set_anchor((*slot)->current, anchor_at(roll, *slot, AT_HEAD));
}

void trees_absorb(Roll *roll)
{
    EACH(slot, roll->trees)
        if ((*slot)->after)
            tree_absorb(roll, *slot);
}

void tree_review(Roll *roll, Slot *slot)
{
    if (slot->is_borrowed && slot->owner->was_written)
        slot->is_moved = roll->has_widened = true;
}

void pointer_absorb(Roll *roll, Slot *slot, const Value *after)
{
    if (slot->kind == SLOT_TREE)
        slot->after = after;
    else
        choice_absorb(roll, slot, after);
}
