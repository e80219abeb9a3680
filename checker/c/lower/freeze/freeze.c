#include "c/lower/freeze/freeze.h"

Frozen frozen_whole(Freezer *freezer, Term *term)
{
    Term *yes = truth(freezer->machine, true);
    return (Frozen){term, yes, yes, NULL};
}

void doubt_unless(Freezer *freezer, Frozen *frozen, Term *is_known, const Remark *doubt)
{
    frozen->is_known = term_and(freezer->machine->terms, frozen->is_known, is_known);
    if (!term_is_true(is_known) && !freezer->doubt)
        freezer->doubt = doubt;
}

Frozen frozen_unknown(Freezer *freezer, Shape *shape, const Remark *doubt)
{
    Frozen frozen = frozen_whole(freezer, term_default(freezer->machine->terms, shape->type));
    doubt_unless(freezer, &frozen, truth(freezer->machine, false), doubt);
    return frozen;
}

void frozen_must_fit(Freezer *freezer, Frozen *frozen, Term *fits)
{
    Machine *machine = freezer->machine;
    if (freezer->is_final && !freezer->drops_misfits && !term_is_true(fits))
        doubt_unless(
            freezer, frozen, term_implies(machine->terms, frozen->is_set, fits),
            doubt_new(
                machine,
                "a pointer in the value that does not lead to as many objects as the spec says"));
    frozen->is_set = term_and(machine->terms, frozen->is_set, fits);
}

bool freezer_trims(const Freezer *freezer, const CType *type)
{
    Machine *machine = freezer->machine;
    EACH(shared, machine->layout->extents)
        if (machine->scope && !shared->extent->is_local &&
            ctype_reaches(machine->scratch, type, shared->owner))
            return true;
    return false;
}

Frozen frozen_if(Freezer *freezer, Term *condition, Frozen then, Frozen otherwise)
{
    Terms *terms = freezer->machine->terms;
    bool is_then_void = term_is_false(then.is_set) || term_is_false(then.is_known);
    bool is_otherwise_void = term_is_false(otherwise.is_set) || term_is_false(otherwise.is_known);
    Term *term = term_if(terms, condition, is_then_void ? otherwise.term : then.term,
                         is_otherwise_void ? then.term : otherwise.term);
    return (Frozen){term, term_if(terms, condition, then.is_set, otherwise.is_set),
                    term_if(terms, condition, then.is_known, otherwise.is_known), NULL};
}

void frozen_include(Freezer *freezer, Frozen *whole, Frozen part)
{
    whole->is_set = term_and(freezer->machine->terms, whole->is_set, part.is_set);
    whole->is_known = term_and(freezer->machine->terms, whole->is_known, part.is_known);
}

Term *freezer_guard(const Freezer *freezer)
{
    return freezer->guard ? freezer->guard : truth(freezer->machine, true);
}

Frozen freeze_under(Freezer *freezer, Term *guard, const Value *value, Shape *shape)
{
    Term *outer = freezer->guard;
    freezer->guard = term_and(freezer->machine->terms, freezer_guard(freezer), guard);
    Frozen frozen = freeze(freezer, value, shape);
    freezer->guard = outer;
    return frozen;
}

Frozen freeze_anchored(Freezer *freezer, const Value *pointer, Shape *shape, const Value *anchor)
{
    const Value *outer = freezer->anchor;
    freezer->anchor = shape_link(shape) ? anchor : NULL;
    Frozen frozen = freeze(freezer, pointer, shape);
    freezer->anchor = outer;
    return frozen;
}

static bool is_untouched(Machine *machine, const Object *object)
{
    if (cell_exists(machine->state.store, object))
        return false;
    EACH(child, object->children)
        if (!is_untouched(machine, *child))
            return false;
    return true;
}

static Term *is_in_bounds(Machine *machine, Target target)
{
    Terms *terms = machine->terms;
    Term *inside = truth(machine, true);
    while (target.selector) {
        Term *index = target.selector->index;
        target.selector = target.selector->outer;
        if (!index)
            continue;
        Term *last = term_offset(terms, target_value(machine, &target)->array->length, -1);
        inside = term_and(terms, term_between(terms, integer(machine, 0), index, last), inside);
    }
    return inside;
}

static Frozen freeze_span(Freezer *freezer, const Target *target, Shape *shape)
{
    Machine *machine = freezer->machine;
    if (target->selector && target->selector->index) {
        Target container = *target;
        container.selector = target->selector->outer;
        return freeze_elements(freezer, target_value(machine, &container)->array,
                               target->selector->index, shape);
    }

    /* A term for a pointer with no extent has kept only the first of what may have been many. */
    Array one = *array_of_one(machine, target_type(target), target_value(machine, target));
    one.is_partial = target->object->storage == STORAGE_THAWED && !target->selector;
    return freeze_elements(freezer, &one, integer(machine, 0), shape);
}

static Frozen freeze_referent(Freezer *freezer, const Target *target, Shape *shape)
{
    if (shape->kind == SHAPE_SPAN)
        return freeze_span(freezer, target, shape);
    Machine *machine = freezer->machine;
    freezer->node = shape_link(shape) ? target : NULL;
    Frozen frozen = freeze(freezer, target_value(machine, target), shape->element);
    freezer->node = NULL;
    frozen.term = term_construct(machine->terms, shape->box, TERM_LIST(frozen.term));
    Frozen place = frozen_whole(freezer, frozen.term);
    frozen_must_fit(freezer, &place, decide(machine, is_in_bounds(machine, *target)));
    frozen_include(freezer, &place, frozen);
    return place;
}

static Frozen freeze_null(Freezer *freezer, Shape *shape)
{
    Machine *machine = freezer->machine;
    if (shape->null)
        return frozen_whole(freezer, term_construct(machine->terms, shape->null, (TermList){0}));
    if (is_string_shape(shape))
        return frozen_unknown(freezer, shape, doubt_new(machine, "a null pointer for a string"));
    Term *zero = integer(machine, 0);
    CType *element = shape->element->ctype;
    Frozen empty = freeze_elements(
        freezer, array_fill(machine, element, zero, value_unset(machine, element)), zero, shape);
    if (!machine->is_in_clause && !map_get(&machine->lowering->null_spans, element) &&
        may_hold(machine->terms,
                 term_all(machine->terms, TERM_LIST(machine_guard(machine), freezer_guard(freezer),
                                                    empty.is_set)))) {
        map_put(&machine->lowering->null_spans, element, element);
        machine->lowering->is_stale = true;
    }
    return empty;
}

static const char *why_not_freezable(const Freezer *freezer, const Target *target,
                                     const Shape *shape)
{
    if (target->kind != TARGET_OBJECT || !target->object->type ||
        (target->object->trailer && shape->kind == SHAPE_SPAN) ||
        !types_are_compatible(target_type(target), shape->element->ctype))
        return "a pointer to an object of another type";
    const Shape *own = target->object->shape;
    if (own && own->kind == SHAPE_POINTER && own->type != shape->type && !target->selector &&
        type_is_recursive(own->type))
        return "a recursive value that two specs describe in different ways";
    EACH(open, freezer->open)
        if (open->object == target->object &&
            selectors_are_alike(open->selector, target->selector) &&
            (!open->selector || open->selector->index == target->selector->index))
            return "a cyclic structure";
    return NULL;
}

static Frozen freeze_target(Freezer *freezer, const Target *target, Shape *shape)
{
    Machine *machine = freezer->machine;
    if (target->kind == TARGET_NULL)
        return freeze_null(freezer, shape);
    Target typed =
        pointer_cast(machine, value_pointer(machine, machine->program->void_type, *target),
                     ctype_pointer(&machine->program->types, shape->element->ctype))
            ->targets.items[0];
    const char *obstacle = why_not_freezable(freezer, &typed, shape);
    note_look(machine, target);
    if (obstacle)
        return frozen_unknown(freezer, shape, doubt_new(machine, "%s", obstacle));

    Object *object = typed.object;
    if (!freezer->is_final || object->storage != STORAGE_CALLER)
        note_origin(machine, &typed, shape->element->ctype);
    bool is_whole = object->shape == shape && shape->null && !typed.selector &&
                    is_untouched(machine, object) && !freezer_trims(freezer, shape->ctype) &&
                    (!shape_link(shape) ||
                     is_anchored(machine, pointer_to(machine, object), shape, freezer->anchor));
    Frozen status = freezer_visit(freezer, object, is_whole);
    if (is_whole)
        return (Frozen){object->term, status.is_set, status.is_known, NULL};
    freezer->saw_change |= !is_untouched(machine, object) || object->storage != STORAGE_THAWED;
    PUSH(machine->arena, freezer->open, typed);
    Frozen frozen = freeze_referent(freezer, &typed, shape);
    freezer->open.count--;
    if (object->unset_doubt && !(freezer->is_final && object->storage == STORAGE_CALLER)) {
        doubt_unless(freezer, &frozen, frozen.is_set, object->unset_doubt);
        frozen.is_set = truth(machine, true);
    }
    frozen_include(freezer, &frozen, status);
    Term *is_null = target_is_null(machine, &typed);
    return term_is_false(is_null)
               ? frozen
               : frozen_if(freezer, is_null, freeze_null(freezer, shape), frozen);
}

static Frozen freeze_pointer(Freezer *freezer, const Value *pointer, Shape *shape)
{
    Machine *machine = freezer->machine;
    pointer = pointer_settle(machine, pointer);
    Term *outer = freezer_guard(freezer);
    Frozen frozen = {0};
    for (size_t i = pointer->targets.count; i-- > 0;) {
        const Target *target = &pointer->targets.items[i];
        freezer->guard = term_and(machine->terms, outer, target->guard);
        if (term_is_false(freezer->guard) || term_is_false(decide(machine, target->guard)))
            continue;
        Frozen here = freeze_target(freezer, target, shape);
        frozen = frozen.term ? frozen_if(freezer, target->guard, here, frozen) : here;
    }
    freezer->guard = outer;
    return frozen.term ? frozen : frozen_whole(freezer, term_default(machine->terms, shape->type));
}

static Frozen freeze_scalar(Freezer *freezer, const Value *value, Shape *shape)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    value = convert(machine, value, shape->ctype);
    if (shape->type->kind == TYPE_BOOL)
        return frozen_whole(freezer, as_boolean(terms, value->term));
    Frozen frozen = frozen_whole(freezer, as_integer(terms, value->term));
    if (shape->type->min > shape->ctype->min || shape->type->max < shape->ctype->max) {
        Term *fits = term_fits(terms, frozen.term, shape->type);
        if (!term_is_true(fits))
            doubt_unless(freezer, &frozen, fits,
                         doubt_new(machine, "a value of `%s` that is none of its enumerators",
                                   shape->ctype->name));
    }
    return frozen;
}

static Frozen freeze_leaf(Freezer *freezer, const Value *value, Shape *shape)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    Frozen frozen = shape->kind == SHAPE_SCALAR ? freeze_scalar(freezer, value, shape)
                                                : freeze_pointer(freezer, value, shape);
    doubt_unless(freezer, &frozen, value->is_known, value->doubt);
    frozen.is_known = term_implies(terms, value->is_set, frozen.is_known);
    frozen.is_set = term_and(terms, value->is_set, frozen.is_set);
    return frozen;
}

Frozen freeze(Freezer *freezer, const Value *value, Shape *shape)
{
    Machine *machine = freezer->machine;
    if (shape->kind == SHAPE_OMITTED)
        return frozen_whole(freezer, NULL);
    if (!machine_enter(machine))
        return frozen_whole(freezer, term_default(machine->terms, shape->type));
    Frozen frozen;
    if (shape->kind == SHAPE_RECORD) {
        note_union_write(machine, value, freezer_guard(freezer));
        frozen = freeze_record(freezer, value, shape);
    } else if (shape->kind == SHAPE_ARRAY) {
        frozen = freeze_elements(freezer, value->array, integer(machine, 0), shape);
    } else {
        frozen = freeze_leaf(freezer, value, shape);
    }
    machine_leave(machine);
    return frozen;
}

Term *frozen_in_full(Freezer *freezer, Frozen frozen)
{
    Machine *machine = freezer->machine;
    hazard_at(machine, term_not(machine->terms, frozen.is_known), freezer->doubt);
    hazard(machine, term_not(machine->terms, frozen.is_set),
           "a partly initialised object that passes through a loop or a recursive call");
    return frozen.term;
}
