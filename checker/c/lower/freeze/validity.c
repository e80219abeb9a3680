/* What C asks of a value beyond its type in the core language. */
#include "c/lower/freeze/freeze.h"

Frozen extent_count(Machine *machine, const Extent *extent, const Value *self)
{
    Terms *terms = machine->terms;
    Machine outer = *machine;
    Frame *frame = frame_enter(machine, NULL);
    if (machine->scope)
        frame->objects = machine->scope->objects;
    machine->state.path = NULL;
    machine->self = self;
    machine->is_pure = true;
    Frozen count = {integer_of(machine, run_expression(machine, extent->count)),
                    machine_guard(machine), truth(machine, true), NULL};
    for (size_t i = outer.hazards.count; i < machine->hazards.count; i++)
        count.is_known =
            term_and(terms, count.is_known, term_not(terms, machine->hazards.items[i].guard));
    machine->hazards.count = outer.hazards.count;
    machine->undefined.count = outer.undefined.count;
    machine->frame = outer.frame;
    machine->state = outer.state;
    machine->self = outer.self;
    machine->is_pure = outer.is_pure;
    return count;
}

static Term *is_enumerator(Terms *terms, const CType *type, Term *term)
{
    TermList cases = {0};
    Wide min = WIDE_MAX, max = WIDE_MIN, distinct = 0;
    EACH(enumerator, type->enumerators) {
        bool is_new = true;
        for (const Enumerator *earlier = type->enumerators.items; earlier < enumerator; earlier++)
            is_new &= earlier->value != enumerator->value;
        distinct += is_new;
        min = wide_min(min, enumerator->value);
        max = wide_max(max, enumerator->value);
        PUSH(terms_arena(terms), cases,
             term_equal(terms, term, term_integer(terms, enumerator->value)));
    }
    if (distinct == max - min + 1)
        return term_between(terms, term_integer(terms, min), term, term_integer(terms, max));
    return term_any(terms, cases);
}

/* Each bit that is set belongs to an enumerator of which all bits are set. */
static Term *is_combination(Terms *terms, const CType *type, Term *term)
{
    Wide single = 0;
    EACH(enumerator, type->enumerators)
        single |= wide_is_power_of_two(enumerator->value) ? enumerator->value : 0;
    Term *explained = term_bit_and(terms, term, term_integer(terms, single));
    bool is_range = wide_is_power_of_two(single + 1);
    EACH(enumerator, type->enumerators) {
        if (!(enumerator->value & ~single))
            continue;
        Term *bits = term_integer(terms, enumerator->value);
        Term *is_there = term_equal(terms, term_bit_and(terms, term, bits), bits);
        explained =
            term_bit_or(terms, explained, term_if(terms, is_there, bits, term_integer(terms, 0)));
        is_range = false;
    }
    return is_range ? term_between(terms, term_integer(terms, 0), term, term_integer(terms, single))
                    : term_equal(terms, term, explained);
}

static Term *enum_validity(Machine *machine, const CType *type, Term *term)
{
    return program_has_flags(machine->program, type) ? is_combination(machine->terms, type, term)
                                                     : is_enumerator(machine->terms, type, term);
}

static bool has_own_condition(Machine *machine, const Shape *shape)
{
    if (shape->kind == SHAPE_SCALAR && shape->ctype->enumerators.count)
        return !term_is_true(
            enum_validity(machine, shape->ctype, term_variable(machine->terms, "", shape->type)));
    if (shape->tag)
        return !shape->variants.items[shape->variants.count - 1]->has_tag;
    return shape->kind == SHAPE_ARRAY || shape->extent;
}

static bool has_conditions(Machine *machine, Shape *shape)
{
    Shapes parts = shape_parts(machine->arena, shape);
    EACH(part, parts)
        if (has_own_condition(machine, *part))
            return true;
    return false;
}

static Term *validity_in(Machine *machine, Shape *shape, Term *term, const Value *self);

static Term *is_string(Machine *machine, Term *term)
{
    Terms *terms = machine->terms;
    Term *zero = integer(machine, 0), *index = term_index(terms);
    Term *last = term_offset(terms, term_length(terms, term), -1);
    Term *inner = as_boolean(terms, term_element(terms, term, index));
    return term_all(terms, TERM_LIST(term_at_most(terms, zero, last),
                                     term_equal(terms, term_element(terms, term, last), zero),
                                     term_forall(terms, zero, last, index, inner)));
}

static Term *has_its_length(Machine *machine, const Shape *shape, Term *term, const Value *self)
{
    Terms *terms = machine->terms;
    Term *length = term_length(terms, term), *fits = truth(machine, true);
    if (shape->kind == SHAPE_ARRAY && !shape->extent)
        return term_equal(terms, length, integer(machine, shape->ctype->length));
    if (shape->kind == SHAPE_ARRAY && shape->ctype->length > 0)
        fits = term_at_most(terms, length, integer(machine, shape->ctype->length));
    if (!shape->extent)
        return fits;
    if (is_string_shape(shape))
        return term_and(terms, fits, is_string(machine, term));
    Frozen count = extent_count(machine, shape->extent, self);
    Term *agrees = term_and(terms, count.is_set, term_equal(terms, length, count.term));
    return term_and(terms, term_implies(terms, count.is_known, agrees), fits);
}

static Term *array_validity(Machine *machine, Shape *shape, Term *term, const Value *self)
{
    Terms *terms = machine->terms;
    bool is_whole = shape->kind == SHAPE_ARRAY && !shape->extent;
    Term *length = is_whole ? integer(machine, shape->ctype->length) : term_length(terms, term);
    Term *index = term_index(terms);
    Term *each = shape_validity(machine, shape->element, term_element(terms, term, index));
    return term_and(terms, has_its_length(machine, shape, term, self),
                    term_forall(terms, integer(machine, 0), length, index, each));
}

static Term *is_other_tag(Machine *machine, const Shape *shape, Term *tag)
{
    Term *is_other = truth(machine, true);
    EACH(variant, shape->variants)
        if ((*variant)->has_tag)
            is_other =
                term_and(machine->terms, is_other,
                         term_not(machine->terms, term_equal(machine->terms, tag,
                                                             integer(machine, (*variant)->tag))));
    return is_other;
}

static Term *record_validity(Machine *machine, Shape *shape, Term *term)
{
    Terms *terms = machine->terms;
    const Value *self = thaw_owned(machine, term, shape, true, NULL);
    Term *valid = truth(machine, true);
    EACH(each, shape->variants) {
        const Variant *variant = *each;
        Term *here = truth(machine, true);
        EACH(member, shape->ctype->members) {
            size_t i = (*member)->index;
            if (!variant->fields[i])
                continue;
            Term *field = term_field(terms, variant->fields[i], term);
            Shape *part =
                *member == shape->alternatives ? variant->choice_shape : shape->members[i];
            here = term_and(terms, here,
                            *member == shape->tag ? is_other_tag(machine, shape, field)
                                                  : validity_in(machine, part, field, self));
        }
        valid = term_and(terms, valid,
                         term_implies(terms, term_is(terms, variant->constructor, term), here));
    }
    return valid;
}

static Term *unfolded_validity(Machine *machine, Shape *shape, Term *term, const Value *self)
{
    Terms *terms = machine->terms;
    if (shape->kind == SHAPE_SCALAR)
        return enum_validity(machine, shape->ctype, term);
    if (shape->kind == SHAPE_RECORD)
        return record_validity(machine, shape, term);
    if (shape->kind != SHAPE_POINTER)
        return array_validity(machine, shape, term, self);
    Term *referent = term_field(terms, shape->box->fields.items[0], term);
    return term_or(terms, term_is(terms, shape->null, term),
                   shape_validity(machine, shape->element, referent));
}

/* Every cycle of types passes through a pointer to one object or through a struct with a span. */
static bool closes_cycle(const Shape *shape)
{
    bool is_node = shape->kind == SHAPE_POINTER;
    EACH(variant, shape->variants)
        is_node |= (*variant)->constructor->is_node;
    return is_node && type_is_recursive(shape->type);
}

static Term *validity_in(Machine *machine, Shape *shape, Term *term, const Value *self)
{
    Terms *terms = machine->terms;
    if (!has_conditions(machine, shape))
        return truth(machine, true);
    if (!closes_cycle(shape))
        return unfolded_validity(machine, shape, term, self);
    if (!shape->validity) {
        Term *parameter = term_variable(terms, "value", shape->type);
        shape->validity =
            function_new(terms, "is_valid", TERM_LIST(parameter), type_bool(terms), true);
        shape->validity->body =
            (Body){.returns = truth(machine, true),
                   .result = unfolded_validity(machine, shape, parameter, NULL)};
    }
    return term_apply(terms, shape->validity, TERM_LIST(term));
}

Term *shape_validity(Machine *machine, Shape *shape, Term *term)
{
    return validity_in(machine, shape, term, NULL);
}
