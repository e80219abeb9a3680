/* Reading and writing through pointers. */
#include "c/lower/machine/source.h"

CType *target_type(const Target *target)
{
    size_t indices = 0;
    const Selector *selector = target->selector;
    for (; selector && selector->index; selector = selector->outer)
        indices++;
    CType *type = selector ? selector->member->type : target->object->type;
    while (indices--)
        type = type->target;
    return type;
}

bool types_are_compatible(const CType *a, const CType *b)
{
    if (a == b || (a->kind == b->kind && (a->kind == CTYPE_POINTER || a->kind == CTYPE_VOID)))
        return true;
    if (a->kind == CTYPE_ARRAY && b->kind == CTYPE_ARRAY)
        return a->target == b->target && (a->length < 0 || b->length < 0);
    return a->kind == b->kind && ctype_is_integer(a) && a->size == b->size;
}

static const Value *select_part(Machine *machine, const Value *whole, const Selector *selector)
{
    if (!selector)
        return whole;
    const Value *outer = select_part(machine, whole, selector->outer);
    return selector->index ? array_get(machine, outer->array, selector->index)
                           : outer->members[selector->member->index];
}

const Value *target_value(Machine *machine, const Target *target)
{
    return select_part(machine, object_value(machine, target->object), target->selector);
}

void target_set(Machine *machine, const Target *target, const Value *value)
{
    const Value *whole = object_value(machine, target->object);
    for (const Selector *selector = target->selector; selector; selector = selector->outer) {
        const Value *outer = select_part(machine, whole, selector->outer);
        value = selector->index
                    ? value_array(machine, outer->type,
                                  array_set(machine, outer->array, selector->index, value))
                    : value_with_member(machine, outer, selector->member, value);
    }
    object_set(machine, target->object, value);
}

Term *object_is_shared(Machine *machine, Object *object)
{
    Term *is_shared = truth(machine, false);
    for (; object; object = object->parent) {
        Term *here = cell_get(machine, machine->state.store, object).is_shared;
        is_shared =
            term_or(machine->terms, is_shared, object->is_shared ? truth(machine, true) : here);
    }
    return is_shared;
}

Term *object_is_freed(Machine *machine, Object *object)
{
    bool is_trailer = object->parent && object->parent->trailer == object;
    return cell_get(machine, machine->state.store, is_trailer ? object->parent : object).is_freed;
}

Term *object_is_lost(Machine *machine, Object *object)
{
    Term *is_lost = truth(machine, false);
    for (; object; object = object->parent)
        is_lost = term_or(machine->terms, is_lost,
                          cell_get(machine, machine->state.store, object).is_lost);
    return is_lost;
}

static void check_write(Machine *machine, Object *object, Term *guard)
{
    Terms *terms = machine->terms;
    for (Object *above = object; above; above = above->parent)
        above->was_written = true;
    machine->lowering->relied_on_ownership |= object->storage == STORAGE_THAWED || object->was_lent;
    if (object->storage == STORAGE_CONSTANT || (object->variable && object->variable->is_const))
        require_defined(machine, term_not(terms, guard), "a write to a constant");
    if (machine->is_in_clause && object->storage != STORAGE_LOCAL &&
        object->storage != STORAGE_HEAP)
        hazard(machine, guard, "a clause that changes something outside itself");
    hazard(machine, term_and(terms, guard, object_is_shared(machine, object)),
           "a write to an object that another pointer may share");
}

void check_object(Machine *machine, Object *object, Term *guard, bool is_write)
{
    Terms *terms = machine->terms;
    require_not_null(machine, &(Target){TARGET_OBJECT, .object = object}, guard);
    require_defined(machine,
                    term_not(terms, term_and(terms, guard, object_is_freed(machine, object))),
                    "an access to an object that is no longer alive");
    hazard(machine, term_and(terms, guard, object_is_lost(machine, object)),
           "a second pointer into a structure that a loop or a recursive call has changed");
    if (is_write)
        check_write(machine, object, guard);
}

void check_bounds(Machine *machine, const Array *array, Term *guard, Term *is_inside)
{
    Term *is_outside = term_and(machine->terms, guard, term_not(machine->terms, is_inside));
    if (array->is_partial && !machine->is_pure)
        hazard(machine, is_outside, "an element past the extent that `yields` gives");
    else
        require_defined(machine, term_not(machine->terms, is_outside), "an access out of bounds");
}

/* C forbids an index past a row, or past a short array that ends a struct inside a larger one.
 * Compilers allow both, and programs rely on it. */
static bool may_run_on(const Selector *element, const CType *array)
{
    const Selector *outer = element->outer;
    return outer && (outer->index || (array->length <= 1 && outer->outer && outer->outer->member));
}

/* Where an index of a member's characters leads out of the member but not out of its struct. */
static Term *strays_in_struct(Machine *machine, const Selector *element, const CType *array)
{
    Terms *terms = machine->terms;
    const Member *member = element->outer ? element->outer->member : NULL;
    if (!member || !array->target->is_character)
        return truth(machine, false);
    Wide end = member->owner->size - member->offset;
    return term_or(terms,
                   term_between(terms, integer(machine, -member->offset), element->index,
                                integer(machine, -1)),
                   array->length > 0 ? term_between(terms, integer(machine, array->length),
                                                    element->index, integer(machine, end - 1))
                                     : truth(machine, false));
}

static const Value *check_selector(Machine *machine, const Target *target, const Selector *selector)
{
    if (!selector)
        return object_value(machine, target->object);
    const Value *outer = check_selector(machine, target, selector->outer);
    if (selector->member)
        return outer->members[selector->member->index];
    Terms *terms = machine->terms;
    Term *last = term_offset(terms, outer->array->length, -1);
    Term *is_inside = term_between(terms, integer(machine, 0), selector->index, last);
    Term *runs_on = may_run_on(selector, outer->type)
                        ? term_not(terms, is_inside)
                        : strays_in_struct(machine, selector, outer->type);
    if (!machine->is_in_clause && (!machine->is_pure || may_run_on(selector, outer->type)))
        hazard(machine, term_and(terms, target->guard, runs_on),
               "an index that runs past its row or member");
    check_bounds(machine, outer->array, target->guard, is_inside);
    return selector == target->selector ? outer : array_get(machine, outer->array, selector->index);
}

void note_look(Machine *machine, const Target *target)
{
    if (target->is_looked_at)
        learn(machine->lowering, target->is_looked_at);
}

bool check_target(Machine *machine, const Target *target, const CType *type, bool is_write)
{
    budget_spend(&machine->lowering->work, 1);
    if (target->kind == TARGET_NULL) {
        require_defined(machine, term_not(machine->terms, target->guard),
                        "an access through a null pointer");
        return false;
    }
    if (!target->object) {
        note_look(machine, target);
        hazard(machine, target->guard, "a look behind a pointer that is %s",
               target->number   ? "made from a number"
               : target->unlike ? "a wrong link back"
                                : "taken for a random source");
        return false;
    }
    if (target->kind == TARGET_BYTE || !target->object->type ||
        (type && !types_are_compatible(target_type(target), type))) {
        hazard(machine, target->guard, "an access to an object as one of another type");
        return false;
    }
    check_stream_access(machine, target, is_write);
    target->object->was_needed |= is_write;
    Member *only = target->object->only_member;
    if (is_write && only && (!target->selector || target->selector->member != only))
        hazard(machine, target->guard, "a change to a cell of a list that a loop has appended to");
    check_header(machine, target);
    check_object(machine, target->object, target->guard, is_write);
    check_selector(machine, target, target->selector);
    if (is_write || !type || ctype_is_aggregate(type))
        disturb_segments(machine, target, is_write);
    PUSH(machine->scratch, machine->accesses,
         (Access){target->object, target->selector, is_write, false});
    return true;
}

/* What the run has not written in such an object is whatever was there before. */
static const Value *unset_as_unknown(Machine *machine, const Value *value, const Remark *doubt)
{
    if (value->kind == VALUE_RECORD) {
        Value *record = value_record(machine, value->type);
        record->term = value->term;
        for (size_t i = 0; i < value->type->members.count; i++)
            record->members[i] = unset_as_unknown(machine, value->members[i], doubt);
        return record;
    }
    if (term_is_true(value->is_set))
        return value;
    Value *copy = value_copy(machine, value);
    copy->is_known = term_and(machine->terms, value->is_set, value->is_known);
    copy->is_set = truth(machine, true);
    copy->doubt = doubt_new(machine, "%s", doubt->message);
    return copy;
}

static const Value *read_target(Machine *machine, const Target *target, CType *type)
{
    note_union_reads(machine, target);
    const Value *value = target_value(machine, target);
    /* A read of the caller's memory is refused at once, so that the path says that it was set. */
    if (target->object->unset_doubt && target->object->storage == STORAGE_CALLER)
        hazard_at(machine,
                  term_and(machine->terms, target->guard, term_not(machine->terms, value->is_set)),
                  term_is_true(value->is_set)
                      ? NULL
                      : doubt_new(machine, "%s", target->object->unset_doubt->message));
    if (target->object->unset_doubt &&
        (target->object->storage != STORAGE_CALLER || value->kind == VALUE_RECORD))
        value = unset_as_unknown(machine, value, target->object->unset_doubt);
    return ctype_is_aggregate(type) ? value : convert(machine, value, type);
}

/* A scalar must be set to be read, whereas a struct is copied as it is. */
static const Value *require_set(Machine *machine, const Value *value)
{
    if (!term_is_true(value->is_set) || !term_is_true(value->is_known)) {
        require_defined(machine, value->is_set, "a read of uninitialised memory");
        Value *copy = value_copy(machine, value);
        copy->is_set = truth(machine, true);
        copy->is_known = decide(machine, value->is_known);
        copy->real = value->real;
        copy->wide = value->wide;
        value = copy;
    }
    return value->kind == VALUE_POINTER ? pointer_settle(machine, value) : value;
}

static bool goes_by_bytes(const Target *target, const CType *type)
{
    return is_punned(target, type) && ctype_is_plain(type) && type->size <= MAX_REINTERPRETED_BYTES;
}

const Value *load(Machine *machine, const Value *pointer, CType *type)
{
    if (machine->skip_depth && term_is_false(pointer->is_known))
        return value_unknown(machine, type, pointer->doubt);
    require_known(machine, pointer);
    const Value *value = NULL;
    for (size_t i = pointer->targets.count; i-- > 0;) {
        const Target *target = &pointer->targets.items[i];
        bool is_byte = goes_by_bytes(target, type);
        bool is_state = touches_stream(machine, target);
        if (term_is_false(decide(machine, target->guard)) ||
            (!is_byte && !is_state && !check_target(machine, target, type, false)))
            continue;
        const Value *part =
            is_state
                ? value_unknown(machine, type, doubt_new(machine, "the state of a random source"))
            : is_byte ? load_punned(machine, *target, type)
                      : read_target(machine, target, type);
        value = value ? value_if(machine, target->guard, part, value) : part;
    }
    if (!value)
        require(machine, truth(machine, false));
    return require_set(machine, value ? value : value_unset(machine, type));
}

/* Assigning a struct leaves its flexible array alone. */
static const Value *keep_flexible(Machine *machine, const Target *target, const Value *value)
{
    Member *flexible = ctype_flexible_member(value->type);
    if (!flexible)
        return value;
    return value_with_member(machine, value, flexible,
                             target_value(machine, target)->members[flexible->index]);
}

static void write_target(Machine *machine, const Target *target, const Value *value)
{
    const Value *part = ctype_is_aggregate(value->type)
                            ? keep_flexible(machine, target, value)
                            : convert(machine, value, target_type(target));
    const Store *before = machine->state.store;
    target_set(machine, target, part);
    Term *guard = decide(machine, target->guard);
    if (!term_is_true(guard))
        machine->state.store = store_if(machine, guard, machine->state.store, before);
}

void store(Machine *machine, const Value *pointer, const Value *value)
{
    require_known(machine, pointer);
    EACH(target, pointer->targets) {
        if (term_is_false(decide(machine, target->guard)))
            continue;
        if (goes_by_bytes(target, value->type))
            store_punned(machine, *target, value);
        else if (check_target(machine, target, value->type, true))
            write_target(machine, target, value);
    }
}
