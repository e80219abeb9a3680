/* Finding the static variables that nothing changes. */
#include "c/lower/source/read.h"

/* The static variable that an lvalue is a part of, or NULL. */
static Variable *static_root(const Node *node)
{
    Variable *variable = node_variable(node);
    return variable && variable->is_static ? variable : NULL;
}

static bool points_to_const(CXCursor pointer)
{
    CXType type = clang_getCanonicalType(clang_getCursorType(pointer));
    return clang_isConstQualifiedType(clang_getPointeeType(type));
}

typedef struct Writes {
    Program *program;
    Variables lent;   /* those whose address is taken as `const` */
    bool drops_const; /* some cast makes such an address writable again */
} Writes;

static bool note_write(Node *node, void *context);

/* Code that is not understood may change each static that it names. */
static enum CXChildVisitResult note_name(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Program *program = data;
    CXCursor declaration = clang_getCursorReferenced(cursor);
    if (cursor.kind == CXCursor_DeclRefExpr && declaration.kind == CXCursor_VarDecl)
        map_put(program->written, program_variable(program, declaration), program);
    return CXChildVisit_Recurse;
}

/* Walks the indices of an lvalue that is only read. */
static void note_read(Node *node, Writes *writes)
{
    for (; node->kind != NODE_VARIABLE; node = node_child(node, 0))
        node_walk(node_child(node, 1), note_write, writes);
}

static bool takes_address(const Node *node)
{
    return node->kind == NODE_ADDRESS ||
           (node->kind == NODE_CAST && node_child(node, 0)->type->kind == CTYPE_ARRAY);
}

/* An address that goes to a pointer to `const` is only read. */
static void note_receipt(Node *value, CXCursor receiver, Writes *writes)
{
    Node *address =
        value->kind == NODE_CAST && !takes_address(value) ? node_child(value, 0) : value;
    Node *object = takes_address(address) ? node_child(address, 0) : NULL;
    if (object && static_root(object) && points_to_const(receiver)) {
        PUSH(writes->program->arena, writes->lent, static_root(object));
        note_read(object, writes);
    } else {
        node_walk(value, note_write, writes);
    }
}

static void note_arguments(Node *call, Writes *writes)
{
    node_walk(node_child(call, 0), note_write, writes);
    for (size_t i = 1; i < call->children.count; i++)
        note_receipt(node_child(call, i), clang_Cursor_getArgument(call->cursor, (unsigned)i - 1),
                     writes);
}

/* A static may change if it is assigned to, or if its address is taken other than to be read. */
static bool note_write(Node *node, void *context)
{
    Writes *writes = context;
    Node *first = node_child(node, 0);
    if (node->kind == NODE_DEREFERENCE && static_root(node))
        return note_read(node, writes), false;
    if (node->kind == NODE_CALL)
        return note_arguments(node, writes), false;
    if (node->kind == NODE_DECLARE && first)
        return note_receipt(first, node->variable->cursor, writes), false;
    if (node->kind == NODE_REFUSED)
        clang_visitChildren(node->cursor, note_name, writes->program);
    writes->drops_const |= node->kind == NODE_CAST && node->type->kind == CTYPE_POINTER &&
                           points_to_const(first->cursor) && !points_to_const(node->cursor);
    if ((node->kind == NODE_ASSIGN || node->kind == NODE_UPDATE || takes_address(node)) &&
        static_root(first))
        map_put(writes->program->written, static_root(first), node);
    return true;
}

static void find_writes(Program *program)
{
    program->written = NEW(program->arena, Map);
    program->written->arena = program->arena;
    Writes writes = {.program = program};
    Routines routines = program_routines(program);
    EACH(routine, routines) {
        Node *body = routine_body(program, *routine);
        node_walk(body, note_write, &writes);
        Nodes names = node_collect(program->arena, body, NODE_VARIABLE);
        EACH(name, names)
            if ((*name)->variable->is_static)
                node_walk(variable_initializer(program, (*name)->variable), note_write, &writes);
    }
    Cursors declarations = program_declarations(program);
    EACH(cursor, declarations)
        if (cursor->kind == CXCursor_VarDecl)
            node_walk(variable_initializer(program, program_variable(program, *cursor)), note_write,
                      &writes);
    for (size_t i = 0; i < writes.lent.count && writes.drops_const; i++)
        map_put(program->written, writes.lent.items[i], program);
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
