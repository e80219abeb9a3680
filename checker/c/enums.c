#include "c/enums.h"
#include "c/cursors.h"

typedef struct Scan {
    Syntax *syntax;
    Arena *arena;
    bool is_in_spec;
} Scan;

static CXCursor without_conversions(Arena *arena, CXCursor expression)
{
    while (expression.kind == CXCursor_UnexposedExpr || expression.kind == CXCursor_ParenExpr ||
           expression.kind == CXCursor_CStyleCastExpr ||
           (expression.kind == CXCursor_UnaryOperator &&
            clang_getCursorUnaryOperatorKind(expression) == CXUnaryOperator_Not)) {
        Cursors operands = cursor_operands(arena, expression);
        if (!operands.count)
            break;
        expression = operands.items[operands.count - 1];
    }
    return expression;
}

/* The enum that an operand is a variable or a constant of, or the null cursor. */
static CXCursor enum_of(CXCursor operand, bool *is_enumerator)
{
    CXCursor named = clang_getCursorReferenced(operand);
    *is_enumerator =
        operand.kind == CXCursor_DeclRefExpr && named.kind == CXCursor_EnumConstantDecl;
    if (*is_enumerator)
        return clang_getCursorSemanticParent(named);
    CXType type = clang_getCanonicalType(clang_getCursorType(operand));
    return type.kind == CXType_Enum ? clang_getTypeDeclaration(type) : clang_getNullCursor();
}

static bool has_single_bits(Arena *arena, CXCursor declaration)
{
    Cursors enumerators = cursor_children(arena, declaration);
    EACH(enumerator, enumerators) {
        unsigned long long value = enumerator->kind == CXCursor_EnumConstantDecl
                                       ? clang_getEnumConstantDeclUnsignedValue(*enumerator)
                                       : 0;
        if (value & (value - 1))
            return false;
    }
    return true;
}

static void note_operands(Scan *scan, Cursors operands)
{
    CXCursor enums[2];
    bool is_enumerator[2];
    for (size_t i = 0; i < COUNT_OF(enums); i++)
        enums[i] = enum_of(without_conversions(scan->arena, operands.items[i]), &is_enumerator[i]);
    for (size_t i = 0; i < COUNT_OF(enums); i++)
        if (!clang_Cursor_isNull(enums[i]) &&
            (scan->is_in_spec || clang_equalCursors(enums[0], enums[1]) ||
             has_single_bits(scan->arena, enums[i]) ||
             (is_enumerator[i] && !cursor_integer(operands.items[1 - i], &(Wide){0}))))
            *declaration_slot(&scan->syntax->flag_enums, enums[i]) = scan->syntax;
}

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData data)
{
    Scan *scan = data;
    if (parent.kind == CXCursor_TranslationUnit) {
        if (!clang_isDeclaration(cursor.kind) ||
            clang_Location_isInSystemHeader(clang_getCursorLocation(cursor)))
            return CXChildVisit_Continue;
        scan->is_in_spec = false;
        EACH(spec, scan->syntax->specs)
            scan->is_in_spec |= clang_equalCursors(spec->scope, cursor) != 0;
    }
    bool is_binary =
        cursor.kind == CXCursor_BinaryOperator || cursor.kind == CXCursor_CompoundAssignOperator;
    enum CXBinaryOperatorKind op =
        is_binary ? clang_getCursorBinaryOperatorKind(cursor) : CXBinaryOperator_Invalid;
    if (op == CXBinaryOperator_And || op == CXBinaryOperator_Or ||
        op == CXBinaryOperator_AndAssign || op == CXBinaryOperator_OrAssign)
        note_operands(scan, cursor_operands(scan->arena, cursor));
    return CXChildVisit_Recurse;
}

bool syntax_is_flag_enum(Syntax *syntax, CXType type)
{
    Arena *arena = syntax->unit->arena;
    type = clang_getCanonicalType(type);
    if (type.kind != CXType_Enum)
        return false;
    if (!syntax->flag_enums.arena) {
        syntax->flag_enums.arena = arena;
        Scan scan = {syntax, arena_new(), false};
        clang_visitChildren(clang_getTranslationUnitCursor(syntax->tree), visit, &scan);
        arena_free(scan.arena);
    }
    CXCursor declaration = clang_getTypeDeclaration(type);
    return *declaration_slot(&syntax->flag_enums, declaration) ||
           cursor_has_attribute(arena, declaration, "flag_enum");
}
