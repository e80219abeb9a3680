/* Pointers select parts of objects, so arithmetic on them is arithmetic on an index. */
#include "c/lower/machine/machine.h"
#include "core/linear.h"

const Selector *selector_new(Machine *machine, const Selector *outer, Member *member, Term *index)
{
    return arena_copy(machine->scratch, &(Selector){outer, member, index}, 1, sizeof(Selector));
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

/* A generator that looks behind an argument is not meant to be given NULL for it. */
void require_not_null(Machine *machine, const Target *target, Term *guard)
{
    Terms *terms = machine->terms;
    Term *is_there = term_not(terms, term_and(terms, guard, target_is_null(machine, target)));
    if (target->object && target->object->is_argument)
        require(machine, is_there);
    else
        require_defined(machine, is_there, "an access through a null pointer");
}

static Value *with_own_targets(Machine *machine, const Value *pointer, CType *type)
{
    Value *copy = value_copy(machine, pointer);
    copy->type = type;
    copy->targets = VECTOR_COPY(machine->scratch, pointer->targets);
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
        require_not_null(machine, target, guard);
        if (target->object && member &&
            (member->is_source || (member->type->target && member->type->target->is_source)))
            target->object->was_needed = true;
        Target inner = *target;
        if (is_object_of(target, whole)) {
            inner.selector = selector_new(machine, target->selector, member, index);
        } else if (is_punned(target, whole) && !(member && member->bit_width)) {
            advance_bytes(machine, &inner, whole, integer(machine, member ? member->offset : 0));
            if (member)
                find_part(machine, &inner, member->type);
        } else if (target->kind != TARGET_OPAQUE) {
            hazard(machine, guard, "an access to an object as one of another type");
            continue;
        }
        PUSH(machine->scratch, part->targets, inner);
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

bool steps_by_element(const Target *target, const CType *type)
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
            leave_array(machine, target, pointer->type->target);
            continue;
        }
        Term *moves = term_and(terms, target->guard, as_boolean(terms, offset));
        require_not_null(machine, target, moves);
        note_look(machine, target);
        CType *type = pointer->type->target;
        Wide size = type->kind == CTYPE_VOID ? 1 : type->size;
        if (size && is_punned(target, type) &&
            advance_bytes(machine, target, type, term_scale(terms, size, offset))) {
            if (type->is_character && target_type(target)->kind == CTYPE_STRUCT)
                find_trailer(machine, target, type);
            leave_array(machine, target, type);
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
        else if (whole->kind == CTYPE_STRUCT && whole->members.count && !type->is_character &&
                 !whole->members.items[0]->bit_width)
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
        if (target->kind == TARGET_BYTE && pointer->type->target &&
            pointer->type->target->kind == CTYPE_VOID)
            find_trailer(machine, target, type->target);
        if (target->kind == TARGET_BYTE && !type->target->is_character)
            find_part(machine, target, type->target);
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
        if (!target->selector && target->object->bytes && target->object->type &&
            target->object->type->kind == CTYPE_ARRAY && type->target->kind != CTYPE_ARRAY)
            target->selector = selector_new(machine, NULL, NULL, integer(machine, 0));
    }
    return cast;
}
