#include "c/lower/source/match_type.h"

#include <string.h>

typedef struct Comparison {
    Arena *arena;
    int parts_left; /* after these, the types are taken to differ */
} Comparison;

static bool are_alike(Comparison *comparison, CXType a, CXType b, bool is_by_name);

/* A type with no name is spelt with its place, whose path depends on how the header was found. */
static const char *tag_of(Arena *arena, CXType type)
{
    const char *spelling =
        take_string(arena, clang_getTypeSpelling(clang_getUnqualifiedType(type)));
    if (!strchr(spelling, '('))
        return spelling;
    unsigned line = 0, column = 0;
    clang_getFileLocation(clang_getCursorLocation(clang_getTypeDeclaration(type)), NULL, &line,
                          &column, NULL);
    return string_format(arena, "%u:%u", line, column);
}

typedef struct Fields {
    Arena *arena;
    Cursors found;
} Fields;

static enum CXVisitorResult add_field(CXCursor field, CXClientData data)
{
    Fields *fields = data;
    PUSH(fields->arena, fields->found, field);
    return CXVisit_Continue;
}

static Cursors parts_of(Arena *arena, CXType type)
{
    if (type.kind == CXType_Enum)
        return cursor_children(arena, clang_getTypeDeclaration(type));
    Fields fields = {.arena = arena};
    clang_Type_visitFields(type, add_field, &fields);
    return fields.found;
}

static bool parts_are_alike(Comparison *comparison, CXCursor a, CXCursor b)
{
    const char *name = cursor_name(comparison->arena, a);
    if (a.kind != b.kind ||
        (!strchr(name, '(') && !string_equal(name, cursor_name(comparison->arena, b))))
        return false;
    if (a.kind != CXCursor_FieldDecl)
        return clang_getEnumConstantDeclValue(a) == clang_getEnumConstantDeclValue(b);
    return are_alike(comparison, clang_getCursorType(a), clang_getCursorType(b), false) &&
           clang_getFieldDeclBitWidth(a) == clang_getFieldDeclBitWidth(b) &&
           clang_Cursor_getOffsetOfField(a) == clang_Cursor_getOffsetOfField(b);
}

static bool have_same_layout(Comparison *comparison, CXType a, CXType b)
{
    Cursors first = parts_of(comparison->arena, a), second = parts_of(comparison->arena, b);
    if (first.count != second.count || clang_Type_getSizeOf(a) != clang_Type_getSizeOf(b))
        return false;
    for (size_t i = 0; i < first.count; i++)
        if (!parts_are_alike(comparison, first.items[i], second.items[i]))
            return false;
    return true;
}

/* Behind a pointer the name is enough: an access through it compares the layouts then. */
static bool are_alike(Comparison *comparison, CXType a, CXType b, bool is_by_name)
{
    a = clang_getCanonicalType(a);
    b = clang_getCanonicalType(b);
    if (a.kind != b.kind || comparison->parts_left-- < 0)
        return false;
    if (a.kind == CXType_Pointer)
        return are_alike(comparison, clang_getPointeeType(a), clang_getPointeeType(b), true);
    if (clang_getArrayElementType(a).kind != CXType_Invalid)
        return clang_getArraySize(a) == clang_getArraySize(b) &&
               are_alike(comparison, clang_getArrayElementType(a), clang_getArrayElementType(b),
                         is_by_name);
    if (a.kind != CXType_Record && a.kind != CXType_Enum)
        return true;
    return string_equal(tag_of(comparison->arena, a), tag_of(comparison->arena, b)) &&
           (is_by_name || have_same_layout(comparison, a, b));
}

static CXTranslationUnit tree_of(CXType type)
{
    return clang_Cursor_getTranslationUnit(clang_getTypeDeclaration(type));
}

CType *match_type(CTypes *types, CXType type)
{
    Arena *scratch = arena_new();
    CType *found = NULL;
    CXTranslationUnit tree = tree_of(type);
    EACH(known, types->tagged)
        if (!found && tree_of(known->declared) != tree &&
            are_alike(&(Comparison){scratch, MAX_STRUCT_PARTS}, known->declared, type, false))
            found = known->type;
    arena_free(scratch);
    return found;
}
