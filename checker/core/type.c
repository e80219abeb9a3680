#include "core/type.h"

#include "base/text.h"
#include "core/table.h"

static Type *type_new(Terms *terms, TypeKind kind, const char *name)
{
    Type *type = NEW(terms->arena, Type);
    *type = (Type){.kind = kind, .id = terms->type_count++, .name = name};
    return type;
}

Type *type_bool(Terms *terms)
{
    return terms->boolean;
}

Type *type_unbounded(Terms *terms)
{
    return terms->unbounded;
}

Type *type_integer(Terms *terms, const char *name, Wide min, Wide max)
{
    Type *type = type_new(terms, TYPE_INTEGER, name);
    type->min = min;
    type->max = max;
    return type;
}

Type *type_sequence(Terms *terms, Type *element)
{
    if (!element->sequence) {
        const char *name = string_format(terms->arena, "%s[]", element->name);
        element->sequence = type_new(terms, TYPE_SEQUENCE, name);
        element->sequence->element = element;
    }
    return element->sequence;
}

Type *type_data(Terms *terms, const char *name)
{
    return type_new(terms, TYPE_DATA, name);
}

Constructor *type_add_constructor(Terms *terms, Type *type, const char *name, bool is_node)
{
    Constructor *constructor = NEW(terms->arena, Constructor);
    *constructor = (Constructor){
        .name = name, .type = type, .index = type->constructors.count, .is_node = is_node};
    PUSH(terms->arena, type->constructors, constructor);
    return constructor;
}

Field *type_add_field(Terms *terms, Constructor *constructor, const char *name, Type *type)
{
    Field *field = NEW(terms->arena, Field);
    *field = (Field){name, type, constructor, constructor->fields.count, NULL};
    PUSH(terms->arena, constructor->fields, field);
    return field;
}

bool type_is_record(const Type *type)
{
    return type->kind == TYPE_DATA && type->constructors.count == 1;
}

static void add_parts(Arena *arena, Types *parts, const Type *type);

static void add_part(Arena *arena, Types *parts, Type *part)
{
    EACH(known, *parts)
        if (*known == part)
            return;
    PUSH(arena, *parts, part);
    add_parts(arena, parts, part);
}

static void add_parts(Arena *arena, Types *parts, const Type *type)
{
    if (type->kind == TYPE_SEQUENCE)
        add_part(arena, parts, type->element);
    EACH(constructor, type->constructors)
        EACH(field, (*constructor)->fields)
            add_part(arena, parts, (*field)->type);
}

/* Whether `type` has the part `wanted`, or any sequence if that is NULL. */
static bool has_part(const Type *type, const Type *wanted)
{
    if (type->kind == TYPE_BOOL || type->kind == TYPE_INTEGER)
        return false;
    Arena *scratch = arena_new();
    Types parts = {0};
    add_parts(scratch, &parts, type);
    bool found = false;
    EACH(part, parts)
        found |= wanted ? *part == wanted : (*part)->kind == TYPE_SEQUENCE;
    arena_free(scratch);
    return found;
}

bool type_contains(const Type *type, const Type *part)
{
    return has_part(type, part);
}

bool type_is_recursive(const Type *type)
{
    return has_part(type, type);
}

bool type_has_sequence(const Type *type)
{
    return type->kind == TYPE_SEQUENCE || has_part(type, NULL);
}

bool type_matches(const Type *a, const Type *b)
{
    return a == b || (a->kind == TYPE_INTEGER && b->kind == TYPE_INTEGER);
}
