/* The operators, with fewer forms than C has. */
#include "c/lower/source/read.h"

static Node *dereference(TreeReader *reader, CXCursor cursor, Node *pointer)
{
    if (pointer->type->kind != CTYPE_POINTER)
        return node_refused(reader, cursor, NULL, "a vector");
    if (pointer->type->target->kind == CTYPE_FUNCTION)
        return pointer;
    Node *call = node_without_casts(pointer);
    Node *callee = call->kind == NODE_CALL ? node_without_casts(node_child(call, 0)) : NULL;
    if (callee && callee->kind == NODE_FUNCTION && string_equal(callee->routine->name, C_HOLE))
        return node_new(reader->program, NODE_HOLE, pointer->type->target, cursor);
    return node_with(reader, NODE_DEREFERENCE, pointer->type->target, cursor, pointer, NULL);
}

static Node *read_member(TreeReader *reader, CXCursor cursor, CType *type, Node *record)
{
    if (record->type->kind == CTYPE_POINTER)
        record = dereference(reader, cursor, record);
    Members way =
        ctype_find_member(&reader->program->types, record->type, clang_getCursorReferenced(cursor));
    if (!way.count)
        return node_refused(reader, cursor, type,
                            record->type->kind == CTYPE_OTHER
                                ? ctype_obstacle(reader->arena, record->type)
                                : "a look inside a random source or a stream");
    EACH(member, way) {
        record = node_with(reader, NODE_MEMBER, (*member)->type, cursor, record, NULL);
        record->member = *member;
    }
    return record;
}

static Node *binary_node(TreeReader *reader, NodeKind kind, Operation op, CType *type,
                         CXCursor cursor, Node *left, Node *right)
{
    Node *node = node_with(reader, kind, type, cursor, left, right);
    node->operation = op;
    return node;
}

static Node *read_subscript(TreeReader *reader, CXCursor cursor, Node *left, Node *right)
{
    Node *pointer = left->type->kind == CTYPE_POINTER ? left : right;
    Node *index = pointer == left ? right : left;
    return dereference(
        reader, cursor,
        binary_node(reader, NODE_BINARY, OP_ADD, pointer->type, cursor, pointer, index));
}

static Node *read_step(TreeReader *reader, CXCursor cursor, Node *object,
                       enum CXUnaryOperatorKind op)
{
    CTypes *types = &reader->program->types;
    bool is_up = op == CXUnaryOperator_PostInc || op == CXUnaryOperator_PreInc;
    bool is_pointer = object->type->kind == CTYPE_POINTER;
    CType *type = is_pointer ? reader->program->int_type : ctype_promoted(types, object->type);
    Node *one = node_constant(reader, cursor, reader->program->int_type, 1);
    Node *node = binary_node(reader, NODE_UPDATE, is_up ? OP_ADD : OP_SUBTRACT, object->type,
                             cursor, object, node_converted(reader, one, type));
    node->is_postfix = op == CXUnaryOperator_PostInc || op == CXUnaryOperator_PostDec;
    return node;
}

static Node *read_unary(TreeReader *reader, CXCursor cursor, CType *type, Node *operand)
{
    enum CXUnaryOperatorKind op = clang_getCursorUnaryOperatorKind(cursor);
    switch (op) {
    case CXUnaryOperator_PostInc:
    case CXUnaryOperator_PostDec:
    case CXUnaryOperator_PreInc:
    case CXUnaryOperator_PreDec:
        return read_step(reader, cursor, operand, op);
    case CXUnaryOperator_AddrOf:
        if (operand->kind == NODE_FUNCTION)
            return operand;
        return node_with(reader, NODE_ADDRESS, type, cursor, operand, NULL);
    case CXUnaryOperator_Deref:
        return dereference(reader, cursor, operand);
    case CXUnaryOperator_Plus:
    case CXUnaryOperator_Extension:
        return operand;
    case CXUnaryOperator_Minus:
    case CXUnaryOperator_Not:
    case CXUnaryOperator_LNot: {
        Node *node = node_with(reader, NODE_UNARY, type, cursor, operand, NULL);
        node->operation = op == CXUnaryOperator_Minus ? OP_NEGATE
                          : op == CXUnaryOperator_Not ? OP_COMPLEMENT
                                                      : OP_NOT;
        return node;
    }
    default:
        return node_refused(reader, cursor, type, "a complex number");
    }
}

Node *node_conditional(TreeReader *reader, CXCursor cursor, CType *type, Node *condition,
                       Node *then, Node *otherwise)
{
    Node *node = node_with(reader, NODE_CONDITIONAL, type, cursor, condition, then);
    PUSH(reader->arena, node->children, otherwise);
    return node;
}

static Node *read_logical(TreeReader *reader, CXCursor cursor, bool is_and, Node *left, Node *right)
{
    Program *program = reader->program;
    Node *decided = node_constant(reader, cursor, program->bool_type, !is_and);
    right = node_converted(reader, right, program->bool_type);
    Node *node = node_conditional(reader, cursor, program->bool_type, left,
                                  is_and ? right : decided, is_and ? decided : right);
    return node_converted(reader, node, program->int_type);
}

/* That of `a + b` or `a += b`. clang lists the plain operators as Operation does, with `<=>`
 * between. */
static Operation operation_of(enum CXBinaryOperatorKind op)
{
    static const Operation assigned[] = {OP_MULTIPLY, OP_DIVIDE,     OP_REMAINDER,   OP_ADD,
                                         OP_SUBTRACT, OP_SHIFT_LEFT, OP_SHIFT_RIGHT, OP_AND,
                                         OP_XOR,      OP_OR};
    if (op >= CXBinaryOperator_MulAssign)
        return assigned[op - CXBinaryOperator_MulAssign];
    return op >= CXBinaryOperator_LT ? OP_LESS + (op - CXBinaryOperator_LT)
                                     : OP_MULTIPLY + (op - CXBinaryOperator_Mul);
}

static Node *read_binary(TreeReader *reader, CXCursor cursor, CType *type, Node *left, Node *right)
{
    enum CXBinaryOperatorKind op = clang_getCursorBinaryOperatorKind(cursor);
    if (op == CXBinaryOperator_LAnd || op == CXBinaryOperator_LOr)
        return read_logical(reader, cursor, op == CXBinaryOperator_LAnd, left, right);
    if (op == CXBinaryOperator_Comma)
        return node_with(reader, NODE_COMMA, right->type, cursor, left, right);
    if (op == CXBinaryOperator_Assign)
        return node_with(reader, NODE_ASSIGN, left->type, cursor, left,
                         node_converted(reader, right, left->type));
    if (cursor.kind == CXCursor_CompoundAssignOperator)
        return binary_node(reader, NODE_UPDATE, operation_of(op), left->type, cursor, left, right);
    return binary_node(reader, NODE_BINARY, operation_of(op),
                       ctype_decayed(&reader->program->types, type), cursor, left, right);
}

Node *read_operator(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands)
{
    Node *first = read_expression(reader, operands.items[0]);
    Node *second = operands.count > 1 ? read_expression(reader, operands.items[1]) : NULL;
    if (cursor.kind == CXCursor_ParenExpr)
        return first;
    if (cursor.kind == CXCursor_MemberRefExpr)
        return read_member(reader, cursor, type, first);
    if (!second)
        return read_unary(reader, cursor, type, first);
    if (cursor.kind == CXCursor_ArraySubscriptExpr)
        return read_subscript(reader, cursor, first, second);
    if (cursor.kind == CXCursor_ConditionalOperator)
        return node_conditional(reader, cursor, ctype_decayed(&reader->program->types, type), first,
                                second, read_expression(reader, operands.items[2]));
    return read_binary(reader, cursor, type, first, second);
}
