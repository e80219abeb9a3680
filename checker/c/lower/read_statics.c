/* Finding the static variables that nothing changes. */
#include "c/lower/read.h"

/* The static variable that an lvalue is a part of, or NULL. */
static Variable *static_root(const Node *node)
{
    while (node->kind != NODE_VARIABLE) {
        const Node *inner = node_child(node, 0);
        bool is_decay = node->kind == NODE_CAST && inner->type->kind == CTYPE_ARRAY;
        bool is_offset = node->kind == NODE_BINARY && inner->kind == NODE_CAST;
        bool is_element = node->kind == NODE_DEREFERENCE &&
                          (inner->kind == NODE_CAST || inner->kind == NODE_BINARY);
        if (node->kind != NODE_MEMBER && !is_decay && !is_offset && !is_element)
            return NULL;
        node = inner;
    }
    return node->variable->is_static ? node->variable : NULL;
}

static bool points_to_const(CXCursor pointer)
{
    CXType type = clang_getCanonicalType(clang_getCursorType(pointer));
    return clang_isConstQualifiedType(clang_getPointeeType(type));
}

static bool note_write(Node *node, void *context);

/* Walks the indices of an lvalue that is only read. */
static void note_read(Node *node, Map *written)
{
    for (; node->kind != NODE_VARIABLE; node = node_child(node, 0))
        node_walk(node_child(node, 1), note_write, written);
}

/* A static may change if it is assigned to, or if its address is taken other than as `const`. */
static bool note_write(Node *node, void *context)
{
    Node *first = node_child(node, 0);
    if (node->kind == NODE_DEREFERENCE && static_root(node))
        return note_read(node, context), false;
    if (node->kind == NODE_CAST && first->kind == NODE_CAST && static_root(first) &&
        points_to_const(node->cursor))
        return note_read(first, context), false;
    bool is_pointer =
        node->kind == NODE_ADDRESS || (node->kind == NODE_CAST && first->type->kind == CTYPE_ARRAY);
    bool may_write = node->kind == NODE_ASSIGN || node->kind == NODE_UPDATE ||
                     (is_pointer && !points_to_const(node->cursor));
    if (may_write && static_root(first))
        map_put(context, static_root(first), node);
    return true;
}

static void find_writes(Program *program)
{
    program->written = NEW(program->arena, Map);
    program->written->arena = program->arena;
    Routines routines = program_routines(program);
    EACH(routine, routines) {
        Node *body = routine_body(program, *routine);
        node_walk(body, note_write, program->written);
        Nodes names = node_collect(program->arena, body, NODE_VARIABLE);
        EACH(name, names)
            if ((*name)->variable->is_static)
                node_walk(variable_initializer(program, (*name)->variable), note_write,
                          program->written);
    }
    CursorList declarations = program_declarations(program);
    EACH(cursor, declarations)
        if (cursor->kind == CXCursor_VarDecl)
            node_walk(variable_initializer(program, program_variable(program, *cursor)), note_write,
                      program->written);
}

bool variable_is_constant(Program *program, Variable *variable)
{
    CXType type = clang_getCanonicalType(clang_getCursorType(variable->cursor));
    if (!variable_initializer(program, variable) || clang_isVolatileQualifiedType(type) ||
        cursor_has_attribute(program->arena, variable->cursor, "weak"))
        return false;
    if (variable->is_const)
        return true;
    if (clang_getCursorLinkage(variable->cursor) == CXLinkage_External)
        return false;
    if (!program->written)
        find_writes(program);
    return !map_get(program->written, variable);
}
