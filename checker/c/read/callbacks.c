#include "c/read/callbacks.h"

typedef struct Search {
    Arena *arena;
    CXCursor type_name;
    Cursors found;
} Search;

/* Goes through casts, `&` and the arms of `?:`. */
static void add_functions(Search *search, CXCursor value)
{
    if (value.kind == CXCursor_DeclRefExpr &&
        clang_getCursorReferenced(value).kind == CXCursor_FunctionDecl)
        PUSH(search->arena, search->found, value);
    Cursors operands =
        value.kind == CXCursor_CallExpr ? (Cursors){0} : cursor_operands(search->arena, value);
    for (size_t i = value.kind == CXCursor_ConditionalOperator; i < operands.count; i++)
        add_functions(search, operands.items[i]);
}

static void note_passing(Search *search, CXType wanted, CXCursor value)
{
    Cursors names = function_typedefs(search->arena, wanted);
    EACH(name, names)
        if (clang_equalCursors(*name, search->type_name))
            add_functions(search, value);
}

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData data)
{
    Search *search = data;
    if (parent.kind == CXCursor_TranslationUnit &&
        clang_Location_isInSystemHeader(clang_getCursorLocation(cursor)))
        return CXChildVisit_Continue;
    if (cursor.kind == CXCursor_CallExpr) {
        Cursors parameters = cursor_parameters(search->arena, clang_getCursorReferenced(cursor));
        for (int i = 0; i < clang_Cursor_getNumArguments(cursor) && (size_t)i < parameters.count;
             i++)
            note_passing(search, clang_getCursorType(parameters.items[i]),
                         clang_Cursor_getArgument(cursor, (unsigned)i));
    } else if (cursor.kind == CXCursor_VarDecl) {
        note_passing(search, clang_getCursorType(cursor),
                     clang_Cursor_getVarDeclInitializer(cursor));
    } else if (cursor.kind == CXCursor_BinaryOperator &&
               clang_getCursorBinaryOperatorKind(cursor) == CXBinaryOperator_Assign) {
        Cursors sides = cursor_operands(search->arena, cursor);
        note_passing(search, clang_getCursorType(sides.items[0]), sides.items[1]);
    }
    return CXChildVisit_Recurse;
}

Cursors functions_passed_as(Arena *arena, CXCursor type_name)
{
    Search search = {.arena = arena, .type_name = type_name};
    clang_visitChildren(clang_getTranslationUnitCursor(clang_Cursor_getTranslationUnit(type_name)),
                        visit, &search);
    return search.found;
}
