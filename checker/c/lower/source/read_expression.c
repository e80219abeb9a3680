#include <string.h>

#include "c/lower/source/read.h"

enum { QUANTIFIER_CHILDREN = 5 };

/* libclang shows a parameter that is declared as an array with that type, and so too the
 * expressions that take their type from it. */
static CType *decayed(TreeReader *reader, CType *type)
{
    return ctype_decayed(&reader->program->types, type);
}

static Node *read_reference(TreeReader *reader, CXCursor cursor, CType *type)
{
    Program *program = reader->program;
    CXCursor declaration = clang_getCursorReferenced(cursor);
    if (declaration.kind == CXCursor_FunctionDecl) {
        Node *node = node_new(program, NODE_FUNCTION, decayed(reader, type), cursor);
        node->routine = program_routine(program, declaration);
        return node;
    }
    if (declaration.kind != CXCursor_VarDecl && declaration.kind != CXCursor_ParmDecl)
        return read_constant(reader, cursor, type, "a name of an unknown kind");
    Variable *variable = program_variable(program, declaration);
    Node *node = node_new(program, NODE_VARIABLE, variable->type, cursor);
    node->variable = variable;
    return node;
}

static Node *read_call(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands)
{
    Node *call = node_new(reader->program, NODE_CALL, type, cursor);
    /* These take a `va_list` by reference, so it is not read. */
    if (string_starts_with(cursor_name(reader->arena, cursor), "__builtin_va_"))
        operands.count = 1;
    EACH(operand, operands)
        PUSH(reader->arena, call->children, read_expression(reader, *operand));
    return call;
}

/* A quantifier's bound without its implicit conversion, which could make it negative. */
static Node *as_written(Node *bound)
{
    Node *operand = bound->kind == NODE_CAST ? node_child(bound, 0) : NULL;
    return operand && ctype_is_integer(operand->type) &&
                   clang_equalCursors(bound->origin->cursor, operand->origin->cursor)
               ? operand
               : bound;
}

/* The block of a statement expression, or the quantifier that it stands for in a clause. */
static Node *read_statements(TreeReader *reader, CXCursor cursor, CType *type)
{
    Node *block = read_block(reader, cursor_children(reader->arena, cursor).items[0]);
    Node *last = block->children.count ? node_child(block, block->children.count - 1) : NULL;
    if (type->kind == CTYPE_VOID || !last)
        return block;
    block->type = last->type;
    Node *call = node_without_casts(last);
    Node *callee = call->kind == NODE_CALL ? node_without_casts(node_child(call, 0)) : NULL;
    if (!callee || callee->kind != NODE_FUNCTION || call->children.count != QUANTIFIER_CHILDREN)
        return block;
    bool is_forall = string_equal(callee->routine->name, C_FORALL);
    if (!is_forall && !string_equal(callee->routine->name, C_EXISTS))
        return block;
    Node *node = node_with(reader, is_forall ? NODE_FORALL : NODE_EXISTS, type, cursor,
                           as_written(node_child(call, 2)), as_written(node_child(call, 3)));
    PUSH(reader->arena, node->children, node_child(call, 4));
    node->variable = node_without_casts(node_child(call, 1))->variable;
    return node;
}

static Node *read_literal(TreeReader *reader, CXCursor cursor, CType *type, CXCursor list)
{
    Node *node =
        node_with(reader, NODE_LITERAL, type, cursor, read_initializer(reader, list, type), NULL);
    node->is_const =
        clang_isConstQualifiedType(clang_getCanonicalType(clang_getCursorType(cursor)));
    return node;
}

/* `a ?: b`, whose children are `a`, two stand-ins for it, and `b`. */
static Node *read_elvis(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands)
{
    Node *first = read_expression(reader, operands.items[0]);
    if (node_has_effect(first))
        return node_refused(reader, cursor, type, "a `?:` with no middle and a side effect");
    return node_conditional(reader, cursor, type, first, node_converted(reader, first, type),
                            read_expression(reader, operands.items[3]));
}

static bool any_has_effect(TreeReader *reader, Cursors operands)
{
    EACH(operand, operands)
        if (node_has_effect(read_expression(reader, *operand)))
            return true;
    return false;
}

bool lengths_have_effect(TreeReader *reader, const CType *type, Cursors lengths)
{
    while (type && (type->kind != CTYPE_ARRAY || type->length >= 0))
        type = type->target;
    return type && any_has_effect(reader, lengths);
}

/* A form that libclang does not take apart is read if it is a plain constant. */
static Node *read_folded(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands)
{
    static const char construct[] = "an expression of a kind that is not modelled";
    return any_has_effect(reader, operands) ? node_refused(reader, cursor, type, construct)
                                            : read_constant(reader, cursor, type, construct);
}

/* libclang does not say which association is chosen, but its type may tell. */
static Node *read_selection(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands)
{
    Cursors alike = {0};
    for (size_t i = 1; i < operands.count; i++)
        if (clang_equalTypes(clang_getCanonicalType(clang_getCursorType(operands.items[i])),
                             clang_getCanonicalType(clang_getCursorType(cursor))))
            PUSH(reader->arena, alike, operands.items[i]);
    return alike.count == 1 ? read_expression(reader, alike.items[0])
                            : read_folded(reader, cursor, type, alike);
}

/* An integer may be made from floating-point constants, or from a null pointer as `offsetof` was.
 */
static bool is_converted_constant(CXCursor cursor, const CType *type, Node *operand, Wide *value)
{
    bool is_offset = operand->kind == NODE_ADDRESS && type->kind == CTYPE_INTEGER;
    return ctype_is_integer(type) && (operand->type->kind == CTYPE_OTHER || is_offset) &&
           !node_has_effect(operand) && cursor_integer(cursor, value);
}

static Node *read_cast(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands)
{
    Node *operand = read_expression(reader, operands.items[--operands.count]);
    if (lengths_have_effect(reader, type, operands))
        return node_refused(reader, cursor, type, "a side effect in a type");
    if (operands.count && type->kind == CTYPE_POINTER && type->target->kind == CTYPE_ARRAY &&
        !type->target->size && operand->type->target && operand->type->target->kind == CTYPE_ARRAY)
        return node_refused(reader, cursor, type, "a cast of rows to a variable length");
    Wide value;
    if (is_converted_constant(cursor, type, operand, &value))
        return node_constant(reader, cursor, type, value);
    return node_with(reader, NODE_CAST, type, cursor, operand, NULL);
}

bool have_same_text(CXCursor a, CXCursor b)
{
    return clang_equalLocations(clang_getCursorLocation(a), clang_getCursorLocation(b)) ||
           clang_equalRanges(clang_getCursorExtent(a), clang_getCursorExtent(b));
}

/* `#embed` is one expression that stands for many elements. */
static bool is_embedded(CXCursor cursor)
{
    CXFile file = NULL;
    unsigned offset = 0;
    size_t size = 0;
    clang_getSpellingLocation(clang_getCursorLocation(cursor), &file, NULL, NULL, &offset);
    const char *text =
        file ? clang_getFileContents(clang_Cursor_getTranslationUnit(cursor), file, &size) : NULL;
    static const char word[] = "embed";
    return text && offset < size &&
           (text[offset] == '#' ||
            (size - offset >= strlen(word) && memcmp(text + offset, word, strlen(word)) == 0));
}

/* An implicit conversion, or one of the forms that libclang does not tell apart. */
static Node *read_unexposed(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands)
{
    size_t children = cursor_children(reader->arena, cursor).count;
    if (children == 4 && operands.count == 4 &&
        have_same_text(operands.items[0], operands.items[1]))
        return read_elvis(reader, cursor, decayed(reader, type), operands);
    bool is_conversion =
        children == 1 && operands.count == 1 && have_same_text(cursor, operands.items[0]);
    if ((!is_conversion || operands.items[0].kind == CXCursor_IntegerLiteral) &&
        is_embedded(cursor))
        return node_refused(reader, cursor, type, "`#embed`");
    if (!is_conversion)
        return read_folded(reader, cursor, type, operands);
    Node *operand = read_expression(reader, operands.items[0]);
    if (operand->kind == NODE_STRING && type->kind == CTYPE_ARRAY)
        return operand;
    Wide value;
    if (is_converted_constant(cursor, type, operand, &value))
        return node_constant(reader, cursor, type, value);
    return node_converted(reader, operand, decayed(reader, type));
}

static Node *read_compound(TreeReader *reader, CXCursor cursor, CType *type)
{
    Cursors operands = cursor_operands(reader->arena, cursor);
    CXCursor last = operands.count ? operands.items[operands.count - 1] : cursor;
    bool may_be_atomic = cursor.kind == CXCursor_CallExpr || cursor.kind == CXCursor_UnexposedExpr;
    Node *atomic = may_be_atomic ? read_atomic(reader, cursor, type, operands) : NULL;
    if (atomic)
        return atomic;
    switch (operands.count ? cursor.kind : CXCursor_UnexposedExpr) {
    case CXCursor_ParenExpr:
    case CXCursor_MemberRefExpr:
    case CXCursor_UnaryOperator:
    case CXCursor_ArraySubscriptExpr:
    case CXCursor_ConditionalOperator:
    case CXCursor_BinaryOperator:
    case CXCursor_CompoundAssignOperator:
        return read_operator(reader, cursor, type, operands);
    case CXCursor_CallExpr:
        return read_call(reader, cursor, type, operands);
    case CXCursor_CStyleCastExpr:
        return read_cast(reader, cursor, type, operands);
    case CXCursor_CompoundLiteralExpr:
        return read_literal(reader, cursor, type, last);
    case CXCursor_UnexposedExpr:
        return read_unexposed(reader, cursor, type, operands);
    case CXCursor_GenericSelectionExpr:
        return read_selection(reader, cursor, type, operands);
    default:
        return read_folded(reader, cursor, type, operands);
    }
}

/* Only the size of a variable-length array is no constant. */
static Node *read_size(TreeReader *reader, CXCursor cursor, CType *type)
{
    Node *size = read_constant(reader, cursor, type, "the size of a variable-length array");
    Cursors operands = cursor_operands(reader->arena, cursor);
    if (size->kind == NODE_CONSTANT || operands.count != 1)
        return size;
    Node *array = read_expression(reader, operands.items[0]);
    bool is_plain = array->kind == NODE_VARIABLE && array->type->kind == CTYPE_ARRAY &&
                    array->type->target->size;
    return is_plain ? node_with(reader, NODE_SIZE, type, cursor, array, NULL) : size;
}

static Node *read_form(TreeReader *reader, CXCursor cursor, CType *type)
{
    switch (cursor.kind) {
    case CXCursor_IntegerLiteral:
    case CXCursor_CharacterLiteral:
        return read_constant(reader, cursor, type, "an integer of more than 64 bits");
    case CXCursor_UnaryExpr:
        return read_size(reader, cursor, type);
    case CXCursor_CXXNullPtrLiteralExpr:
        return node_constant(reader, cursor, reader->program->int_type, 0);
    case CXCursor_FloatingLiteral:
        return read_inexact(reader, cursor, type);
    case CXCursor_StringLiteral:
        return read_string(reader, cursor, type);
    case CXCursor_DeclRefExpr:
        return read_reference(reader, cursor, type);
    case CXCursor_StmtExpr:
        return read_statements(reader, cursor, type);
    default:
        return read_compound(reader, cursor, type);
    }
}

Node *read_expression(TreeReader *reader, CXCursor cursor)
{
    CType *type = ctype_of(&reader->program->types, clang_getCursorType(cursor));
    if (reader->depth >= MAX_TREE_DEPTH)
        return node_refused(reader, cursor, decayed(reader, type), "code that nests this deep");
    reader->depth++;
    Node *node = read_form(reader, cursor, type);
    reader->depth--;
    return node;
}
