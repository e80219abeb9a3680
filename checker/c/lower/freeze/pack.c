/* Freezing arrays. */
#include "c/lower/freeze/freeze.h"

/* A sequence is written out up to a constant length, or up to a shorter one that varies. */
enum { MAX_WRITTEN_OUT = 64, MAX_ALTERNATIVES = 17 };

static bool has_nested_mask(const Shape *element)
{
    return element->kind == SHAPE_ARRAY && !element->extent;
}

Type *written_type(Terms *terms, const Shape *element)
{
    return type_sequence(terms, has_nested_mask(element) ? written_type(terms, element->element)
                                                         : type_bool(terms));
}

static Term *element_all_written(Machine *machine, const Shape *element)
{
    if (!has_nested_mask(element))
        return truth(machine, true);
    return all_written(machine, element->element, integer(machine, element->ctype->length));
}

Term *all_written(Machine *machine, const Shape *element, Term *length)
{
    Terms *terms = machine->terms;
    return term_tabulate(terms, written_type(terms, element), length, term_index(terms),
                         element_all_written(machine, element));
}

/* Whether no part of the value is set. */
static Term *is_blank(Machine *machine, const Value *value)
{
    if (value->kind == VALUE_ARRAY) {
        const Array *array = value->array;
        if (array->form != ARRAY_IF)
            return array->form == ARRAY_FILL ? is_blank(machine, array->value)
                                             : truth(machine, false);
        return term_if(machine->terms, array->guard,
                       is_blank(machine, value_array(machine, value->type, array->base)),
                       is_blank(machine, value_array(machine, value->type, array->other)));
    }
    if (value->kind != VALUE_RECORD)
        return term_not(machine->terms, value->is_set);
    Term *blank = truth(machine, true);
    for (size_t i = 0; i < value->type->members.count; i++)
        blank = term_and(machine->terms, blank, is_blank(machine, value->members[i]));
    return blank;
}

/* An element with its part of the mask in `written`, which is never NULL. */
static Frozen pack_element(Freezer *freezer, const Value *value, Shape *shape)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    if (has_nested_mask(shape)) {
        Frozen row = freeze_array(freezer, value->array, shape->element);
        row.written = row.written ? row.written : element_all_written(machine, shape);
        return row;
    }
    Frozen frozen = freeze(freezer, value, shape);
    frozen.written = frozen.is_set;
    frozen.is_set = truth(machine, true);
    Term *is_plain = term_or(terms, frozen.written, is_blank(machine, value));
    frozen.is_known = term_and(terms, frozen.is_known, is_plain);
    if (!term_is_true(is_plain) && !freezer->doubt)
        freezer->doubt = doubt_new(machine, "an array with a partly initialised element");
    return frozen;
}

static Term *mask_of(Machine *machine, Frozen packed, const Shape *element, Term *length)
{
    return packed.written ? packed.written : all_written(machine, element, length);
}

static Frozen pack_by_index(Freezer *freezer, const Array *array, Shape *element)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    Term *index = term_index(terms), *zero = integer(machine, 0);
    size_t visits = freezer->visits.count;
    Frozen each = pack_element(freezer, array_get(machine, array, index), element);
    freezer->is_aliased |= freezer->visits.count > visits;
    Frozen frozen = frozen_whole(freezer, term_tabulate(terms, type_sequence(terms, element->type),
                                                        array->length, index, each.term));
    frozen.is_known = decide_forall(machine, zero, array->length, index, each.is_known);
    if (each.written != element_all_written(machine, element))
        frozen.written =
            term_tabulate(terms, written_type(terms, element), array->length, index, each.written);
    return frozen;
}

static Frozen pack_items(Freezer *freezer, const Array *array, Shape *element)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    Frozen frozen = frozen_whole(freezer, NULL);
    TermList items = {0}, masks = {0};
    bool is_full = true;
    for (size_t i = 0; i < (size_t)array->length->min; i++) {
        Frozen item = pack_element(freezer, array->items[i], element);
        frozen_include(freezer, &frozen, item);
        PUSH(machine->arena, items, item.term);
        PUSH(machine->arena, masks, item.written);
        is_full &= item.written == element_all_written(machine, element);
    }
    frozen.term = term_sequence(terms, type_sequence(terms, element->type), items);
    frozen.written = is_full ? NULL : term_sequence(terms, written_type(terms, element), masks);
    return frozen;
}

static Frozen pack_choice(Freezer *freezer, const Array *array, Shape *element)
{
    Machine *machine = freezer->machine;
    if (!machine_enter(machine))
        return frozen_whole(
            freezer, term_default(machine->terms, type_sequence(machine->terms, element->type)));
    Frozen then = freeze_array(freezer, array->base, element);
    Frozen otherwise = freeze_array(freezer, array->other, element);
    machine_leave(machine);
    Frozen frozen = frozen_if(freezer, array->guard, then, otherwise);
    if (then.written || otherwise.written)
        frozen.written = term_if(machine->terms, array->guard,
                                 mask_of(machine, then, element, array->base->length),
                                 mask_of(machine, otherwise, element, array->other->length));
    return frozen;
}

static Frozen pack_store(Freezer *freezer, Frozen frozen, const Array *edit, Shape *element)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    Frozen item = pack_element(freezer, edit->value, element);
    frozen.term = term_if(terms, edit->guard,
                          term_store(terms, frozen.term, edit->index, item.term), frozen.term);
    frozen.is_known =
        term_and(terms, frozen.is_known, term_implies(terms, edit->guard, item.is_known));
    if (frozen.written || item.written != element_all_written(machine, element)) {
        Term *mask = mask_of(machine, frozen, element, edit->length);
        bool is_news = !term_is_true(item.written) ||
                       !term_is_true(decide(machine, term_element(terms, mask, edit->index)));
        frozen.written = !is_news
                             ? mask
                             : term_if(terms, edit->guard,
                                       term_store(terms, mask, edit->index, item.written), mask);
    }
    return frozen;
}

Frozen freeze_array(Freezer *freezer, const Array *array, Shape *element)
{
    VECTOR(const Array *) stores = {0};
    for (; array->form == ARRAY_STORE; array = array->base)
        PUSH(freezer->machine->arena, stores, array);
    Frozen frozen;
    if (array->form == ARRAY_TERM && array->shape->type == element->type) {
        frozen = frozen_whole(freezer, array->sequence);
        frozen.written = array->written;
    } else if (array->form == ARRAY_ITEMS) {
        frozen = pack_items(freezer, array, element);
    } else if (array->form == ARRAY_IF) {
        frozen = pack_choice(freezer, array, element);
    } else {
        frozen = pack_by_index(freezer, array, element);
    }
    while (stores.count--)
        frozen = pack_store(freezer, frozen, stores.items[stores.count], element);
    return frozen;
}

/* How many elements count, and whether the array has that many. */
static Frozen count_elements(Freezer *freezer, const Array *array, Term *offset, const Shape *shape)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    Term *room = term_subtract(terms, array->length, offset);
    Frozen count = frozen_whole(freezer, room);
    if (is_string_shape(shape))
        count.term =
            term_offset(terms, term_subtract(terms, string_end(machine, array, offset), offset), 1);
    else if (shape->extent && (shape->extent->is_local || machine->scope))
        count = extent_count(machine, shape->extent, freezer->self);

    Term *zero = integer(machine, 0);
    Term *fits = decide(machine, term_and(terms, term_at_most(terms, zero, offset),
                                          term_between(terms, zero, count.term, room)));
    if (array->is_partial)
        count.is_known = term_and(terms, count.is_known, term_implies(terms, count.is_set, fits));
    else if (term_is_constant(array->length, MAX_SEQUENCE_LENGTH)) /* as long as is needed */
        frozen_must_fit(
            freezer, &count,
            decide(machine, term_at_most(terms, zero, is_string_shape(shape) ? zero : count.term)));
    else
        frozen_must_fit(freezer, &count, fits);
    count.is_set = array->is_partial ? count.is_set : term_and(terms, count.is_set, fits);
    if (!term_is_true(count.is_known) && !freezer->doubt)
        freezer->doubt = doubt_new(machine, "an extent that cannot be worked out");
    return count;
}

static Frozen freeze_each(Freezer *freezer, const Array *array, Term *offset, Wide count,
                          Shape *shape)
{
    Machine *machine = freezer->machine;
    Frozen frozen = frozen_whole(freezer, NULL);
    TermList items = {0};
    for (Wide i = 0; i < count; i++) {
        const Value *value = array_get(machine, array, term_offset(machine->terms, offset, i));
        Frozen item = freeze(freezer, value, shape->element);
        frozen_include(freezer, &frozen, item);
        PUSH(machine->arena, items, item.term);
    }
    frozen.term = term_sequence(machine->terms, shape->type, items);
    return frozen;
}

static Frozen freeze_all(Freezer *freezer, const Array *array, Term *offset, Term *count,
                         Shape *shape)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    Term *index = term_index(terms), *zero = integer(machine, 0);
    size_t visits = freezer->visits.count;

    Frozen each =
        freeze(freezer, array_get(machine, array, term_add(terms, offset, index)), shape->element);

    freezer->is_aliased |= freezer->visits.count > visits;
    return (Frozen){term_tabulate(terms, shape->type, count, index, each.term),
                    decide_forall(machine, zero, count, index, each.is_set),
                    decide_forall(machine, zero, count, index, each.is_known), NULL};
}

/* The most that `count` can be, if that is only a few; else -1. */
static Wide few_at_most(Machine *machine, Term *count)
{
    Wide most = MAX_ALTERNATIVES + 1;
    while (most > 0 && term_is_true(decide(machine, term_at_most(machine->terms, count,
                                                                 integer(machine, most - 1)))))
        most--;
    return most > MAX_ALTERNATIVES ? -1 : most;
}

/* A choice among the sequences of each length up to `most`, which needs no quantifier. */
static Frozen freeze_few(Freezer *freezer, const Array *array, Term *offset, Term *count, Wide most,
                         Shape *shape)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    Frozen frozen = frozen_whole(freezer, NULL);
    TermList items = {0};
    for (Wide i = 0; i < most; i++) {
        Term *is_there = term_less(terms, integer(machine, i), count);
        const Path *outer = machine->state.path;
        assume_fact(machine, is_there);
        const Value *value = array_get(machine, array, term_offset(terms, offset, i));
        Frozen item = freeze_under(freezer, is_there, value, shape->element);
        item.is_set = term_implies(terms, is_there, decide(machine, item.is_set));
        item.is_known = term_implies(terms, is_there, decide(machine, item.is_known));
        machine->state.path = machine_is_dead(machine) ? machine->state.path : outer;
        frozen_include(freezer, &frozen, item);
        PUSH(machine->arena, items, item.term);
    }
    frozen.term = term_sequence(terms, shape->type, items);
    while (items.count--)
        frozen.term =
            term_if(terms, term_at_most(terms, count, integer(machine, (Wide)items.count)),
                    term_sequence(terms, shape->type, items), frozen.term);
    return frozen;
}

static bool is_all_of_term(Terms *terms, const Array *array, Term *offset, const Shape *shape)
{
    return array->form == ARRAY_TERM && !array->written && array->sequence->type == shape->type &&
           term_is_constant(offset, 0) && array->length == term_length(terms, array->sequence);
}

Frozen freeze_elements(Freezer *freezer, const Array *array, Term *offset, Shape *shape)
{
    Frozen count = count_elements(freezer, array, offset, shape), frozen;
    Wide most = few_at_most(freezer->machine, count.term);
    bool is_short =
        count.term->op == TERM_CONSTANT &&
        count.term->min <= (array->form == ARRAY_ITEMS ? array->length->min : MAX_WRITTEN_OUT);
    if (is_all_of_term(freezer->machine->terms, array, offset, shape) &&
        count.term == array->length && !freezer_trims(freezer, array->element))
        frozen = frozen_whole(freezer, array->sequence);
    else if (is_short)
        frozen = freeze_each(freezer, array, offset, count.term->min, shape);
    else if (array->form != ARRAY_TERM && most >= 0)
        frozen = freeze_few(freezer, array, offset, count.term, most, shape);
    else
        frozen = freeze_all(freezer, array, offset, count.term, shape);
    frozen.is_known = term_implies(freezer->machine->terms, count.is_set, frozen.is_known);
    frozen_include(freezer, &count, frozen);
    count.term = frozen.term;
    return count;
}
