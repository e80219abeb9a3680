/* Tests, equality and distances of pointers. */
#include "c/lower/machine/links.h"

/* A sequence does not say whether the pointer to it was null. A clause takes it not to be, unless
 * some code is seen to make an empty array of that type so. */
static bool may_be_null_if_empty(const Machine *machine, const Object *object)
{
    const Shape *shape = object->storage == STORAGE_THAWED ? object->shape : NULL;
    return shape && shape->kind == SHAPE_SPAN && !is_string_shape(shape) &&
           (!machine->is_pure || map_get(&machine->lowering->null_spans, shape->element->ctype));
}

Term *pointer_is_null(Machine *machine, const Value *pointer)
{
    Terms *terms = machine->terms;
    require_known(machine, pointer);
    Term *is_null = NULL;
    for (size_t i = pointer->targets.count; i-- > 0;) {
        const Target *target = &pointer->targets.items[i];
        Term *here = target_is_null(machine, target);
        if (target->kind == TARGET_OPAQUE && !target->may_be_null && !target->segment &&
            !machine->is_in_clause)
            learn(machine->lowering, &machine->lowering->tests_sources);
        if (target->object && !machine->is_in_clause)
            target->object->was_tested = true;
        if (target->kind == TARGET_OPAQUE && target->may_be_null)
            hazard(machine, target->guard, "a test of a pointer whose referent has no known type");
        if (target->unlike)
            hazard(machine,
                   term_and(terms, target->guard,
                            term_not(terms, target_is_null(machine, target->unlike))),
                   "a test of a link back that is wrong");
        if (target->object && may_be_null_if_empty(machine, target->object))
            hazard(machine,
                   term_and(terms, target->guard,
                            term_not(terms,
                                     as_boolean(terms, term_length(terms, target->object->term)))),
                   "a test of the pointer to an empty array, which may be null; test its length "
                   "first");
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

Term *targets_coincide(Machine *machine, const Target *a, const Target *b)
{
    Terms *terms = machine->terms;
    if (a->object && a->object == b->object && a->byte == b->byte &&
        selectors_are_alike(a->selector, b->selector))
        return indices_are_equal(terms, a->selector, b->selector);
    return term_and(terms, target_is_null(machine, a), target_is_null(machine, b));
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
    if (a->unlike || b->unlike) {
        Term *differs =
            targets_coincide(machine, a->unlike ? a->unlike : b->unlike, a->unlike ? b : a);
        hazard(machine, term_and(terms, guard, term_not(terms, differs)),
               "a comparison of a link back that is wrong");
        return truth(machine, false);
    }
    if (a->kind == TARGET_FUNCTION && b->kind == TARGET_FUNCTION) {
        if (a->routine->is_callback || b->routine->is_callback)
            hazard(machine, guard, "a comparison of a function that is passed as an argument");
        return truth(machine, a->routine == b->routine);
    }
    if (a->object && a->object == b->object && a->selector == b->selector)
        return truth(machine, a->byte == b->byte);
    if (a->object && a->object == b->object && !a->byte && !b->byte &&
        selectors_are_alike(a->selector, b->selector))
        return indices_are_equal(terms, a->selector, b->selector);
    Term *first = target_is_null(machine, a), *second = target_is_null(machine, b);
    Term *are_objects = term_and(terms, guard, term_not(terms, term_or(terms, first, second)));
    if (!term_is_false(are_objects)) {
        note_compared(machine, a, b);
        hazard(machine, term_and(terms, are_objects, may_coincide(machine, a, b)),
               "a comparison of addresses");
    }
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
