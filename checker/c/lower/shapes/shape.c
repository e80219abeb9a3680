#include "c/lower/shapes/tags.h"

static Shape *shape_new(Lowering *lowering, ShapeKind kind, CType *ctype, Type *type)
{
    Shape *shape = NEW(lowering->arena, Shape);
    *shape = (Shape){.kind = kind, .ctype = ctype, .type = type};
    if (type && (type->kind == TYPE_DATA || type->kind == TYPE_INTEGER))
        type->origin = shape;
    return shape;
}

static Shape *omitted(Lowering *lowering, CType *ctype, const char *omission)
{
    Shape *shape = shape_new(lowering, SHAPE_OMITTED, ctype, NULL);
    shape->omission = omission;
    return shape;
}

/* A union with no tag, such as that in `struct in6_addr`, is its bytes. */
static bool counts_by_bytes(const CType *type)
{
    return type->size <= MAX_REINTERPRETED_BYTES && ctype_filling_member(type);
}

/* NULL if `type` can be written as a term. */
static Shape *omitted_if_foreign(Lowering *lowering, CType *type)
{
    const CType *base = type;
    while (base->target && (base->kind != CTYPE_ARRAY || base->length > 0))
        base = base->target;
    const char *what = NULL;
    if (base->is_source)
        return omitted(lowering, type, NULL);
    if (base->kind == CTYPE_OTHER && !ctype_is_float(base))
        what = ctype_obstacle(lowering->arena, base);
    if (base->kind == CTYPE_VOID || base->kind == CTYPE_FUNCTION)
        what = base->kind == CTYPE_VOID ? "a `void *`"
                                        : "a pointer to a function whose typedef has no spec";
    if (base->kind == CTYPE_UNION && !counts_by_bytes(base))
        what = "a union that has no tag beside it";
    if (base->kind == CTYPE_ARRAY)
        what = "an array to which no `yields` gives an extent";
    if (lowering->nesting >= MAX_NESTING)
        what = "a type that nests this deep";
    return what ? omitted(lowering, type, what) : NULL;
}

static Shape *integer_shape(Lowering *lowering, CType *type, const char *name, Wide min, Wide max)
{
    return shape_new(lowering, SHAPE_SCALAR, type, type_integer(lowering->terms, name, min, max));
}

Type *shape_type_named(Lowering *lowering, Shape *shape, const char *spelling)
{
    Type *type = shape->type;
    if (type->kind != TYPE_INTEGER || string_equal(type->name, spelling))
        return type;
    type = type_integer(lowering->terms, spelling, type->min, type->max);
    type->origin = shape;
    return type;
}

Shape *element_shape(Lowering *lowering, Layout *layout, CType *type)
{
    const Extent *extent = layout_extent(layout, type);
    return extent ? shape_with_extent(lowering, layout, type, extent)
                  : shape_of(lowering, layout, type);
}

Shape *shape_with_extent(Lowering *lowering, Layout *layout, CType *type, const Extent *extent)
{
    CType *target = type->target->kind == CTYPE_VOID ? lowering->program->char_type : type->target;
    Shape *element = element_shape(lowering, layout, target);
    if (element->kind == SHAPE_OMITTED)
        return omitted(lowering, type, element->omission);
    Shape *shape = shape_new(lowering, type->kind == CTYPE_ARRAY ? SHAPE_ARRAY : SHAPE_SPAN, type,
                             type_sequence(lowering->terms, element->type));
    shape->element = element;
    shape->extent = extent;
    return shape;
}

/* In a recursive type an enum gets the range of its enumerators, which most often spares the type
 * a recursive predicate of validity. */
static Shape *enum_shape(Lowering *lowering, CType *type)
{
    Wide min = type->max, max = type->min;
    EACH(enumerator, type->enumerators) {
        min = wide_min(min, wide_max(enumerator->value, type->min));
        max = wide_max(max, wide_min(enumerator->value, type->max));
    }
    return integer_shape(lowering, type, type->name, min, max);
}

static Shape *member_shape(Lowering *lowering, Layout *layout, Member *member, bool is_in_cycle)
{
    const Extent *extent = layout_extent(layout, member);
    if (member->is_source || members_contain(layout->ignored, member)) {
        Shape *shape = omitted(lowering, member->type, NULL);
        shape->is_left_out = true;
        return shape;
    }
    if (extent)
        return shape_with_extent(lowering, layout, member->type, extent);
    if (member->is_link)
        return shape_new(lowering, SHAPE_LINK, member->type, type_bool(lowering->terms));
    if (is_in_cycle && member->type->enumerators.count &&
        !program_has_flags(lowering->program, member->type))
        return enum_shape(lowering, member->type);
    return shape_of(lowering, layout, member->type);
}

static Field *add_field(Lowering *lowering, Constructor *constructor, Member *member, Shape *shape)
{
    if (shape->kind == SHAPE_OMITTED)
        return NULL;
    Field *field = type_add_field(lowering->terms, constructor, member->name,
                                  shape_type_named(lowering, shape, member->type_name));
    field->origin = member;
    return field;
}

static void add_variant(Lowering *lowering, Shape *shape, const char *name, Variant model)
{
    bool is_node = model.choice_shape && model.choice_shape->kind == SHAPE_SPAN;
    for (size_t i = 0; i < shape->ctype->members.count; i++)
        is_node |= shape->members[i]->kind == SHAPE_SPAN;
    Variant *variant = arena_copy(lowering->arena, &model, 1, sizeof model);
    variant->constructor = type_add_constructor(lowering->terms, shape->type, name, is_node);
    variant->constructor->origin = variant;
    variant->fields = NEW_ARRAY(lowering->arena, Field *, shape->ctype->members.count);
    EACH(member, shape->ctype->members) {
        size_t i = (*member)->index;
        if (*member == shape->alternatives && variant->choice)
            variant->fields[i] =
                add_field(lowering, variant->constructor, variant->choice, variant->choice_shape);
        else if (*member != shape->tag || !variant->has_tag)
            variant->fields[i] =
                add_field(lowering, variant->constructor, *member, shape->members[i]);
    }
    PUSH(lowering->arena, shape->variants, variant);
}

static void add_tagged_variants(Lowering *lowering, Layout *layout, Shape *shape,
                                const Tagging *tagging)
{
    shape->tag = tagging->tag;
    shape->alternatives = tagging->alternatives;
    bool is_in_cycle = ctype_is_recursive(lowering->arena, shape->ctype);
    Shape **choices = NEW_ARRAY(lowering->arena, Shape *, shape->alternatives->type->members.count);
    EACH(meaning, tagging->meanings) {
        Variant variant = {.has_tag = true, .tag = meaning->tag, .choice = meaning->member};
        if (!meaning->member && !tagging->is_closed)
            continue;
        if (meaning->member && !choices[meaning->member->index])
            choices[meaning->member->index] =
                member_shape(lowering, layout, meaning->member, is_in_cycle);
        variant.choice_shape = meaning->member ? choices[meaning->member->index] : NULL;
        if (meaning->is_unclear)
            variant.choice_shape = omitted(lowering, meaning->member->type,
                                           "a union that is used as two members under one tag");
        add_variant(lowering, shape, meaning->name, variant);
    }
    if (!tagging->is_closed)
        add_variant(lowering, shape, "other", (Variant){0});
}

/* Until the tags are known, a union has all its members at once. */
static Shape *record_shape(Lowering *lowering, Layout *layout, CType *type)
{
    Shape *shape = shape_new(lowering, SHAPE_RECORD, type, type_data(lowering->terms, type->name));
    if (type->kind == CTYPE_STRUCT)
        map_put(&layout->shapes, type, shape);
    const Tagging *tagging = tagging_of(lowering, type);
    if (tagging && (members_contain(layout->ignored, tagging->alternatives) ||
                    members_contain(layout->ignored, tagging->tag)))
        tagging = NULL;
    if (tagging && lowering->knows_tags && !tagging_is_used(tagging) &&
        counts_by_bytes(tagging->alternatives->type))
        tagging = NULL;
    lowering->needs_tags |= tagging && !lowering->knows_tags;

    bool is_in_cycle = ctype_is_recursive(lowering->arena, type);
    shape->members = NEW_ARRAY(lowering->arena, Shape *, type->members.count);
    EACH(member, type->members) {
        Shape **part = &shape->members[(*member)->index];
        if (!tagging || *member != tagging->alternatives)
            *part = member_shape(lowering, layout, *member, is_in_cycle);
        else if (lowering->knows_tags)
            *part = omitted(lowering, (*member)->type, NULL);
        else
            *part = record_shape(lowering, layout, (*member)->type);
    }
    if (tagging && lowering->knows_tags)
        add_tagged_variants(lowering, layout, shape, tagging);
    else
        add_variant(lowering, shape, type->name, (Variant){0});
    return shape;
}

static Shape *union_shape(Lowering *lowering, Layout *layout, CType *type)
{
    Shape *shape = shape_new(lowering, SHAPE_RECORD, type, type_data(lowering->terms, type->name));
    shape->filling = ctype_filling_member(type);
    shape->members = NEW_ARRAY(lowering->arena, Shape *, type->members.count);
    EACH(member, type->members)
        shape->members[(*member)->index] = *member == shape->filling
                                               ? shape_of(lowering, layout, (*member)->type)
                                               : omitted(lowering, (*member)->type, NULL);
    add_variant(lowering, shape, type->name, (Variant){0});
    return shape;
}

static Shape *pointer_shape(Lowering *lowering, Layout *layout, CType *type)
{
    Terms *terms = lowering->terms;
    Shape *shape = shape_new(lowering, SHAPE_POINTER, type, type_data(terms, type->name));
    map_put(&layout->shapes, type, shape);
    shape->null = type_add_constructor(terms, shape->type, "NULL", false);
    shape->box = type_add_constructor(terms, shape->type, "non-NULL", true);
    shape->element = shape_of(lowering, layout, type->target);
    if (shape->element->kind == SHAPE_OMITTED) /* too deep */
        *shape = *omitted(lowering, type, shape->element->omission);
    else
        type_add_field(terms, shape->box, "*", shape->element->type);
    return shape;
}

static Shape *build(Lowering *lowering, Layout *layout, CType *type)
{
    switch (type->kind) {
    case CTYPE_BOOL:
        return shape_new(lowering, SHAPE_SCALAR, type, type_bool(lowering->terms));
    case CTYPE_INTEGER:
    case CTYPE_OTHER:
        return integer_shape(lowering, type, type->name, type->min, type->max);
    case CTYPE_POINTER:
        return pointer_shape(lowering, layout, type);
    case CTYPE_ARRAY:
        return shape_with_extent(lowering, layout, type, NULL);
    case CTYPE_UNION:
        return union_shape(lowering, layout, type);
    default:
        return record_shape(lowering, layout, type);
    }
}

Shape *shape_of(Lowering *lowering, Layout *layout, CType *type)
{
    Shape *shape = map_get(&layout->shapes, type);
    if (shape)
        return shape;
    Layout *plain = lowering->layouts.items[0];
    if (layout != plain && !layout_affects(lowering, layout, type))
        shape = shape_of(lowering, plain, type);
    if (!shape)
        shape = omitted_if_foreign(lowering, type);
    lowering->nesting++;
    shape = shape ? shape : build(lowering, layout, type);
    lowering->nesting--;
    map_put(&layout->shapes, type, shape);
    return shape;
}

static void add_part(Arena *arena, Shapes *parts, Map *seen, Shape *part)
{
    if (part && !map_get(seen, part)) {
        map_put(seen, part, part);
        PUSH(arena, *parts, part);
    }
}

Shapes shape_parts(Arena *arena, Shape *shape)
{
    Shapes parts = {0};
    Map seen = {.arena = arena};
    add_part(arena, &parts, &seen, shape);
    for (size_t i = 0; i < parts.count; i++) {
        const Shape *part = parts.items[i];
        add_part(arena, &parts, &seen, part->element);
        for (size_t j = 0; part->members && j < part->ctype->members.count; j++)
            add_part(arena, &parts, &seen, part->members[j]);
        EACH(variant, part->variants)
            add_part(arena, &parts, &seen, (*variant)->choice_shape);
    }
    return parts;
}

static bool is_opaque(const Shape *shape)
{
    return shape->kind == SHAPE_OMITTED && !shape->is_left_out && shape->ctype->target &&
           shape->ctype->target->is_opaque;
}

const char *shape_obstacle(Arena *arena, Shape *shape)
{
    Shapes parts = shape_parts(arena, shape);
    EACH(part, parts)
        if ((*part)->omission)
            return (*part)->omission;
    EACH(part, parts)
        if (is_opaque(*part))
            return string_format(arena, "a pointer to the incomplete `%s`",
                                 (*part)->ctype->target->name);
    return shape->kind == SHAPE_OMITTED ? "a pointer to an incomplete type" : NULL;
}

const Member *shape_obstacle_member(Arena *arena, Shape *shape)
{
    Shapes parts = shape_parts(arena, shape);
    EACH(part, parts) {
        for (size_t i = 0; (*part)->members && i < (*part)->ctype->members.count; i++)
            if ((*part)->members[i]->omission || is_opaque((*part)->members[i]))
                return (*part)->ctype->members.items[i];
        EACH(variant, (*part)->variants)
            if ((*variant)->choice_shape && (*variant)->choice_shape->omission)
                return (*variant)->choice;
    }
    return NULL;
}
