/* From clang's types to ours. */
#include <limits.h>
#include <string.h>

#include "c/lower/source/floats.h"
#include "c/lower/source/match_type.h"

/* How many pointers and arrays may be stacked in one type. */
enum { MAX_DECLARATOR_DEPTH = 64 };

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

CType *ctype_integer(Arena *arena, const char *name, Wide size, bool is_signed)
{
    CType *type = NEW(arena, CType);
    *type = (CType){.kind = CTYPE_INTEGER, .name = name, .size = size, .is_character = size == 1};
    set_width(type, (unsigned)size * CHAR_BIT, is_signed);
    return type;
}

static bool is_big_endian(const char *triple)
{
    static const char *const big[] = {"aarch64_be-", "armeb",        "thumbeb",      "mips-",
                                      "mips64-",     "mipsisa32r6-", "mipsisa64r6-", "m68k-",
                                      "powerpc-",    "powerpc64-",   "ppc-",         "ppc64-",
                                      "s390x-",      "systemz-",     "sparc-",       "sparcv9-",
                                      "sparc64-",    "bpfeb-",       "lanai-"};
    for (size_t i = 0; i < COUNT_OF(big); i++)
        if (string_starts_with(triple, big[i]))
            return true;
    return false;
}

/* On each of clang's targets, an `int` has 32 bits unless a pointer has fewer. */
CTypes ctypes_new(Arena *arena, CXTranslationUnit tree)
{
    CXTargetInfo target = clang_getTranslationUnitTargetInfo(tree);
    const char *triple = take_string(arena, clang_TargetInfo_getTriple(target));
    CTypes types = {arena,
                    {.arena = arena},
                    {.arena = arena},
                    .pointer_size = clang_TargetInfo_getPointerWidth(target) / CHAR_BIT,
                    .is_big_endian = is_big_endian(triple),
                    .is_linux = strstr(triple, "linux")};
    clang_TargetInfo_dispose(target);
    types.int_type = ctype_integer(arena, "int", wide_min(types.pointer_size, 4), true);
    map_put(&types.builtins, map_number_key(CXType_Int), types.int_type);
    return types;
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
    bool has_sizes = type.kind == CXType_Complex || type.kind == CXType_Vector ||
                     type.kind == CXType_ExtVector || type.kind == CXType_Atomic;
    uintptr_t size = has_sizes ? (uintptr_t)clang_Type_getSizeOf(type) : 0;
    const void *key = map_number_key(size << (2 * CHAR_BIT) | type.kind);
    CType *made = map_get(&types->builtins, key);
    if (made)
        return made;
    made = ctype_new(types, builtin_kind(type.kind), type);
    if (made->kind == CTYPE_INTEGER)
        set_width(made, (unsigned)made->size * CHAR_BIT, type.kind >= CXType_Char_S);
    if (made->kind == CTYPE_BOOL)
        made->max = 1;
    if (type.kind == CXType_Float || type.kind == CXType_Double)
        float_describe(made);
    made->is_character = made->kind == CTYPE_INTEGER && made->size == 1;
    map_put(&types->builtins, key, made);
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
        PUSH(arena, reader->record->enumerators, (Enumerator){cursor_name(arena, cursor), value});
    }
    return CXChildVisit_Continue;
}

static CType *read_enum(CTypes *types, CXType type, CXCursor declaration)
{
    CXType integer = clang_getCanonicalType(clang_getEnumDeclIntegerType(declaration));
    CType *underlying = read_builtin(types, integer);
    CType *made = ctype_new(types, underlying->kind, type);
    made->origin = origin_new(types->arena, declaration);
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

static CType *read_tagged(TypeReader *reader, CXType type)
{
    CXCursor declaration = clang_getTypeDeclaration(type);
    if (type.kind == CXType_Enum)
        return read_enum(reader->types, type, declaration);
    bool is_union = declaration.kind == CXCursor_UnionDecl;
    CType *made = ctype_new(reader->types, is_union ? CTYPE_UNION : CTYPE_STRUCT, type);
    made->is_opaque = clang_Type_getSizeOf(type) < 0 && !is_known_source(made->name);
    made->is_stream = string_equal(made->name, "struct _IO_FILE");
    made->is_source = made->is_opaque || is_known_source(made->name);
    if (!made->is_source)
        PUSH(reader->types->arena, reader->unread, (Unread){made, type});
    return made;
}

static CType *read_declared(TypeReader *reader, CXType type)
{
    CTypes *types = reader->types;
    void **slot = declaration_slot(&types->declarations, clang_getTypeDeclaration(type));
    if (!*slot)
        *slot = match_type(types, type);
    if (!*slot) {
        *slot = read_tagged(reader, type);
        PUSH(types->arena, types->tagged, (Tagged){type, *slot});
    }
    return *slot;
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
    case CXType_Atomic: {
        CType *plain = read_type(reader, clang_Type_getValueType(type), depth + 1);
        return ctype_is_integer(plain) || plain->kind == CTYPE_POINTER ? plain
                                                                       : read_builtin(types, type);
    }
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
    types->has_wide_bit_field |= width > types->int_type->size * CHAR_BIT;
    return type;
}

static enum CXVisitorResult add_member(CXCursor field, CXClientData data)
{
    TypeReader *reader = data;
    Arena *arena = reader->types->arena;
    CXType declared = clang_getCursorType(field);
    Member *member = NEW(arena, Member);
    *member = (Member){.name = cursor_name(arena, field),
                       .type_name = take_string(arena, clang_getTypeSpelling(declared)),
                       .type = read_type(reader, declared, 0),
                       .owner = reader->record,
                       .index = reader->record->members.count,

                       .bit_width = clang_Cursor_isBitField(field)
                                        ? (unsigned)clang_getFieldDeclBitWidth(field)
                                        : 0,
                       .origin = origin_new(arena, field)};
    if (strpbrk(member->name, "( "))
        member->name = "";
    if (clang_Cursor_isBitField(field) && !*member->name)
        return CXVisit_Continue;
    if (member->bit_width && member->type->kind == CTYPE_INTEGER)
        member->type = bit_field_type(reader->types, member->type, member->bit_width);
    PUSH(arena, reader->record->members, member);
    return CXVisit_Continue;
}

/* Each use of a struct's member counts, so the number can grow exponentially with the text. */
static size_t count_parts(CType *type, size_t depth)
{
    while (type->kind == CTYPE_ARRAY)
        type = type->target;
    if (type->parts || depth > MAX_STRUCT_PARTS)
        return type->parts ? type->parts : depth;
    size_t parts = 1;
    EACH(member, type->members)
        parts += parts > MAX_STRUCT_PARTS ? 0 : count_parts((*member)->type, depth + 1);
    return type->parts = parts;
}

/* False if libclang cannot lay the record out. */
static bool read_offsets(CType *record)
{
    EACH(member, record->members) {
        long long bits = clang_Cursor_getOffsetOfField((*member)->origin->cursor);
        if (bits < 0)
            return false;
        (*member)->offset = bits / CHAR_BIT;
        (*member)->first_bit = (unsigned)(bits % CHAR_BIT);
    }
    return true;
}

/* libclang walks all the parts of a record to give one offset, so they are counted first. */
static void finish_record(CType *record)
{
    if (count_parts(record, 0) > MAX_STRUCT_PARTS || !read_offsets(record)) {
        record->kind = CTYPE_OTHER;
        record->members.count = 0;
    }
}

CType *ctype_of(CTypes *types, CXType type)
{
    TypeReader reader = {.types = types};
    CType *result = read_type(&reader, type, 0);
    for (size_t i = 0; i < reader.unread.count; i++) {
        reader.record = reader.unread.items[i].record;
        clang_Type_visitFields(reader.unread.items[i].type, add_member, &reader);
    }
    EACH(read, reader.unread)
        finish_record(read->record);
    return result;
}
