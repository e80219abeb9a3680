/* The declarations inside a function. */
#include "c/lower/source/read.h"

static bool has_variable_length(const CType *type)
{
    for (; type->kind == CTYPE_ARRAY; type = type->target)
        if (type->length < 0)
            return true;
    return false;
}

Node *read_declaration(TreeReader *reader, CXCursor cursor, Variable *variable)
{
    Node *node = node_new(reader->program, NODE_DECLARE, NULL, cursor);
    node->variable = variable;
    CXCursor initializer = clang_Cursor_getVarDeclInitializer(cursor);
    bool is_initialized = !clang_Cursor_isNull(initializer);
    Node *value = is_initialized ? read_initializer(reader, initializer, variable->type) : NULL;
    /* `int x = x;` only silences a warning. */
    bool is_itself = value && value->kind == NODE_VARIABLE && value->variable == variable;
    PUSH(reader->arena, node->children, is_itself ? NULL : value);
    if (!has_variable_length(variable->type))
        return node;

    Cursors lengths = cursor_operands(reader->arena, cursor);
    for (CType *type = variable->type; type->kind == CTYPE_ARRAY; type = type->target) {
        if (!lengths.count || is_initialized)
            return node_refused(reader, cursor, NULL, "a variable-length array of this form");
        PUSH(reader->arena, node->children,
             read_expression(reader, lengths.items[--lengths.count]));
    }
    return node;
}

Nodes variable_row_lengths(Program *program, const Variable *variable)
{
    Nodes lengths = {0};
    if (variable->type->kind != CTYPE_POINTER || !has_variable_length(variable->type->target))
        return lengths;
    size_t count = 0;
    for (const CType *row = variable->type->target; row->kind == CTYPE_ARRAY; row = row->target)
        count++;
    TreeReader reader = {.program = program, .arena = program->arena};
    Cursors written = cursor_operands(program->arena, variable->origin->cursor);
    written.count -=
        !clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(variable->origin->cursor));
    while (count--)
        PUSH(program->arena, lengths,
             count < written.count
                 ? read_expression(&reader, written.items[count])
                 : node_refused(&reader, variable->origin->cursor, program->int_type,
                                "rows whose length a typedef gives"));
    return lengths;
}

const char *declaration_obstacle(TreeReader *reader, CXCursor cursor)
{
    bool is_variable = cursor.kind == CXCursor_VarDecl;
    if (!is_variable && cursor.kind != CXCursor_TypedefDecl)
        return NULL;
    if (cursor_has_attribute(reader->arena, cursor, "cleanup"))
        return "a variable with a `cleanup` function";
    const CType *type = ctype_of(&reader->program->types, clang_getCursorType(cursor));
    Cursors lengths = cursor_operands(reader->arena, cursor);
    if (is_variable && lengths.count &&
        !clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(cursor)))
        lengths.count--;
    bool is_run = is_variable && has_variable_length(type);
    return !is_run && lengths_have_effect(reader, type, lengths) ? "a side effect in a type" : NULL;
}
