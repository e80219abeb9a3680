/* Thawing is lazy: the referent of a pointer is taken apart when it is first looked at. */
#include "c/lower/machine/links.h"

static const Value *thaw_omitted(Machine *machine, const Shape *shape, const Member *member)
{
    CType *type = shape->ctype;
    if (type->kind == CTYPE_POINTER && stands_for_source(shape, member))
        return value_pointer(machine, type, (Target){.kind = TARGET_OPAQUE});
    if (shape->omission || !member)
        return value_unknown(
            machine, type,
            doubt_new(machine, "%s", shape->omission ? shape->omission : "a random source"));
    return value_unknown(
        machine, type,
        doubt_new(machine, "a use of `%s`, which is no part of the value", member->name));
}

static const Value *thaw_pointer(Machine *machine, Term *term, Shape *shape, Object *parent)
{
    if (shape->null && term_is_true(term_is(machine->terms, shape->null, term)))
        return value_zero(machine, shape->ctype);
    CType *type = shape->element->ctype;
    bool is_span = shape->kind == SHAPE_SPAN;
    Object *object = object_new(
        machine, STORAGE_THAWED,
        is_span ? ctype_array(&machine->program->types, type, UNKNOWN_LENGTH) : type, NULL);
    object->shape = shape;
    object->term = term;
    object->parent = parent;
    if (parent)
        PUSH(machine->scratch, parent->children, object);
    const Selector *first = is_span ? selector_new(machine, NULL, NULL, integer(machine, 0)) : NULL;
    return value_pointer(machine, shape->ctype,
                         (Target){TARGET_OBJECT, .object = object, .selector = first});
}

static const Value *thaw_array(Machine *machine, Term *term, const Shape *shape, CType *type)
{
    bool is_whole = shape->kind == SHAPE_ARRAY && !shape->extent;
    Term *length = is_whole ? integer(machine, type->length) : term_length(machine->terms, term);
    Array *array = array_term(machine, shape->element, length, term, NULL);
    array->is_partial = !is_whole;
    array->is_string = is_string_shape(shape);
    return value_array(machine, type, array);
}

static const Value *thaw_member(Machine *machine, Term *term, Shape *shape, Member *member,
                                Object *parent)
{
    if (shape->kind == SHAPE_OMITTED)
        return thaw_omitted(machine, shape, member);
    const Value *value = thaw(machine, term, shape, parent);
    if (value->kind == VALUE_POINTER && value->targets.items[0].object)
        value->targets.items[0].object->via = member;
    return value;
}

/* The field for a member, among the variants whose `choice` is given or else among all. */
static Term *read_field(Machine *machine, Term *term, const Shape *shape, const Member *member,
                        const Member *choice, Term **is_there)
{
    Terms *terms = machine->terms;
    Term *field = NULL;
    *is_there = truth(machine, false);
    for (size_t i = shape->variants.count; i-- > 0;) {
        const Variant *variant = shape->variants.items[i];
        Field *source = variant->fields[member->index];
        bool is_tag = member == shape->tag && variant->has_tag;
        if ((!source && !is_tag) || (choice && variant->choice->type != choice->type))
            continue;
        Term *is_it = term_is(terms, variant->constructor, term);
        Term *here = is_tag ? integer(machine, variant->tag) : term_field(terms, source, term);
        field = field ? term_if(terms, is_it, here, field) : here;
        *is_there = term_or(terms, is_it, *is_there);
    }
    return field;
}

static Shape *choice_shape(const Shape *shape, const Member *member)
{
    EACH(variant, shape->variants)
        if ((*variant)->choice && (*variant)->choice->type == member->type &&
            (*variant)->choice_shape->type)
            return (*variant)->choice_shape;
    return NULL;
}

/* Members of one type are the same bytes, so they are thawed once. */
static const Value *thaw_choice(Machine *machine, Term *term, const Shape *shape,
                                const Value *alternatives, Member *member, Object *parent)
{
    for (size_t i = 0; i < member->index; i++)
        if (member->owner->members.items[i]->type == member->type)
            return alternatives->members[i];
    const Value *garbled =
        value_unknown(machine, member->type,
                      doubt_new(machine, "a member of a union that its tag does not select"));
    Term *is_there;
    Term *field = read_field(machine, term, shape, shape->alternatives, member, &is_there);
    if (!field)
        return garbled;
    const Value *value = thaw_member(machine, field, choice_shape(shape, member), member, parent);
    return value_if(machine, is_there, value, garbled);
}

/* `node` is the object that the record is all of, or NULL. */
static const Value *thaw_record(Machine *machine, Term *term, Shape *shape, Object *parent,
                                Object *node)
{
    Value *record = value_record(machine, shape->ctype);
    record->thawed_from = term;
    EACH(each, shape->ctype->members) {
        Member *member = *each;
        if (member == shape->alternatives) {
            Value *alternatives = value_record(machine, member->type);
            EACH(choice, member->type->members)
                alternatives->members[(*choice)->index] =
                    thaw_choice(machine, term, shape, alternatives, *choice, parent);
            record->members[member->index] = alternatives;
            continue;
        }
        Term *is_there;
        Term *field = read_field(machine, term, shape, member, NULL, &is_there);
        Shape *part = shape->members[member->index];
        record->members[member->index] =
            part->kind == SHAPE_LINK
                ? link_value(machine, member->type, field, node ? node->anchor : NULL)
                : thaw_member(machine, field, part, member, parent);
        if (is_owning(shape, member))
            set_anchor(record->members[member->index],
                       node ? pointer_to(machine, node) : anchor_unknown(machine, member->type));
    }
    return record;
}

static const Value *thaw_union(Machine *machine, Term *term, const Shape *shape)
{
    size_t index = shape->filling->index;
    Term *field = term_field(machine->terms, shape->variants.items[0]->fields[index], term);
    Value *record = value_copy(
        machine, value_with_member(machine, value_unset(machine, shape->ctype), shape->filling,
                                   thaw(machine, field, shape->members[index], NULL)));
    record->thawed_from = term;
    return record;
}

const Value *thaw(Machine *machine, Term *term, Shape *shape, Object *parent)
{
    switch (shape->kind) {
    case SHAPE_SCALAR:
        return value_scalar(machine, shape->ctype, term);
    case SHAPE_RECORD:
        return shape->filling ? thaw_union(machine, term, shape)
                              : thaw_record(machine, term, shape, parent, NULL);
    case SHAPE_POINTER:
    case SHAPE_SPAN:
        return thaw_pointer(machine, term, shape, parent);
    case SHAPE_ARRAY:
        return thaw_array(machine, term, shape, shape->ctype);
    default:
        return thaw_omitted(machine, shape, NULL);
    }
}

const Value *thaw_owned(Machine *machine, Term *term, Shape *shape, bool is_shared, Object **owner)
{
    if (shape->kind == SHAPE_SCALAR && !owner)
        return thaw(machine, term, shape, NULL);
    Object *parent = object_new(machine, STORAGE_THAWED, machine->program->void_type, NULL);
    parent->is_shared = is_shared;
    if (owner)
        *owner = parent;
    return thaw(machine, term, shape, parent);
}

const Value *thaw_referent(Machine *machine, Object *object)
{
    Shape *shape = object->shape;
    if (shape->kind == SHAPE_SPAN)
        return thaw_array(machine, object->term, shape, object->type);
    Term *referent = term_field(machine->terms, shape->box->fields.items[0], object->term);
    return shape_link(shape) ? thaw_record(machine, referent, shape->element, object, object)
                             : thaw(machine, referent, shape->element, object);
}

const Value *value_masked(Machine *machine, const Value *value, const Shape *shape, Term *written)
{
    if (written->type->kind == TYPE_BOOL) {
        Value *masked = value_copy(
            machine, value_if(machine, written, value, value_unset(machine, shape->ctype)));
        masked->thawed_from = value->thawed_from;
        masked->thawed_if = written;
        return masked;
    }
    const Array *array = value->array;
    return value_array(
        machine, value->type,
        array_term(machine, shape->element, array->length, array->sequence, written));
}
