/* Pointers select parts of objects, so arithmetic on them is arithmetic on an index. */
#include "c/lower/machine/machine.h"

const Selector *selector_new(Machine *machine, const Selector *outer, Member *member, Term *index)
{
    return arena_copy(machine->arena, &(Selector){outer, member, index}, 1, sizeof(Selector));
}

bool selectors_are_alike(const Selector *a, const Selector *b)
{
    for (; a && b; a = a->outer, b = b->outer)
        if (a->member != b->member)
            return false;
    return a == b;
}

static CType *pointer_type(Machine *machine, CType *target)
{
    return ctype_pointer(&machine->program->types, target);
}

const Value *pointer_to(Machine *machine, Object *object)
{
    return value_pointer(machine, pointer_type(machine, object->type),
                         (Target){TARGET_OBJECT, .object = object});
}

Term *target_is_null(Machine *machine, const Target *target)
{
    const Object *object = target->object;
    if (target->number)
        return term_equal(machine->terms, target->number, integer(machine, 0));
    if (!object || object->storage != STORAGE_THAWED || !object->shape->null || target->selector)
        return truth(machine, target->kind == TARGET_NULL);
    return term_is(machine->terms, object->shape->null, object->term);
}

static Value *with_own_targets(Machine *machine, const Value *pointer, CType *type)
{
    Value *copy = value_copy(machine, pointer);
    copy->type = type;
    copy->targets = VECTOR_COPY(machine->arena, pointer->targets);
    return copy;
}

static bool is_object_of(const Target *target, const CType *type)
{
    return target->kind == TARGET_OBJECT && target->object->type &&
           types_are_compatible(target_type(target), type);
}

/* A pointer to a part of what `pointer` points to. */
static const Value *narrowed(Machine *machine, const Value *pointer, Member *member, Term *index)
{
    CType *whole = pointer->type->target;
    Value *part = value_copy(machine, pointer);
    part->type = pointer_type(machine, member ? member->type : whole->target);
    part->targets = (Targets){0};
    EACH(target, pointer->targets) {
        Term *guard = term_and(machine->terms, pointer->is_known, target->guard);
        require(machine, term_not(machine->terms, term_and(machine->terms, guard,
                                                           target_is_null(machine, target))));
        Target inner = *target;
        if (is_object_of(target, whole))
            inner.selector = selector_new(machine, target->selector, member, index);
        else if (target->kind != TARGET_OPAQUE)
            hazard(machine, guard, "an access to an object as one of another type");
        if (inner.selector != target->selector || target->kind == TARGET_OPAQUE)
            PUSH(machine->arena, part->targets, inner);
    }
    if (part->targets.count == 1)
        part->targets.items[0].guard = truth(machine, true);
    return part;
}

const Value *pointer_member(Machine *machine, const Value *pointer, Member *member)
{
    return narrowed(machine, pointer, member, NULL);
}

const Value *pointer_decay(Machine *machine, const Value *pointer_to_array)
{
    return narrowed(machine, pointer_to_array, NULL, integer(machine, 0));
}

static bool steps_by_element(const Target *target, const CType *type)
{
    if (target->kind != TARGET_OBJECT || !target->selector || !target->selector->index)
        return false;
    return type->kind == CTYPE_VOID ? target_type(target)->size == 1 : is_object_of(target, type);
}

const Value *pointer_add(Machine *machine, const Value *pointer, Term *offset)
{
    if (term_is_constant(offset, 0))
        return pointer;
    Terms *terms = machine->terms;
    require_known(machine, pointer);
    Value *moved = with_own_targets(machine, pointer, pointer->type);
    EACH(target, moved->targets) {
        if (steps_by_element(target, pointer->type->target)) {
            target->selector = selector_new(machine, target->selector->outer, NULL,
                                            term_add(terms, target->selector->index, offset));
            continue;
        }
        Term *moves = term_and(terms, target->guard, as_boolean(terms, offset));
        require(machine, term_not(terms, term_and(terms, moves, target_is_null(machine, target))));
        if (offset->op == TERM_CONSTANT && is_byte_of_object(target, pointer->type->target)) {
            target->byte += offset->min;
            target->kind = target->byte ? TARGET_BYTE : TARGET_OBJECT;
            find_trailer(machine, target, pointer->type->target);
            continue;
        }
        if (target->object && !target->selector)
            target->object->was_indexed = true;
        if (target->object && target->object->storage == STORAGE_THAWED)
            hazard(machine, moves, "arithmetic on a pointer to which no `yields` gives an extent");
        else
            hazard(machine, moves, "arithmetic on a pointer that is not to an array's element");
    }
    return moved;
}

/* The part of the target that starts where it does and has the type, if there is one. */
static bool descend_to(Machine *machine, Target *target, const CType *type)
{
    Target inner = *target;
    for (bool was_array = false; !is_object_of(&inner, type);) {
        CType *whole = target_type(&inner);
        if (whole->kind == CTYPE_ARRAY && !was_array)
            inner.selector = selector_new(machine, inner.selector, NULL, integer(machine, 0));
        else if (whole->kind == CTYPE_STRUCT && whole->members.count && !type->is_character)
            inner.selector = selector_new(machine, inner.selector, whole->members.items[0], NULL);
        else
            return false;
        was_array = whole->kind == CTYPE_ARRAY;
    }
    *target = inner;
    return true;
}

static void ascend_to(Target *target, const CType *type)
{
    Target outer = *target;
    while (!is_object_of(&outer, type)) {
        const Selector *last = outer.selector;
        if (!last || (last->member ? last->member->offset != 0 : !term_is_constant(last->index, 0)))
            return;
        outer.selector = last->outer;
    }
    *target = outer;
}

const Value *pointer_cast(Machine *machine, const Value *pointer, CType *type)
{
    if (pointer->type == type)
        return pointer;
    Value *cast = with_own_targets(machine, pointer, type);
    EACH(target, cast->targets) {
        if (target->referent && target->may_be_null && !*target->referent &&
            type->target->kind != CTYPE_VOID) {
            *target->referent = type->target;
            machine->lowering->is_stale = true;
        }
        if (target->kind != TARGET_OBJECT || type->target->kind == CTYPE_VOID)
            continue;
        if (!target->object->type)
            give_type(machine, target->object, type->target);
        else if (!is_object_of(target, type->target) && target->selector &&
                 target->selector->index && term_is_constant(target->selector->index, 1))
            find_trailer(machine, target, type->target);
        bool may_be_null = !term_is_false(target_is_null(machine, target));
        if (target->object->type && !may_be_null && !descend_to(machine, target, type->target))
            ascend_to(target, type->target);
    }
    return cast;
}

Term *pointer_is_null(Machine *machine, const Value *pointer)
{
    Terms *terms = machine->terms;
    require_known(machine, pointer);
    Term *is_null = NULL;
    for (size_t i = pointer->targets.count; i-- > 0;) {
        const Target *target = &pointer->targets.items[i];
        Term *here = target_is_null(machine, target);
        if (target->kind == TARGET_OPAQUE && target->may_be_null)
            hazard(machine, target->guard, "a test of a pointer whose referent has no known type");
        if (target->object && target->object->storage == STORAGE_THAWED && !machine->is_pure &&
            target->object->shape->kind == SHAPE_SPAN && !is_string_shape(target->object->shape))
            hazard(machine,
                   term_and(terms, target->guard,
                            term_not(terms,
                                     as_boolean(terms, term_length(terms, target->object->term)))),
                   "a test of the pointer to an empty array");
        is_null = is_null ? term_if(terms, target->guard, here, is_null) : here;
    }
    return is_null ? is_null : truth(machine, false);
}

static Term *indices_are_equal(Terms *terms, const Selector *a, const Selector *b)
{
    Term *equal = term_bool(terms, true);
    for (; a != b; a = a->outer, b = b->outer)
        if (a->index)
            equal = term_and(terms, term_equal(terms, a->index, b->index), equal);
    return equal;
}

/* Where two distinct objects of the model may be one and the same in the run. */
static Term *may_coincide(Machine *machine, const Target *a, const Target *b)
{
    if (a->kind == TARGET_OPAQUE || b->kind == TARGET_OPAQUE || a->number || b->number)
        return truth(machine, true);
    if (!a->object || !b->object)
        return truth(machine, false);
    if (a->object->only_member || b->object->only_member)
        return truth(machine, true);
    if (a->object->trailer == b->object || b->object->trailer == a->object)
        return truth(machine, true);
    if (a->object == b->object ||
        (a->object->storage == STORAGE_CONSTANT && b->object->storage == STORAGE_CONSTANT))
        return truth(machine, a->object == b->object || !a->object->variable);
    if (a->object->storage != STORAGE_THAWED && b->object->storage != STORAGE_THAWED)
        return truth(machine, false);
    machine->lowering->relied_on_ownership = true;
    Terms *terms = machine->terms;
    return term_or(
        terms,
        term_or(terms, object_is_shared(machine, a->object), object_is_lost(machine, a->object)),
        term_or(terms, object_is_shared(machine, b->object), object_is_lost(machine, b->object)));
}

static Term *targets_are_equal(Machine *machine, const Target *a, const Target *b, Term *guard)
{
    Terms *terms = machine->terms;
    if (a->kind == TARGET_FUNCTION && b->kind == TARGET_FUNCTION)
        return truth(machine, a->routine == b->routine);
    if (a->object && a->object == b->object && a->selector == b->selector)
        return truth(machine, a->byte == b->byte);
    if (a->object && a->object == b->object && !a->byte && !b->byte &&
        selectors_are_alike(a->selector, b->selector))
        return indices_are_equal(terms, a->selector, b->selector);
    Term *first = target_is_null(machine, a), *second = target_is_null(machine, b);
    Term *are_objects = term_and(terms, guard, term_not(terms, term_or(terms, first, second)));
    if (!term_is_false(are_objects))
        hazard(machine, term_and(terms, are_objects, may_coincide(machine, a, b)),
               "a comparison of addresses");
    return term_and(terms, first, second);
}

static bool is_null_constant(const Value *pointer)
{
    return pointer->targets.count == 1 && pointer->targets.items[0].kind == TARGET_NULL;
}

Term *pointer_equal(Machine *machine, const Value *a, const Value *b)
{
    Terms *terms = machine->terms;
    require_known(machine, a);
    require_known(machine, b);
    if (is_null_constant(a) || is_null_constant(b))
        return pointer_is_null(machine, is_null_constant(a) ? b : a);
    Term *equal = truth(machine, false);
    EACH(first, a->targets) {
        EACH(second, b->targets) {
            Term *guard = term_and(terms, first->guard, second->guard);
            Term *here = targets_are_equal(machine, first, second, guard);
            equal = term_or(terms, equal, term_and(terms, guard, here));
        }
    }
    return equal;
}

/* NULL if the two are not known to be in one array. */
static Term *distance(Machine *machine, const Target *a, const Target *b, const CType *type,
                      Term *guard)
{
    Terms *terms = machine->terms;
    const Selector *from = b->selector, *to = a->selector;
    if (a->object == b->object && from == to && is_byte_of_object(a, type))
        return integer(machine, a->byte - b->byte);
    if (a->object != b->object || !steps_by_element(a, type) || b->byte ||
        !selectors_are_alike(from, to)) {
        hazard(machine, guard, "a distance between pointers that are not into one array");
        return NULL;
    }
    Term *is_apart = term_not(terms, indices_are_equal(terms, from->outer, to->outer));
    hazard(machine, term_and(terms, guard, is_apart), "a distance between two rows");
    return term_subtract(terms, to->index, from->index);
}

Term *pointer_difference(Machine *machine, const Value *a, const Value *b)
{
    Terms *terms = machine->terms;
    require_known(machine, a);
    require_known(machine, b);
    Term *difference = NULL;
    EACH(first, a->targets) {
        EACH(second, b->targets) {
            Term *guard = term_and(terms, first->guard, second->guard);
            Term *here = distance(machine, first, second, a->type->target, guard);
            if (here)
                difference = difference ? term_if(terms, guard, here, difference) : here;
        }
    }
    return difference ? difference : integer(machine, 0);
}
