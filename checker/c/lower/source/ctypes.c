#include "c/lower/source/origin.h"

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

bool ctype_is_float(const CType *type)
{
    return type->fraction_bits > 0;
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

bool ctype_is_plain(const CType *type)
{
    if (type->kind == CTYPE_ARRAY)
        return type->length > 0 && ctype_is_plain(type->target);
    EACH(member, type->members)
        if (!ctype_is_plain((*member)->type))
            return false;
    return type->members.count || ctype_is_integer(type) || ctype_is_float(type);
}

/* Whether each pattern of bits is another value of the plain type. */
static bool is_dense(const CType *type)
{
    if (type->kind == CTYPE_ARRAY)
        return is_dense(type->target);
    if (type->kind == CTYPE_UNION)
        return ctype_filling_member(type) != NULL;
    if (type->kind != CTYPE_STRUCT)
        return type->kind == CTYPE_INTEGER && !type->enumerators.count;
    Wide size = 0;
    EACH(member, type->members) {
        if ((*member)->bit_width || !is_dense((*member)->type))
            return false;
        size += (*member)->type->size;
    }
    return size == type->size;
}

Member *ctype_filling_member(const CType *type)
{
    if (type->kind != CTYPE_UNION || !ctype_is_plain(type))
        return NULL;
    EACH(member, type->members)
        if (!(*member)->bit_width && (*member)->type->size == type->size &&
            is_dense((*member)->type))
            return *member;
    return NULL;
}

bool ctype_is_recursive(Arena *arena, const CType *record)
{
    EACH(member, record->members)
        if (ctype_reaches(arena, (*member)->type, record))
            return true;
    return false;
}

typedef VECTOR(const CType *) Reached;

static Reached types_reached(Arena *arena, const CType *type)
{
    Map seen = {.arena = arena};
    Reached found = {0};
    PUSH(arena, found, type);
    for (size_t i = 0; i < found.count; i++) {
        const CType *next = found.items[i];
        if (map_get(&seen, next))
            continue;
        map_put(&seen, next, &seen);
        if (next->target)
            PUSH(arena, found, next->target);
        EACH(member, next->members)
            PUSH(arena, found, (*member)->type);
    }
    return found;
}

bool ctype_reaches(Arena *arena, const CType *type, const CType *part)
{
    Reached reached = type == part ? (Reached){0} : types_reached(arena, type);
    EACH(each, reached)
        if (*each == part)
            return true;
    return type == part;
}

bool ctype_may_hold_function(Arena *arena, const CType *type)
{
    Reached reached = types_reached(arena, type);
    EACH(each, reached)
        if ((*each)->kind == CTYPE_FUNCTION || (*each)->kind == CTYPE_VOID)
            return true;
    return false;
}

static bool is_declared_by(CTypes *types, const Member *member, CXCursor field)
{
    if (clang_Cursor_getTranslationUnit(field) ==
        clang_Cursor_getTranslationUnit(member->origin->cursor))
        return clang_equalCursors(member->origin->cursor, field);
    CXType owner = clang_getCursorType(clang_getCursorSemanticParent(field));
    return field.kind == CXCursor_FieldDecl && ctype_of(types, owner) == member->owner &&
           (*member->name ? string_equal(member->name, cursor_name(types->arena, field))
                          : ctype_of(types, clang_getCursorType(field)) == member->type);
}

Members ctype_find_member(CTypes *types, const CType *record, CXCursor field)
{
    Members way = {0};
    EACH(member, record->members) {
        Members rest = {0};
        if (!is_declared_by(types, *member, field)) {
            if (!*(*member)->name)
                rest = ctype_find_member(types, (*member)->type, field);
            if (!rest.count)
                continue;
        }
        PUSH(types->arena, way, *member);
        EACH(inner, rest)
            PUSH(types->arena, way, *inner);
        break;
    }
    return way;
}
