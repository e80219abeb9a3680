#include "c/lower/source/ctypes.h"

#include <string.h>

CType *ctype_pointer(CTypes *types, CType *target)
{
    if (!target->pointer) {
        const char *star = target->kind == CTYPE_POINTER ? "*" : " *";
        target->pointer = NEW(types->arena, CType);
        *target->pointer = (CType){.kind = CTYPE_POINTER,
                                   .name = string_format(types->arena, "%s%s", target->name, star),
                                   .size = types->pointer_size,
                                   .target = target};
    }
    return target->pointer;
}

CType *ctype_array(CTypes *types, CType *element, Wide length)
{
    EACH(known, element->arrays)
        if ((*known)->length == length)
            return *known;
    const char *inner = element->kind == CTYPE_ARRAY ? strchr(element->name, '[') : NULL;
    size_t stem = inner ? (size_t)(inner - element->name) : strlen(element->name);
    const char *bound = length < 0 ? "" : wide_decimal(types->arena, length);
    CType *array = NEW(types->arena, CType);
    *array = (CType){.kind = CTYPE_ARRAY,
                     .name = string_format(types->arena, "%.*s[%s]%s", (int)stem, element->name,
                                           bound, element->name + stem),
                     .size = length < 0 ? 0 : length * element->size,
                     .target = element,
                     .length = length};
    PUSH(types->arena, element->arrays, array);
    return array;
}

CType *ctype_decayed(CTypes *types, CType *type)
{
    if (type->kind == CTYPE_ARRAY)
        return ctype_pointer(types, type->target);
    return type->kind == CTYPE_FUNCTION ? ctype_pointer(types, type) : type;
}

CType *ctype_promoted(CTypes *types, CType *type)
{
    CType *wider = types->int_type;
    return ctype_is_integer(type) && type->min >= wider->min && type->max <= wider->max ? wider
                                                                                        : type;
}

const char *ctype_obstacle(Arena *arena, const CType *type)
{
    if (type->parts > MAX_STRUCT_PARTS)
        return string_format(arena, "`%s`, which has more members than the limit of %d", type->name,
                             MAX_STRUCT_PARTS);
    return string_format(arena, "a value of type `%s`", type->name);
}

bool ctype_is_integer(const CType *type)
{
    return type->kind == CTYPE_INTEGER || type->kind == CTYPE_BOOL;
}

bool ctype_is_record(const CType *type)
{
    return type->kind == CTYPE_STRUCT || type->kind == CTYPE_UNION;
}

bool ctype_is_aggregate(const CType *type)
{
    return ctype_is_record(type) || type->kind == CTYPE_ARRAY;
}

Member *ctype_flexible_member(const CType *type)
{
    if (type->kind != CTYPE_STRUCT || !type->members.count)
        return NULL;
    Member *last = type->members.items[type->members.count - 1];
    return last->type->kind == CTYPE_ARRAY && last->type->length <= 0 ? last : NULL;
}

bool ctype_is_recursive(Arena *arena, const CType *record)
{
    EACH(member, record->members)
        if (ctype_reaches(arena, (*member)->type, record))
            return true;
    return false;
}

bool ctype_reaches(Arena *arena, const CType *type, const CType *part)
{
    Map seen = {.arena = arena};
    VECTOR(const CType *) found = {0};
    PUSH(arena, found, type);
    for (size_t i = 0; i < found.count; i++) {
        const CType *next = found.items[i];
        if (next == part)
            return true;
        if (map_get(&seen, next))
            continue;
        map_put(&seen, next, &seen);
        if (next->target)
            PUSH(arena, found, next->target);
        EACH(member, next->members)
            PUSH(arena, found, (*member)->type);
    }
    return false;
}

Members ctype_find_member(Arena *arena, const CType *record, CXCursor field)
{
    Members way = {0};
    EACH(member, record->members) {
        Members rest = {0};
        if (!clang_equalCursors((*member)->cursor, field)) {
            if (!*(*member)->name)
                rest = ctype_find_member(arena, (*member)->type, field);
            if (!rest.count)
                continue;
        }
        PUSH(arena, way, *member);
        EACH(inner, rest)
            PUSH(arena, way, *inner);
        break;
    }
    return way;
}
