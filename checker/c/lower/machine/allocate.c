/* Memory from malloc and its kin. */
#include "c/lower/machine/machine.h"
#include "core/linear.h"

const Value *allocate(Machine *machine, CType *pointer_type, Term *bytes, bool is_zeroed)
{
    Object *object = object_new(machine, STORAGE_HEAP, NULL, NULL);
    object->bytes = bytes;
    object->is_zeroed = is_zeroed;
    object->birth = machine_guard(machine);
    object->epoch = machine->epoch;
    CType *untyped = ctype_pointer(&machine->program->types, machine->program->void_type);
    const Value *pointer =
        value_pointer(machine, untyped, (Target){TARGET_OBJECT, .object = object});
    return pointer_cast(machine, pointer, pointer_type);
}

bool clear_untyped(Machine *machine, const Value *pointer, Term *bytes)
{
    Object *object = pointer->targets.count == 1 ? pointer->targets.items[0].object : NULL;
    if (!object || object->type || object->bytes != bytes ||
        object->birth != machine_guard(machine) || object->epoch != machine->epoch)
        return false;
    check_object(machine, object, truth(machine, true), true);
    return object->is_zeroed = true;
}

static const Value *fresh_value(Machine *machine, const Object *object, CType *type)
{
    return object->is_zeroed ? value_zero(machine, type) : value_unset(machine, type);
}

static const Value *fresh_array(Machine *machine, const Object *object, CType *type, Term *bytes)
{
    CType *element = type->target;
    Term *length = divide_exactly(machine, bytes, element->size);
    return value_array(machine, type,
                       array_fill(machine, element, length, fresh_value(machine, object, element)));
}

/* The last member if it is an array of one, which old code makes longer by allocating more. */
static bool ends_in_short_array(const CType *type)
{
    const CType *last =
        type->members.count ? type->members.items[type->members.count - 1]->type : NULL;
    return last && last->kind == CTYPE_ARRAY && last->length == 1;
}

/* Some code allocates only as much of such a struct as one alternative needs. */
static bool ends_in_union(const CType *type)
{
    return type->kind == CTYPE_UNION ||
           (type->members.count &&
            ends_in_union(type->members.items[type->members.count - 1]->type));
}

void give_type(Machine *machine, Object *object, CType *type)
{
    Terms *terms = machine->terms;
    Member *flexible = ctype_flexible_member(type);
    if (!type->size || (flexible && !flexible->type->target->size) ||
        (ends_in_short_array(type) && !term_is_constant(object->bytes, type->size)))
        return;
    if (!flexible && ends_in_union(type) && object->bytes->max < type->size)
        return;
    if (!flexible) {
        object->type = ctype_array(&machine->program->types, type, UNKNOWN_LENGTH);
        object->initial = fresh_array(machine, object, object->type, object->bytes);
        return;
    }
    Term *spare = term_offset(terms, object->bytes, -flexible->offset);
    hazard(machine, term_less(terms, spare, integer(machine, 0)),
           "an allocation that is smaller than its struct");
    object->type = type;
    object->initial = value_with_member(machine, fresh_value(machine, object, type), flexible,
                                        fresh_array(machine, object, flexible->type, spare));
}

/* A header is a struct, or the size that a wrapper of malloc keeps. In what is plainly an array of
 * the first, only a cast of the second element to bytes counts; of the second, only one to a
 * struct. */
static bool is_behind_header(const Target *target, const CType *type)
{
    const Selector *element = target->selector;
    if (target->object->storage != STORAGE_HEAP || !target->object->bytes || !element ||
        element->outer || !element->index)
        return false;
    bool is_size = target_type(target)->kind == CTYPE_INTEGER && !target_type(target)->is_character;
    if (!is_size && target_type(target)->kind != CTYPE_STRUCT)
        return false;
    Wide size = target_type(target)->size;
    bool is_array = sum_divisor(target->object->bytes) % size == 0 &&
                    sum_constant(target->object->bytes) % size == 0;
    bool is_apart =
        !is_array || (is_size ? ctype_is_record(type) : !target->byte && type->is_character);
    return is_apart && term_is_constant(element->index, !target->byte) &&
           (!target->byte || target->byte == size);
}

void find_trailer(Machine *machine, Target *target, CType *type)
{
    Object *header = target->object;
    if (!is_behind_header(target, type) || !type->size || ctype_flexible_member(type))
        return;
    if (!header->trailer && !header->has_many && header->epoch == machine->epoch) {
        Object *trailer = header->trailer = object_new(machine, STORAGE_HEAP, NULL, NULL);
        trailer->bytes = term_offset(machine->terms, header->bytes, -target_type(target)->size);
        trailer->is_zeroed = header->is_zeroed;
        trailer->is_never_freed = trailer->outlasts_branches = true;
        trailer->parent = header;
        give_type(machine, trailer, type);
    }
    if (header->trailer && header->trailer->type)
        *target = (Target){TARGET_OBJECT, target->guard, header->trailer,
                           .selector = selector_new(machine, NULL, NULL, integer(machine, 0))};
}

static bool is_trailer(const Object *object)
{
    return object->parent && object->parent->trailer == object;
}

/* As in `(struct header *)data - 1`, and in `text[-1]` for a member `text`. */
void leave_array(Machine *machine, Target *target, const CType *type)
{
    const Selector *element = target->selector;
    if (!element || !element->index || element->index->op != TERM_CONSTANT)
        return;
    Wide byte = element->index->min * target_type(target)->size + target->byte;
    Target outer = *target;
    if (byte < 0 && !element->outer && is_trailer(target->object)) {
        outer.object = target->object->parent;
        outer.selector = selector_new(machine, NULL, NULL, integer(machine, 0));
        outer.byte = target_type(&outer)->size + byte;
    } else if (byte < 0 && element->outer && element->outer->member &&
               target_type(target)->is_character) {
        outer.selector = element->outer->outer;
        outer.byte = element->outer->member->offset + byte;
    } else {
        return;
    }
    outer.kind = outer.byte ? TARGET_BYTE : TARGET_OBJECT;
    *target = outer;
    if (!type->is_character && type->kind != CTYPE_VOID)
        find_part(machine, target, type);
}

/* Where the target is before its array, and may yet be inside its allocation. */
static Term *is_before_array(Machine *machine, const Target *target)
{
    const Selector *element = target->selector;
    if (!element || !element->index || (!element->outer && !is_trailer(target->object)))
        return truth(machine, false);
    return term_less(machine->terms, element->index, integer(machine, 0));
}

void check_header(Machine *machine, const Target *target)
{
    const Selector *element = target->selector;
    while (element && element->outer)
        element = element->outer;
    Term *is_first = element && element->index
                         ? term_equal(machine->terms, element->index, integer(machine, 0))
                         : truth(machine, false);
    target->object->has_many |= !term_is_true(is_first);
    if (target->object->trailer || is_trailer(target->object))
        hazard(machine,
               term_and(machine->terms, target->guard,
                        target->object->trailer ? term_not(machine->terms, is_first)
                                                : is_before_array(machine, target)),
               "an access to a struct together with the data that is allocated behind it");
}

/* Whether the target is at the start of its object. */
static Term *is_at_start(Machine *machine, const Selector *selector)
{
    Term *is_start = truth(machine, true);
    for (; selector; selector = selector->outer)
        is_start = term_and(machine->terms, is_start,
                            selector->member
                                ? truth(machine, selector->member->offset == 0)
                                : term_equal(machine->terms, selector->index, integer(machine, 0)));
    return is_start;
}

Term *is_freeable(Machine *machine, const Target *target)
{
    const Object *object = target->object;
    bool is_allocated = object->storage == STORAGE_THAWED ||
                        (object->storage == STORAGE_HEAP && !object->is_never_freed);
    return is_allocated ? is_at_start(machine, target->selector) : truth(machine, false);
}

static void release_target(Machine *machine, const Target *target)
{
    Terms *terms = machine->terms;
    Object *object = target->object;
    Term *guard = term_and(terms, target->guard, term_not(terms, target_is_null(machine, target)));
    guard = decide(machine, guard);
    if (target->kind != TARGET_OBJECT || object->storage == STORAGE_CALLER) {
        hazard(machine, guard, "freeing memory that belongs to the caller");
        return;
    }
    hazard(machine, term_and(terms, guard, is_before_array(machine, target)),
           "a `free` of a pointer that has been moved back out of its array");
    if (object->only_member)
        hazard(machine, guard, "a change to a cell of a list that a loop has appended to");
    require_defined(machine, term_implies(terms, guard, is_freeable(machine, target)),
                    "a `free` of what is not from `malloc`");
    check_origin(machine, object, guard);
    check_object(machine, object, guard, true);
    PUSH(machine->arena, machine->accesses, (Access){object, NULL, true, false});
    Cell cell = cell_get(machine, machine->state.store, object);
    cell.is_freed = term_or(terms, cell.is_freed, guard);
    cell_put(machine, cell);
}

void release(Machine *machine, const Value *pointer)
{
    require_known(machine, pointer);
    EACH(target, pointer->targets)
        if (target->kind != TARGET_NULL)
            release_target(machine, target);
}
