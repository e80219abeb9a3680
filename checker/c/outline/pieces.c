#include "c/outline/pieces.h"

#include <string.h>

#include "base/text.h"

enum { DEEPEST_PIECE = 200 };

static PieceKind kind_of(enum CXCursorKind kind)
{
    static const struct {
        enum CXCursorKind cursor;
        PieceKind piece;
    } kinds[] = {
        {CXCursor_FunctionDecl, PIECE_FUNCTION},
        {CXCursor_EnumConstantDecl, PIECE_DEFINITION},
        {CXCursor_VarDecl, PIECE_VARIABLE},
        {CXCursor_ParmDecl, PIECE_VARIABLE},
        {CXCursor_CompoundStmt, PIECE_BLOCK},
        {CXCursor_DeclStmt, PIECE_DECLARATION},
        {CXCursor_IfStmt, PIECE_IF},
        {CXCursor_ForStmt, PIECE_LOOP},
        {CXCursor_WhileStmt, PIECE_LOOP},
        {CXCursor_DoStmt, PIECE_LOOP},
        {CXCursor_SwitchStmt, PIECE_SWITCH},
        {CXCursor_CaseStmt, PIECE_LABEL},
        {CXCursor_DefaultStmt, PIECE_LABEL},
        {CXCursor_LabelStmt, PIECE_LABEL},
        {CXCursor_BreakStmt, PIECE_JUMP},
        {CXCursor_ContinueStmt, PIECE_JUMP},
        {CXCursor_GotoStmt, PIECE_JUMP},
        {CXCursor_ReturnStmt, PIECE_RETURN},
        {CXCursor_IntegerLiteral, PIECE_NUMBER},
        {CXCursor_CharacterLiteral, PIECE_NUMBER},
        {CXCursor_StringLiteral, PIECE_STRING},
        {CXCursor_DeclRefExpr, PIECE_NAME},
        {CXCursor_MemberRefExpr, PIECE_MEMBER},
        {CXCursor_ArraySubscriptExpr, PIECE_ELEMENT},
        {CXCursor_CallExpr, PIECE_CALL},
        {CXCursor_CStyleCastExpr, PIECE_CAST},
        {CXCursor_ParenExpr, PIECE_PARENTHESES},
        {CXCursor_UnaryOperator, PIECE_UNARY},
        {CXCursor_BinaryOperator, PIECE_BINARY},
        {CXCursor_CompoundAssignOperator, PIECE_BINARY},
        {CXCursor_ConditionalOperator, PIECE_CONDITIONAL},
        {CXCursor_InitListExpr, PIECE_LIST},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i].cursor == kind)
            return kinds[i].piece;
    return clang_isExpression(kind) ? PIECE_EXPRESSION : PIECE_OTHER;
}

static PieceType type_of(Outliner *outliner, CXType spelt)
{
    PieceType type = {.name = take_string(outliner->arena, clang_getTypeSpelling(spelt))};
    if (string_starts_with(type.name, "typeof(") && string_ends_with(type.name, ")"))
        type.name = string_slice(outliner->arena, type.name + strlen("typeof("),
                                 strlen(type.name) - strlen("typeof()"));
    CXType real = clang_getCanonicalType(spelt);
    if (real.kind == CXType_Enum)
        real = clang_getCanonicalType(clang_getEnumDeclIntegerType(clang_getTypeDeclaration(real)));
    bool is_unsigned = real.kind >= CXType_Bool && real.kind <= CXType_ULongLong;
    bool is_signed = real.kind >= CXType_Char_S && real.kind <= CXType_LongLong;
    if (string_starts_with(type.name, "const "))
        type.name += strlen("const ");
    if (!is_unsigned && !is_signed)
        return type;
    unsigned bits = real.kind == CXType_Bool ? 1 : 8 * (unsigned)clang_Type_getSizeOf(real);
    type.is_integer = true;
    type.min = is_signed ? -wide_power(bits - 1) : 0;
    type.max = wide_power(bits - is_signed) - 1;
    return type;
}

NamedNumbers enumerators_of(Outliner *outliner, CXCursor enumeration)
{
    NamedNumbers numbers = {0};
    Cursors children = cursor_children(outliner->arena, enumeration);
    EACH(child, children)
        if (child->kind == CXCursor_EnumConstantDecl)
            PUSH(outliner->arena, numbers,
                 (NamedNumber){cursor_name(outliner->arena, *child),
                               clang_getEnumConstantDeclValue(*child)});
    return numbers;
}

static void resolve_name(Outliner *outliner, Piece *piece, CXCursor cursor)
{
    CXCursor named = clang_getCursorReferenced(cursor);
    if (named.kind == CXCursor_EnumConstantDecl)
        piece->siblings = enumerators_of(outliner, clang_getCursorSemanticParent(named));
    for (size_t i = 0; i < outliner->declared.count; i++)
        if (clang_equalCursors(outliner->declared.items[i], named))
            piece->declaration = outliner->declarations.items[i];
}

TypedNames members_of(Outliner *outliner, CXCursor record)
{
    TypedNames members = {0};
    Cursors declared = cursor_children(outliner->arena, record);
    EACH(field, declared)
        if (field->kind == CXCursor_FieldDecl)
            PUSH(outliner->arena, members,
                 (TypedName){cursor_name(outliner->arena, *field),
                             type_of(outliner, clang_getCursorType(*field))});
    return members;
}

static const char *name_of(Outliner *outliner, PieceKind kind, CXCursor cursor)
{
    if (kind == PIECE_BINARY)
        return take_string(outliner->arena, clang_getBinaryOperatorKindSpelling(
                                                clang_getCursorBinaryOperatorKind(cursor)));
    if (kind == PIECE_UNARY)
        return take_string(outliner->arena, clang_getUnaryOperatorKindSpelling(
                                                clang_getCursorUnaryOperatorKind(cursor)));
    return cursor_name(outliner->arena, cursor);
}

static Piece *piece_new(Outliner *outliner, PieceKind kind, CXCursor cursor, Place place)
{
    Piece *piece = NEW(outliner->arena, Piece);
    CXType type =
        kind == PIECE_FUNCTION ? clang_getCursorResultType(cursor) : clang_getCursorType(cursor);
    *piece = (Piece){.kind = kind,
                     .file = outliner->file,
                     .start = place.start,
                     .end = place.end,
                     .name = name_of(outliner, kind, cursor),
                     .type = type_of(outliner, type)};
    if (kind >= PIECE_MACRO && piece->type.is_integer)
        piece->is_constant = cursor_integer(cursor, &piece->value);
    if (kind == PIECE_NAME)
        resolve_name(outliner, piece, cursor);
    if (kind == PIECE_MEMBER)
        piece->fellows =
            members_of(outliner, clang_getCursorSemanticParent(clang_getCursorReferenced(cursor)));
    if (kind == PIECE_VARIABLE) {
        PUSH(outliner->arena, outliner->declared, cursor);
        PUSH(outliner->arena, outliner->declarations, piece);
    }
    return piece;
}

static void adopt(Outliner *outliner, Piece *parent, Piece *child)
{
    child->parent = parent;
    PUSH(outliner->arena, parent->children, child);
}

/* The use of a macro among the arguments of another, if `place` starts one. */
static const Place *inner_macro(const Outliner *outliner, Place place)
{
    EACH(macro, outliner->macros)
        if (macro->start == place.start)
            return macro;
    return NULL;
}

static void adopt_arguments(Outliner *outliner, Piece *macro, CXCursor cursor, int depth)
{
    PieceKind kind = kind_of(cursor.kind);
    Place place = syntax_place(outliner->syntax, cursor);
    bool is_new = place.start > macro->start && place.end < macro->end;
    EACH(known, macro->children)
        is_new &= (*known)->start != place.start;
    const Place *inner = is_new ? inner_macro(outliner, place) : NULL;
    if (is_new && (kind == PIECE_NAME || kind == PIECE_NUMBER))
        adopt(outliner, macro,
              piece_new(outliner, inner ? PIECE_MACRO : kind, cursor, inner ? *inner : place));
    if (kind == PIECE_CALL)
        PUSH(outliner->arena, macro->calls, name_of(outliner, kind, cursor));
    Cursors children = cursor_children(outliner->arena, cursor);
    EACH(child, children)
        if (depth < DEEPEST_PIECE)
            adopt_arguments(outliner, macro, *child, depth + 1);
}

/* Widens `*place` to whole uses of macros. True if it lies within one. */
static bool snap_to_macros(const Outliner *outliner, Place *place)
{
    bool is_within = false;
    EACH(macro, outliner->macros) {
        bool has_start = macro->start <= place->start && place->start < macro->end;
        bool has_end = macro->start <= place->end && place->end <= macro->end;
        is_within |= has_start && has_end;
        place->start = has_start ? macro->start : place->start;
        place->end = has_end && (has_start || place->end > macro->start) ? macro->end : place->end;
    }
    return is_within;
}

static void name_members(Outliner *outliner, Piece *list, CXCursor cursor, Cursors items)
{
    CXCursor record = clang_getTypeDeclaration(clang_getCanonicalType(clang_getCursorType(cursor)));
    list->fellows = members_of(outliner, record);
    for (size_t i = 0; i < list->children.count; i++) {
        Piece *item = list->children.items[i];
        Cursors parts = cursor_children(outliner->arena, items.items[i]);
        bool is_designated = parts.count > 1 && parts.items[0].kind == CXCursor_MemberRef;
        if (is_designated && item->children.count == 1) {
            item = list->children.items[i] = item->children.items[0];
            item->parent = list;
        }
        if (is_designated) {
            CXCursor field = parts.items[parts.count - 2];
            item->member = cursor_name(outliner->arena, field);
            item->member_type = type_of(outliner, clang_getCursorType(field));
        } else if (i < list->fellows.count) {
            item->member = list->fellows.items[i].name;
            item->member_type = list->fellows.items[i].type;
        }
    }
}

static Piece *read_piece(Outliner *outliner, CXCursor cursor, int depth)
{
    Cursors all = cursor_children(outliner->arena, cursor), children = {0};
    EACH(child, all)
        if (!clang_isReference(child->kind) && !clang_isAttribute(child->kind))
            PUSH(outliner->arena, children, *child);
    Place place = syntax_place(outliner->syntax, cursor);
    bool is_implicit =
        cursor.kind == CXCursor_UnexposedExpr && all.count == 1 && children.count == 1;
    if (is_implicit && depth < DEEPEST_PIECE)
        return read_piece(outliner, children.items[0], depth + 1);
    if (snap_to_macros(outliner, &place)) {
        Piece *macro = piece_new(outliner, PIECE_MACRO, cursor, place);
        adopt_arguments(outliner, macro, cursor, depth);
        return macro;
    }
    Piece *piece = piece_new(outliner, kind_of(cursor.kind), cursor, place);
    if (depth >= DEEPEST_PIECE)
        piece->kind = piece->kind >= PIECE_MACRO ? PIECE_EXPRESSION : PIECE_OTHER;
    else
        EACH(child, children)
            adopt(outliner, piece, read_piece(outliner, *child, depth + 1));
    if (piece->kind == PIECE_LIST)
        name_members(outliner, piece, cursor, children);
    return piece;
}

Piece *piece_of(Outliner *outliner, CXCursor cursor)
{
    Piece *piece = read_piece(outliner, cursor, 0);
    return piece->kind == PIECE_MACRO ? NULL : piece;
}

Piece *piece_of_signature(Outliner *outliner, CXCursor function)
{
    Piece *piece = piece_new(outliner, PIECE_FUNCTION, function, (Place){0});
    for (int i = 0; i < clang_Cursor_getNumArguments(function); i++)
        adopt(outliner, piece,
              piece_new(outliner, PIECE_VARIABLE, clang_Cursor_getArgument(function, (unsigned)i),
                        (Place){0}));
    return piece;
}
