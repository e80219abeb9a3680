/* Lazy initialisation. Each scalar is a variable, and a pointer gets its target when it is used:
 *
 *     if (!list) ...              null, or a new object
 *     list->key                   a new object, since null would name nothing
 *     node->prev == before        also the object `before`
 *     buffer[i]                   as many elements as the extent says
 */
#include <math.h>

#include "base/random.h"
#include "executor/values/scene.h"

typedef struct Lazy {
    Invention *invention;
    Lvalue home;
    ObjectKind kind; /* of what it may point to */
    bool may_be_null, is_resolving, is_resolved;
    bool is_free; /* its object costs nothing of the size */
    Word target;
} Lazy;

static void invent(Invention *invention, Lvalue lvalue, ObjectKind kind);

static _Noreturn void cut(Vm *vm)
{
    vm->is_cut = true;
    vm_end(vm, ENDING_PRUNED, NULL);
}

static Interval bounds_of(const DataType *type, unsigned width)
{
    Interval all =
        type->is_signed ? interval_signed(interval_full(width), width) : interval_full(width);
    if (type->is_bool || !type->enumerators.count)
        return type->is_bool ? (Interval){0, 1} : all;
    Interval named = {type->is_flags ? 0 : WIDE_MAX, type->is_flags ? 0 : WIDE_MIN};
    EACH(enumerator, type->enumerators) {
        named.low = wide_min(named.low, enumerator->value);
        named.high = type->is_flags ? named.high | enumerator->value
                                    : wide_max(named.high, enumerator->value);
    }
    named = (Interval){wide_max(named.low, all.low), wide_min(named.high, all.high)};
    return interval_is_empty(named) ? all : named;
}

void assume_valid(Vm *vm, const DataType *type, Word scalar, unsigned width)
{
    if (!type->enumerators.count && !type->is_bool)
        return;
    Expr *a = vm_expr(vm, scalar, width);
    Interval bounds = bounds_of(type, width);
    Bits flags = 0;
    size_t in_sequence = 0;
    EACH(enumerator, type->enumerators) {
        flags |= (Bits)enumerator->value;
        in_sequence += enumerator->value == bounds.low + (Wide)in_sequence;
    }
    Expr *is_valid = expr_within(vm->pool, a, bounds);
    if (type->is_flags) {
        is_valid = expr_with(vm->pool, OP_EQ, expr_with(vm->pool, OP_AND, a, ~flags), 0);
    } else if (!type->is_bool && (Wide)in_sequence <= bounds.high - bounds.low) {
        is_valid = expr_constant(vm->pool, 0, 1);
        EACH(enumerator, type->enumerators)
            if (enumerator->value >= bounds.low && enumerator->value <= bounds.high)
                is_valid = expr_binary(vm->pool, OP_OR, is_valid,
                                       expr_with(vm->pool, OP_EQ, a, (Bits)enumerator->value));
    }
    if (!path_assume(vm, is_valid))
        vm_end(vm, ENDING_DISCARDED, NULL);
}

/* The rank above infinity stands for every NaN. */
static Word invent_scalar(Vm *vm, const DataType *type, unsigned width)
{
    if (type->kind == DATA_FLOAT) {
        Wide infinity = (Wide)rank_of(INFINITY, width);
        Word rank = vm_variable(vm, VARIABLE_NAMED, width, (Interval){-infinity - 1, infinity + 1});
        return vm_apply(vm, OP_RANK, width, width, rank, rank);
    }
    Word scalar = vm_variable(vm, VARIABLE_NAMED, width, bounds_of(type, width));
    assume_valid(vm, type, scalar, width);
    return scalar;
}

static Lazy *invent_pointer(Invention *invention, Lvalue lvalue, ObjectKind kind)
{
    Vm *vm = invention->scene->vm;
    Lazy *lazy = NEW(vm->arena, Lazy);
    *lazy = (Lazy){invention, lvalue, kind, .may_be_null = true};
    Object *object = vm_allocate(vm, OBJECT_LAZY, word_of(0), undefined_cell);
    object->owner = lazy;
    lvalue_store(vm, lvalue, word_pointing(object));
    return lazy;
}

/* A union comes after the tag beside it. */
static void invent_members(Invention *invention, Lvalue record, ObjectKind kind)
{
    Vm *vm = invention->scene->vm;
    for (int wants_tagged = 0; wants_tagged < 2; wants_tagged++)
        for (size_t i = 0; i < record.type->members.count; i++) {
            Lvalue member = lvalue_member(vm, record, i);
            if ((member.type->tag != NULL) != wants_tagged)
                continue;
            size_t chosen = wants_tagged ? union_member(vm, member.type, record) : 0;
            if (chosen != SIZE_MAX)
                invent(invention, wants_tagged ? lvalue_member(vm, member, chosen) : member, kind);
        }
}

static void invent(Invention *invention, Lvalue lvalue, ObjectKind kind)
{
    Vm *vm = invention->scene->vm;
    const DataType *type = lvalue.type;
    switch (type->kind) {
    case DATA_INTEGER:
    case DATA_FLOAT:
        lvalue_store(vm, lvalue, invent_scalar(vm, type, lvalue.width));
        break;
    case DATA_RECORD:
        invent_members(invention, lvalue, kind);
        break;
    case DATA_UNION:
        invent(invention, lvalue_member(vm, lvalue, union_member(vm, type, lvalue)), kind);
        break;
    case DATA_ARRAY:
        for (size_t i = 0; i < type->length; i++)
            invent(invention, lvalue_element(vm, type, lvalue.address, i), kind);
        break;
    case DATA_POINTER:
        invent_pointer(invention, lvalue, kind);
        break;
    case DATA_OPAQUE:
    case DATA_FUNCTION:
        if (kind == OBJECT_ARGUMENT)
            lvalue_store(vm, lvalue, vm_opaque(vm, true));
        break;
    case DATA_OMITTED:
        if (kind == OBJECT_ARGUMENT && type->as_argument)
            lvalue_store(vm, lvalue, invent_scalar(vm, type->as_argument, lvalue.width));
        break;
    }
}

static size_t wished_count(Invention *invention)
{
    return invention->growth == GROWTH_RANDOM ? random_below(&invention->seed, invention->size + 1)
                                              : invention->size;
}

static void spend(Invention *invention, size_t count)
{
    invention->size -= count < invention->size ? count : invention->size;
}

/* A count that has only one value takes nothing of the size. */
static size_t choose_count(Invention *invention, Word count)
{
    Vm *vm = invention->scene->vm;
    count = vm_use(vm, count);
    if (vm_branch(vm, vm_binary(vm, OP_SLT, WORD_WIDTH, count, word_of(0)), false, NULL))
        vm_end(vm, ENDING_DISCARDED, NULL);
    size_t wish = wished_count(invention);
    bool is_all = invention->growth == GROWTH_ALL;
    bool is_modest =
        vm_branch(vm, vm_binary(vm, OP_ULT, WORD_WIDTH, count, word_of(wish + 1)), true, NULL);
    if ((!is_modest && is_all && count.expr) ||
        !vm_branch(vm, vm_binary(vm, OP_ULT, WORD_WIDTH, count, word_of(MOST_ELEMENTS + 1)), true,
                   NULL))
        cut(vm);
    if (!count.expr)
        return (size_t)count.bits;
    size_t chosen =
        (size_t)path_concretize(vm, count.expr, (Interval){0, MOST_ELEMENTS}, is_modest && !is_all);
    spend(invention, chosen);
    return chosen;
}

/* Gives `object` the elements that an extent says, from `first` on. A string gets room for more
 * characters than it need have, and the spec's own tests find its end. */
static void invent_elements(Invention *invention, Lvalue owner, Object *object, Word first)
{
    Vm *vm = invention->scene->vm;
    const DataType *type = owner.type;
    size_t count = type->extent.is_string
                       ? wished_count(invention) + 1
                       : choose_count(invention, scene_count(invention->scene, owner));
    object->size = word_of(first.bits - object->base + (Bits)count * type->element->size);
    object->is_prefix = type->extent.is_string;
    bool is_full = type->extent.is_string && invention->growth != GROWTH_ALL &&
                   type->element->is_character &&
                   (invention->growth == GROWTH_LARGEST || random_below(&invention->seed, 2));
    for (size_t i = 0; i < count; i++) {
        Lvalue element = lvalue_element(vm, type, first, i);
        if (is_full && i + 1 < count)
            lvalue_store(vm, element,
                         vm_variable(vm, VARIABLE_NAMED, BYTE_WIDTH, (Interval){1, UINT8_MAX}));
        else
            invent(invention, element, object->kind);
    }
}

static void invent_target(Lazy *lazy)
{
    Invention *invention = lazy->invention;
    Vm *vm = invention->scene->vm;
    const DataType *type = lazy->home.type;
    Object *object = vm_allocate(vm, lazy->kind, word_of(type->element->size), undefined_cell);
    object->owner = type->element;
    lazy->target = word_pointing(object);
    lazy->is_resolved = !has_extent(type);
    if (has_extent(type)) {
        invent_elements(invention, lazy->home, object, lazy->target);
        return;
    }
    if (!lazy->is_free && !invention->size && invention->growth == GROWTH_ALL)
        cut(vm);
    spend(invention, !lazy->is_free);
    Lvalue target = lvalue_element(vm, type, lazy->target, 0);
    invent(invention, target, lazy->kind);
    if (flexible_member(target.type)) {
        Lvalue tail = lvalue_member(vm, target, target.type->members.count - 1);
        invent_elements(invention, tail, object, tail.address);
        object->size.bits =
            object->size.bits > target.type->size ? object->size.bits : target.type->size;
    }
}

static bool prefers_null(Invention *invention)
{
    return invention->growth == GROWTH_ALL || !invention->size ||
           (invention->growth == GROWTH_RANDOM && !random_below(&invention->seed, 4));
}

static bool may_alias(const Lazy *lazy, const Word *rival)
{
    return rival && rival->object && rival->object->owner == lazy->home.type->element &&
           rival->object->kind == lazy->kind && word_equal(*rival, word_pointing(rival->object));
}

Word invent_resolve(Vm *vm, Object *object, const Word *rival)
{
    Lazy *lazy = object->owner;
    Invention *invention = lazy->invention;
    rival = rival && rival->object && rival->object->target ? rival->object->target : rival;
    if (lazy->is_resolved)
        return lazy->target;
    if (lazy->is_resolving)
        vm_refuse(vm, "an extent that depends on its own elements");
    lazy->is_resolving = true;
    bool is_plain = !has_extent(lazy->home.type);
    /* In a value an empty list is one thing, null or not. To `realloc` it is two. */
    bool may_be_null =
        lazy->may_be_null &&
        (is_plain || (lazy->kind == OBJECT_ARGUMENT && !lazy->home.type->extent.is_string));
    bool is_null_first = prefers_null(invention);
    if (is_plain && may_alias(lazy, rival) && path_choose(vm, 2, 1))
        lazy->target = *rival;
    else if (!may_be_null || !rival || !path_choose(vm, 2, is_null_first))
        invent_target(lazy);
    else if (!is_plain && choose_count(invention, scene_count(invention->scene, lazy->home)))
        vm_end(vm, ENDING_DISCARDED, NULL);
    if (is_plain && may_alias(lazy, rival) && lazy->target.object)
        lazy->target.object->rival =
            lazy->target.object == rival->object ? lazy->target.object->rival : rival->object;
    lazy->is_resolved = true;
    object->target = &lazy->target;
    return lazy->target;
}

void invent_slot(Invention *invention, size_t index, bool may_be_null)
{
    Lvalue slot = scene_slot(invention->scene, index);
    SlotRole role = invention->scene->subject->slots.items[index].role;
    ObjectKind kind = role == SLOT_ARGUMENT || role == SLOT_RANDOM ? OBJECT_ARGUMENT : OBJECT_HEAP;
    if (slot.type->kind != DATA_POINTER) {
        invent(invention, slot, kind);
        return;
    }
    Lazy *lazy = invent_pointer(invention, slot, kind);
    lazy->may_be_null = may_be_null;
    lazy->is_free = !may_be_null;
}
