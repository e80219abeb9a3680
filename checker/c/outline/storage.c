#include "c/outline/storage.h"

#include <string.h>
#include <strings.h>

#include "c/lower/specs/contract.h"

static const char *path_through(Arena *arena, const Member *outer, const Member *inner)
{
    return string_format(arena, "%s%s%s", outer->name, outer->name[0] && inner->name[0] ? "." : "",
                         inner->name);
}

Holder outline_member(Unit *unit, const Field *field)
{
    const Shape *record = field->constructor->type->origin;
    const Variant *variant = field->constructor->origin;
    EACH(member, record->ctype->members) {
        if (variant->fields[(*member)->index] != field)
            continue;
        bool is_choice = *member == record->alternatives;
        const Shape *shape = is_choice ? variant->choice_shape : record->members[(*member)->index];
        const char *path =
            is_choice ? path_through(unit->arena, *member, variant->choice) : (*member)->name;
        if (*member == ctype_flexible_member(record->ctype))
            return (Holder){path, HOLDING_FLEXIBLE};
        return (Holder){path, shape->kind == SHAPE_ARRAY ? HOLDING_ELEMENTS : HOLDING_VALUE};
    }
    return (Holder){field->name, HOLDING_VALUE};
}

bool outline_is_plain(const Constructor *constructor)
{
    const Shape *shape = constructor->type->origin;
    return shape && shape->kind == SHAPE_RECORD && !shape->tag;
}

Holder outline_part(Unit *unit, const Spec *spec, size_t index)
{
    const Contract *contract = spec->generator->origin;
    const Yield *part = &contract->parts.items[index];
    if (part->kind == YIELD_RESULT)
        return (Holder){NULL, HOLDING_VALUE};
    const char *name = contract->parameters.items[part->parameter].variable->name;
    if (part->kind == YIELD_ELEMENTS)
        return (Holder){name, HOLDING_ELEMENTS};
    return (Holder){string_format(unit->arena, "*%s", name),
                    part->shape->kind == SHAPE_ARRAY ? HOLDING_ELEMENTS : HOLDING_VALUE};
}

const char *outline_success(const Spec *spec)
{
    const Contract *contract = spec->generator->origin;
    return contract->success ? contract->success->name : NULL;
}

static bool is_named_after(const char *tag, const char *member)
{
    size_t size = strlen(member), start = strlen(tag) - size;
    return size > 0 && size <= strlen(tag) && strcasecmp(tag + start, member) == 0 &&
           (start == 0 || tag[start - 1] == '_');
}

SpareMember outline_spare_member(Unit *unit, const Constructor *constructor)
{
    const Shape *shape = constructor->type->origin;
    const Variant *variant = constructor->origin;
    if (!shape || !variant || !shape->alternatives || !variant->has_tag || variant->choice)
        return (SpareMember){0};
    EACH(member, shape->alternatives->type->members) {
        const CType *type = (*member)->type;
        bool is_spare =
            ctype_is_integer(type) && is_named_after(constructor->name, (*member)->name);
        EACH(other, shape->variants)
            is_spare &= (*other)->choice != *member;
        if (is_spare)
            return (SpareMember){path_through(unit->arena, shape->alternatives, *member),
                                 {(*member)->type_name, true, type->min, type->max}};
    }
    return (SpareMember){0};
}
