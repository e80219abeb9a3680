#include "c/lower/source/ctypes.h"

#include <limits.h>
#include <stdint.h>
#include <string.h>

/* How many pointers and arrays may be stacked in one type. */
enum { MAX_DECLARATOR_DEPTH = 64 };

typedef struct Slot {
    CXCursor declaration;
    void *content;
    struct Slot *next;
} Slot;

/* A record whose members are yet to be read. A list of these stands in for recursion. */
typedef struct Unread {
    CType *record;
    CXType type;
} Unread;

typedef struct TypeReader {
    CTypes *types;
    VECTOR(Unread) unread;
    CType *record;
} TypeReader;

static const void *key_of(uintptr_t number)
{
    return (const void *)(number + 1); // NOLINT(performance-no-int-to-ptr): never dereferenced
}

void **declaration_slot(Map *table, CXCursor declaration)
{
    declaration = clang_getCanonicalCursor(declaration);
    const void *key = key_of(clang_hashCursor(declaration));
    Slot *first = map_get(table, key);
    for (Slot *slot = first; slot; slot = slot->next)
        if (clang_equalCursors(slot->declaration, declaration))
            return &slot->content;
    Slot *slot = NEW(table->arena, Slot);
    *slot = (Slot){.declaration = declaration, .next = first};
    map_put(table, key, slot);
    return &slot->content;
}

const char *take_string(Arena *arena, CXString string)
{
    const char *bytes = clang_getCString(string);
    const char *copy = string_copy(arena, bytes ? bytes : "");
    clang_disposeString(string);
    return copy;
}

static CType *ctype_new(CTypes *types, CTypeKind kind, CXType type)
{
    CType *made = NEW(types->arena, CType);
    made->kind = kind;
    made->name = take_string(types->arena, clang_getTypeSpelling(type));
    /* libclang crashes on the size of a builtin function, whose type is unexposed. */
    if (kind != CTYPE_FUNCTION && type.kind != CXType_Unexposed)
        made->size = wide_max(clang_Type_getSizeOf(type), 0);
    return made;
}

static void set_width(CType *type, unsigned bits, bool is_signed)
{
    type->min = is_signed ? -wide_power(bits - 1) : 0;
    type->max = wide_power(is_signed ? bits - 1 : bits) - 1;
}

static CType *int_type(CTypes *types)
{
    CType *type = map_get(&types->builtins, key_of(CXType_Int));
    if (!type) {
        type = NEW(types->arena, CType);
        *type = (CType){.kind = CTYPE_INTEGER, .name = "int", .size = sizeof(int)};
        set_width(type, sizeof(int) * CHAR_BIT, true);
        map_put(&types->builtins, key_of(CXType_Int), type);
    }
    return type;
}

static CTypeKind builtin_kind(enum CXTypeKind kind)
{
    if (kind == CXType_Void)
        return CTYPE_VOID;
    if (kind == CXType_Bool)
        return CTYPE_BOOL;
    if (kind == CXType_FunctionProto || kind == CXType_FunctionNoProto)
        return CTYPE_FUNCTION;
    bool is_unsigned = kind >= CXType_Char_U && kind <= CXType_ULongLong;
    bool is_signed = kind >= CXType_Char_S && kind <= CXType_LongLong;
    return is_unsigned || is_signed ? CTYPE_INTEGER : CTYPE_OTHER;
}

static CType *read_builtin(CTypes *types, CXType type)
{
    CType *made = map_get(&types->builtins, key_of(type.kind));
    if (made)
        return made;
    made = ctype_new(types, builtin_kind(type.kind), type);
    if (made->kind == CTYPE_INTEGER)
        set_width(made, (unsigned)made->size * CHAR_BIT, type.kind >= CXType_Char_S);
    if (made->kind == CTYPE_BOOL)
        made->max = 1;
    made->is_character = made->kind == CTYPE_INTEGER && made->size == 1;
    map_put(&types->builtins, key_of(type.kind), made);
    return made;
}

static enum CXChildVisitResult add_enumerator(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    TypeReader *reader = data;
    Arena *arena = reader->types->arena;
    if (cursor.kind == CXCursor_EnumConstantDecl) {
        Wide value = reader->record->min < 0 ? (Wide)clang_getEnumConstantDeclValue(cursor)
                                             : (Wide)clang_getEnumConstantDeclUnsignedValue(cursor);
        PUSH(arena, reader->record->enumerators,
             (Enumerator){take_string(arena, clang_getCursorSpelling(cursor)), value});
    }
    return CXChildVisit_Continue;
}

static CType *read_enum(CTypes *types, CXType type, CXCursor declaration)
{
    CXType integer = clang_getCanonicalType(clang_getEnumDeclIntegerType(declaration));
    CType *underlying = read_builtin(types, integer);
    CType *made = ctype_new(types, underlying->kind, type);
    made->min = underlying->min;
    made->max = underlying->max;
    clang_visitChildren(declaration, add_enumerator, &(TypeReader){.types = types, .record = made});
    return made;
}

static bool is_known_source(const char *name)
{
    static const char *const sources[] = {"struct gamut_source", "struct theft", "struct _GRand",
                                          "struct _IO_FILE"};
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        if (string_equal(name, sources[i]))
            return true;
    return false;
}

static CType *read_declared(TypeReader *reader, CXType type)
{
    CXCursor declaration = clang_getTypeDeclaration(type);
    void **slot = declaration_slot(&reader->types->declarations, declaration);
    if (*slot)
        return *slot;
    if (type.kind == CXType_Enum)
        return *slot = read_enum(reader->types, type, declaration);

    bool is_union = declaration.kind == CXCursor_UnionDecl;
    CType *made = ctype_new(reader->types, is_union ? CTYPE_UNION : CTYPE_STRUCT, type);
    made->is_source = clang_Type_getSizeOf(type) < 0 || is_known_source(made->name);
    if (!made->is_source)
        PUSH(reader->types->arena, reader->unread, (Unread){made, type});
    return *slot = made;
}

static CType *read_type(TypeReader *reader, CXType type, unsigned depth)
{
    CTypes *types = reader->types;
    type = clang_getCanonicalType(type);
    if (type.kind == CXType_Invalid)
        return read_builtin(types, type);
    if (depth > MAX_DECLARATOR_DEPTH)
        return ctype_new(types, CTYPE_OTHER, type);
    switch (type.kind) {
    case CXType_Pointer:
        return ctype_pointer(types, read_type(reader, clang_getPointeeType(type), depth + 1));
    case CXType_ConstantArray:
    case CXType_IncompleteArray:
    case CXType_VariableArray:
        return ctype_array(types, read_type(reader, clang_getArrayElementType(type), depth + 1),
                           clang_getArraySize(type));
    case CXType_Enum:
    case CXType_Record:
        return read_declared(reader, clang_getUnqualifiedType(type));
    default:
        return read_builtin(types, clang_getUnqualifiedType(type));
    }
}

static CType *bit_field_type(CTypes *types, const CType *declared, unsigned width)
{
    CType *type = arena_copy(types->arena, declared, 1, sizeof *declared);
    type->pointer = NULL;
    type->arrays = (__typeof__(type->arrays)){0};
    type->is_character = false;
    set_width(type, width, declared->min < 0);
    return type;
}

static enum CXVisitorResult add_member(CXCursor field, CXClientData data)
{
    TypeReader *reader = data;
    Arena *arena = reader->types->arena;
    CXType declared = clang_getCursorType(field);
    Member *member = NEW(arena, Member);
    *member = (Member){.name = take_string(arena, clang_getCursorSpelling(field)),
                       .type_name = take_string(arena, clang_getTypeSpelling(declared)),
                       .type = read_type(reader, declared, 0),
                       .owner = reader->record,
                       .index = reader->record->members.count,
                       .offset = clang_Cursor_getOffsetOfField(field) / CHAR_BIT,
                       .cursor = field};
    if (strpbrk(member->name, "( "))
        member->name = "";
    if (clang_Cursor_isBitField(field) && !*member->name)
        return CXVisit_Continue;
    if (clang_Cursor_isBitField(field) && member->type->kind == CTYPE_INTEGER)
        member->type = bit_field_type(reader->types, member->type,
                                      (unsigned)clang_getFieldDeclBitWidth(field));
    PUSH(arena, reader->record->members, member);
    return CXVisit_Continue;
}

CType *ctype_of(CTypes *types, CXType type)
{
    TypeReader reader = {.types = types};
    CType *result = read_type(&reader, type, 0);
    for (size_t i = 0; i < reader.unread.count; i++) {
        reader.record = reader.unread.items[i].record;
        clang_Type_visitFields(reader.unread.items[i].type, add_member, &reader);
    }
    return result;
}

CType *ctype_pointer(CTypes *types, CType *target)
{
    if (!target->pointer) {
        const char *star = target->kind == CTYPE_POINTER ? "*" : " *";
        target->pointer = NEW(types->arena, CType);
        *target->pointer = (CType){.kind = CTYPE_POINTER,
                                   .name = string_format(types->arena, "%s%s", target->name, star),
                                   .size = sizeof(void *),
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
    CType *wider = int_type(types);
    return ctype_is_integer(type) && type->min >= wider->min && type->max <= wider->max ? wider
                                                                                        : type;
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
