#include "c/cursors.h"

#include <string.h>

typedef struct Slot {
    CXCursor declaration;
    void *content;
    struct Slot *next;
} Slot;

void **declaration_slot(Map *table, CXCursor declaration)
{
    declaration = clang_getCanonicalCursor(declaration);
    const void *key = map_number_key(clang_hashCursor(declaration));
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

const char *cursor_name(Arena *arena, CXCursor cursor)
{
    return take_string(arena, clang_getCursorSpelling(cursor));
}

typedef struct Children {
    Arena *arena;
    bool only_expressions;
    Cursors found;
} Children;

static enum CXChildVisitResult add_child(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Children *children = data;
    if (children->only_expressions ? clang_isExpression(cursor.kind)
                                   : !clang_isPreprocessing(cursor.kind))
        PUSH(children->arena, children->found, cursor);
    return CXChildVisit_Continue;
}

Cursors cursor_children(Arena *arena, CXCursor cursor)
{
    Children children = {.arena = arena};
    clang_visitChildren(cursor, add_child, &children);
    return children.found;
}

Cursors cursor_operands(Arena *arena, CXCursor cursor)
{
    Children children = {.arena = arena, .only_expressions = true};
    clang_visitChildren(cursor, add_child, &children);
    return children.found;
}

bool cursor_has_attribute(Arena *arena, CXCursor declaration, const char *text)
{
    if (!clang_Cursor_hasAttrs(declaration))
        return false;
    CXPrintingPolicy policy = clang_getCursorPrintingPolicy(declaration);
    clang_PrintingPolicy_setProperty(policy, CXPrintingPolicy_TerseOutput, true);
    clang_PrintingPolicy_setProperty(policy, CXPrintingPolicy_SuppressInitializers, true);
    const char *printed = take_string(arena, clang_getCursorPrettyPrinted(declaration, policy));
    clang_PrintingPolicy_dispose(policy);
    if (*text == '_')
        return strstr(printed, text);
    static const char *const openings[] = {"__attribute__((", "[[", "[[gnu::"};
    for (size_t i = 0; i < COUNT_OF(openings); i++)
        if (strstr(printed, string_format(arena, "%s%s", openings[i], text)))
            return true;
    return false;
}

/* libclang crashes on some lists of initializers. */
bool cursor_integer(CXCursor cursor, Wide *value)
{
    if (cursor.kind == CXCursor_InitListExpr)
        return false;
    CXEvalResult result = clang_Cursor_Evaluate(cursor);
    bool is_integer = result && clang_EvalResult_getKind(result) == CXEval_Int;
    if (is_integer)
        *value = clang_EvalResult_isUnsignedInt(result)
                     ? (Wide)clang_EvalResult_getAsUnsigned(result)
                     : (Wide)clang_EvalResult_getAsLongLong(result);
    if (result)
        clang_EvalResult_dispose(result);
    return is_integer;
}

CXType cursor_function_type(CXCursor declaration)
{
    if (declaration.kind != CXCursor_TypedefDecl)
        return clang_getCursorType(declaration);
    CXType type = clang_getTypedefDeclUnderlyingType(declaration);
    type = type.kind == CXType_Pointer ? clang_getPointeeType(type) : type;
    return clang_getCanonicalType(type).kind == CXType_FunctionProto
               ? type
               : (CXType){.kind = CXType_Invalid};
}

Cursors cursor_parameters(Arena *arena, CXCursor declaration)
{
    Cursors parameters = {0};
    for (int i = 0; i < clang_Cursor_getNumArguments(declaration); i++)
        PUSH(arena, parameters, clang_Cursor_getArgument(declaration, (unsigned)i));
    Cursors children = declaration.kind == CXCursor_TypedefDecl
                           ? cursor_children(arena, declaration)
                           : (Cursors){0};
    EACH(child, children)
        if (child->kind == CXCursor_ParmDecl)
            PUSH(arena, parameters, *child);
    return parameters;
}

Cursors function_typedefs(Arena *arena, CXType type)
{
    Cursors found = {0};
    for (bool is_behind_pointer = false;;) {
        CXCursor declaration = clang_getTypeDeclaration(type);
        if (declaration.kind == CXCursor_TypedefDecl) {
            PUSH(arena, found, declaration);
            type = clang_getTypedefDeclUnderlyingType(declaration);
        } else if (type.kind == CXType_Pointer && !is_behind_pointer) {
            is_behind_pointer = true;
            type = clang_getPointeeType(type);
        } else {
            return clang_getCanonicalType(type).kind == CXType_FunctionProto ? found : (Cursors){0};
        }
    }
}
