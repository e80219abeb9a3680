/* Layouts, as clang gives them for the target. */
#include <limits.h>
#include <string.h>

#include "c/enums.h"
#include "harness/builder.h"

/* For one offset, libclang walks all the members of all the structs inside. */
enum { LARGEST_RECORD = 1 << 22 };

static bool is_array(CXType canonical)
{
    return canonical.kind == CXType_ConstantArray || canonical.kind == CXType_IncompleteArray ||
           canonical.kind == CXType_VariableArray;
}

static bool is_integer(CXType canonical)
{
    return (canonical.kind >= CXType_Bool && canonical.kind <= CXType_Int128) ||
           canonical.kind == CXType_Enum;
}

static bool is_function(CXType canonical)
{
    return canonical.kind == CXType_FunctionProto || canonical.kind == CXType_FunctionNoProto;
}

/* What a pointer or an array holds, under the name that the user has for it. */
static CXType target_of(CXType type)
{
    for (;;) {
        CXType target = type.kind == CXType_Pointer ? clang_getPointeeType(type)
                                                    : clang_getArrayElementType(type);
        if (target.kind != CXType_Invalid)
            return target;
        CXType canonical = clang_getCanonicalType(type);
        if (clang_equalTypes(type, canonical))
            return target;
        type = type.kind == CXType_Elaborated ? clang_Type_getNamedType(type)
               : type.kind == CXType_Typedef
                   ? clang_getTypedefDeclUnderlyingType(clang_getTypeDeclaration(type))
                   : canonical;
    }
}

bool is_library_handle(Arena *arena, CXType type)
{
    static const char *const names[] = {"gamut_source", "theft", "_GRand", "gsl_rng", "_IO_FILE"};
    CXType target = clang_getCanonicalType(target_of(type));
    const char *name = cursor_name(arena, clang_getTypeDeclaration(target));
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (target.kind == CXType_Record && string_equal(name, names[i]))
            return true;
    return false;
}

static DataType *new_type(Builder *builder, DataKind kind, CXType type)
{
    long long size = clang_Type_getSizeOf(type);
    const char *name =
        take_string(builder->arena, clang_getTypeSpelling(clang_getUnqualifiedType(type)));
    if (strstr(name, "typeof"))
        name = take_string(builder->arena, clang_getTypeSpelling(clang_getUnqualifiedType(
                                               clang_getCanonicalType(type))));
    DataType *made = NEW(builder->arena, DataType);
    *made = (DataType){kind, name, .size = size > 0 ? (uint64_t)size : 0};
    return made;
}

static DataType *integer_type(Builder *builder, CXType type)
{
    DataType *made = new_type(builder, DATA_INTEGER, type);
    CXType canonical = clang_getCanonicalType(type);
    CXCursor declaration = clang_getTypeDeclaration(canonical);
    bool is_enum = canonical.kind == CXType_Enum;
    enum CXTypeKind kind =
        is_enum ? clang_getCanonicalType(clang_getEnumDeclIntegerType(declaration)).kind
                : canonical.kind;
    made->is_signed = kind >= CXType_Char_S;
    made->is_bool = kind == CXType_Bool;
    made->is_character = made->size == 1 && !made->is_bool && !is_enum;
    made->is_flags = syntax_is_flag_enum(builder->syntax, canonical);
    Cursors children = is_enum ? cursor_children(builder->arena, declaration) : (Cursors){0};
    EACH(child, children)
        if (child->kind == CXCursor_EnumConstantDecl)
            PUSH(builder->arena, made->enumerators,
                 (DataName){cursor_name(builder->arena, *child),
                            made->is_signed
                                ? (Wide)clang_getEnumConstantDeclValue(*child)
                                : (Wide)clang_getEnumConstantDeclUnsignedValue(*child)});
    return made;
}

static const Subject *spec_of_callback(Builder *builder, CXType type)
{
    Cursors names = function_typedefs(builder->arena, type);
    EACH(name, names)
        for (size_t i = 0; i < builder->all.count; i++)
            if (clang_equalCursors(builder->syntax->specs.items[i].function, *name))
                return builder->all.items[i];
    return NULL;
}

static uint64_t pointer_size(const Builder *builder)
{
    CXTargetInfo target = clang_getTranslationUnitTargetInfo(builder->syntax->tree);
    int width = clang_TargetInfo_getPointerWidth(target);
    clang_TargetInfo_dispose(target);
    return (uint64_t)width / CHAR_BIT;
}

static DataType *pointer_type(Builder *builder, CXType type, CXType target)
{
    DataType *made = new_type(builder, DATA_OPAQUE, type);
    CXType canonical = clang_getCanonicalType(target);
    made->size = pointer_size(builder);
    if (is_function(canonical)) {
        made->kind = DATA_FUNCTION;
        made->callback = spec_of_callback(builder, type);
    } else if (canonical.kind != CXType_Void && canonical.kind != CXType_VariableArray &&
               clang_Type_getSizeOf(canonical) >= 0 && !is_library_handle(builder->arena, type)) {
        made->kind = DATA_POINTER;
        made->element = data_type(builder, target);
    }
    return made;
}

typedef struct Fields {
    Arena *arena;
    Cursors all;
} Fields;

/* A bit-field with no name is padding. */
static enum CXVisitorResult add_field(CXCursor field, CXClientData data)
{
    Fields *fields = data;
    if (!clang_Cursor_isBitField(field) || *cursor_name(fields->arena, field))
        PUSH(fields->arena, fields->all, field);
    return CXVisit_Continue;
}

static bool is_ignored(const Builder *builder, CXCursor field)
{
    EACH(ignored, builder->spec->ignored)
        if (clang_equalCursors(*ignored, field))
            return true;
    return false;
}

static bool has_pointer(const DataType *type)
{
    EACH(member, type->members)
        if (has_pointer(member->type))
            return true;
    return type->kind == DATA_ARRAY ? has_pointer(type->element) : type->kind >= DATA_POINTER;
}

/* Which member is the tag is part of the spec language: see "The value" in docs/specs.md. */
static size_t tag_beside(const DataType *record, size_t alternatives)
{
    size_t best = SIZE_MAX;
    int best_rank = 0;
    for (size_t i = 0; i < record->members.count; i++) {
        const DataMember *member = &record->members.items[i];
        bool says_so = strcasestr(member->name, "tag") || strcasestr(member->name, "kind") ||
                       strcasestr(member->name, "type") || strcasestr(member->name, "which");
        int rank = member->type->kind != DATA_INTEGER
                       ? 0
                       : 1 + 2 * says_so + (member->type->enumerators.count > 0);
        if (member->type->kind == DATA_UNION && i != alternatives)
            return SIZE_MAX;
        if (rank > best_rank || (rank && rank == best_rank && i < alternatives)) {
            best = i;
            best_rank = rank;
        }
    }
    return best;
}

/* With no tag, a union is the first member that spans it. It is omitted if that says too little. */
static void settle_plain_union(Builder *builder, DataType *type)
{
    for (size_t i = 0; i < type->members.count && !type->variants.count; i++) {
        const DataType *member = type->members.items[i].type;
        const DataType *scalar = member->kind == DATA_ARRAY ? member->element : member;
        if (member->size == type->size && !type->members.items[i].bit_width &&
            scalar->kind == DATA_INTEGER && !scalar->is_bool && !scalar->enumerators.count &&
            !has_pointer(type))
            PUSH(builder->arena, type->variants, (DataVariant){.member = i});
    }
    if (!type->variants.count)
        type->kind = DATA_OMITTED;
}

static void tag_unions(Builder *builder, RecordUse *use, Cursors fields)
{
    DataType *record = use->type;
    for (size_t i = 0; i < fields.count; i++) {
        DataMember *member = &record->members.items[i];
        CXCursor declaration =
            clang_getTypeDeclaration(clang_getCanonicalType(clang_getCursorType(fields.items[i])));
        size_t tag = declaration.kind == CXCursor_UnionDecl && member->type->members.count
                         ? tag_beside(record, i)
                         : SIZE_MAX;
        if (tag == SIZE_MAX)
            continue;
        member->type = arena_copy(builder->arena, member->type, 1, sizeof *member->type);
        member->type->kind = DATA_UNION;
        member->type->tag = &record->members.items[tag];
        member->type->variants = (__typeof__(member->type->variants)){0};
        use->is_guessed |= !find_variants(builder, member->type, declaration, fields.items[tag]);
    }
}

static DataType *record_type(Builder *builder, CXType type)
{
    Arena *arena = builder->arena;
    CXType canonical = clang_getCanonicalType(type);
    CXCursor declaration = clang_getTypeDeclaration(canonical);
    RecordUse **known = (RecordUse **)declaration_slot(&builder->records, declaration);
    RecordUse *use = *known = *known ? *known : NEW(arena, RecordUse);
    if (use->places++)
        return use->type;
    DataType *made = use->type =
        new_type(builder, declaration.kind == CXCursor_UnionDecl ? DATA_UNION : DATA_RECORD, type);
    map_put(&builder->uses, made, use);
    Fields fields = {.arena = arena};
    clang_Type_visitFields(canonical, add_field, &fields);
    EACH(field, fields.all) {
        CXType own = clang_getCursorType(*field);
        const char *name = cursor_name(arena, *field);
        DataMember member = {
            strchr(name, '(') ? "" : name,
            is_ignored(builder, *field) ? new_type(builder, DATA_OMITTED, own)
                                        : data_type(builder, own),
            (uint64_t)clang_Cursor_getOffsetOfField(*field),
            clang_Cursor_isBitField(*field) ? (unsigned)clang_getFieldDeclBitWidth(*field) : 0};
        member.type->is_ignored = is_ignored(builder, *field);
        if (member.type->is_ignored && is_integer(clang_getCanonicalType(own)))
            member.type->as_argument = integer_type(builder, own);
        PUSH(arena, made->members, member);
    }
    if (made->kind == DATA_UNION)
        settle_plain_union(builder, made);
    else
        tag_unions(builder, use, fields.all);
    return made;
}

DataType *data_type(Builder *builder, CXType type)
{
    CXType canonical = clang_getCanonicalType(type);
    if (is_integer(canonical))
        return integer_type(builder, type);
    if (canonical.kind == CXType_Float || canonical.kind == CXType_Double)
        return new_type(builder, DATA_FLOAT, type);
    if (canonical.kind == CXType_Pointer)
        return pointer_type(builder, type, target_of(type));
    if (canonical.kind == CXType_Record && clang_Type_getSizeOf(canonical) <= LARGEST_RECORD)
        return record_type(builder, type);
    if (!is_array(canonical))
        return new_type(builder, DATA_OMITTED, type);
    DataType *made = new_type(builder, DATA_ARRAY, type);
    made->element = data_type(builder, target_of(type));
    made->length =
        canonical.kind == CXType_ConstantArray ? (uint64_t)clang_getArraySize(canonical) : 0;
    return made;
}

DataType *parameter_type(Builder *builder, CXType type)
{
    CXType canonical = clang_getCanonicalType(type);
    if (is_array(canonical) || is_function(canonical))
        return pointer_type(builder, type, is_array(canonical) ? target_of(type) : type);
    return data_type(builder, type);
}

static void note_omitted_parts(Builder *builder, const DataType *type, Map *seen)
{
    Subject *subject = builder->subject;
    if (type->is_ignored || map_get(seen, type))
        return;
    map_put(seen, type, builder);
    const RecordUse *use = map_get(&builder->uses, type);
    subject->is_guessed |= use && use->is_guessed;
    if (type->kind > DATA_POINTER ||
        (type->kind == DATA_ARRAY && !type->length && !has_extent(type))) {
        subject->omitted = string_format(builder->arena, "a `%s` in the value", type->name);
        return;
    }
    EACH(member, type->members)
        note_omitted_parts(builder, member->type, seen);
    if (type->element)
        note_omitted_parts(builder, type->element, seen);
}

void note_omissions(Builder *builder)
{
    Map seen = {.arena = builder->arena};
    EACH(slot, builder->subject->slots) {
        if (slot->role == SLOT_OUTPUT || slot->role == SLOT_VALUE)
            note_omitted_parts(builder, slot->type, &seen);
        else if (slot->role == SLOT_ARGUMENT && slot->type->kind == DATA_OMITTED)
            build_obstacle(
                builder, builder->subject->place,
                string_format(builder->arena, "an argument of the type `%s`", slot->type->name));
    }
}
