#include "c/lower/source/uses.h"

#include "c/lower/source/read.h"

#include <string.h>

typedef struct Walker {
    Program *program;
    Routine *routine;
} Walker;

static const Flow only_read = {0}, escape = {.escapes = true};

Uses *uses_of(Program *program, const Variable *variable)
{
    Uses *uses = map_get(&program->uses, variable);
    if (!uses) {
        uses = NEW(program->arena, Uses);
        map_put(&program->uses, variable, uses);
    }
    return uses;
}

static void note_flow(Walker *walker, const Variable *variable, Flow flow)
{
    Uses *uses = uses_of(walker->program, variable);
    if (flow.escapes)
        PUSH(walker->program->arena, uses->writers, walker->routine);
    else if (flow.local || flow.callee)
        PUSH(walker->program->arena, uses->flows, flow);
}

static void walk_value(Walker *walker, Node *node, Flow flow);

static bool points_to_const(const Node *pointer)
{
    CXType type = clang_getCanonicalType(clang_getCursorType(pointer->origin->cursor));
    return clang_isConstQualifiedType(clang_getPointeeType(type));
}

/* `flow` is where the address of the object goes. */
static void walk_address(Walker *walker, Node *object, Flow flow)
{
    while (object->kind == NODE_MEMBER)
        object = node_child(object, 0);
    if (object->kind == NODE_DEREFERENCE)
        walk_value(walker, node_child(object, 0), flow);
    else if (object->kind != NODE_VARIABLE)
        walk_value(walker, object, escape);
    else if (object->variable->is_static)
        note_flow(walker, object->variable, flow);
    else if (flow.escapes || flow.local || flow.callee)
        note_flow(walker, object->variable, escape);
}

static void walk_load(Walker *walker, Node *object, Flow flow)
{
    if (object->kind == NODE_VARIABLE && !object->variable->is_static) {
        note_flow(walker, object->variable, flow);
        return;
    }
    Node *root = object;
    while (root->kind != NODE_VARIABLE && node_child(root, 0))
        root = node_child(root, 0);
    bool may_lead_on = object->type->kind == CTYPE_POINTER ? !points_to_const(object)
                                                           : ctype_is_record(object->type);
    if (root->kind == NODE_VARIABLE && may_lead_on && (flow.escapes || flow.local || flow.callee))
        uses_of(walker->program, root->variable)->leaks = true;
    walk_address(walker, object, only_read);
}

static bool is_local_pointer(const Variable *variable)
{
    return !variable->is_static && variable->type->kind == CTYPE_POINTER;
}

static Flow flow_to(Variable *variable)
{
    return is_local_pointer(variable) ? (Flow){.local = variable} : escape;
}

static void walk_store(Walker *walker, Node *node, Flow flow)
{
    Node *object = node_child(node, 0);
    bool is_local = object->kind == NODE_VARIABLE && is_local_pointer(object->variable);
    if (is_local)
        note_flow(walker, object->variable, flow);
    else
        walk_address(walker, object, escape);
    walk_value(walker, node_child(node, 1), is_local ? flow_to(object->variable) : escape);
}

/* A function with no body may hand an argument back through another, as `strtol` does. */
static bool may_hand_back(const Node *call)
{
    for (size_t i = 1; i < call->children.count; i++) {
        Node *argument = node_child(call, i);
        if (argument->type->kind == CTYPE_POINTER &&
            argument->type->target->kind == CTYPE_POINTER &&
            node_without_casts(argument)->kind != NODE_CONSTANT)
            return true;
    }
    return false;
}

static bool finds_in_argument(const Routine *callee)
{
    return !callee->has_body &&
           name_is_among(callee->name,
                         "strchr strrchr strchrnul strstr strcasestr strpbrk index rindex memchr "
                         "memrchr rawmemchr memmem basename wcschr wcsrchr wcsstr wcspbrk wmemchr");
}

static void walk_call(Walker *walker, Node *call, Flow result)
{
    Node *function = node_without_casts(node_child(call, 0));
    Routine *callee = function->kind == NODE_FUNCTION ? function->routine : NULL;
    walk_value(walker, function, only_read);
    for (size_t i = 1; i < call->children.count; i++) {
        Node *argument = node_child(call, i);
        Flow flow = callee ? (Flow){.callee = callee, .index = i - 1} : escape;
        bool is_text =
            argument->type->kind == CTYPE_POINTER && argument->type->target->is_character;
        if (callee && i > callee->parameters.count &&
            !(callee->is_variadic && (is_text || points_to_const(argument))))
            flow = escape;
        if (callee && !callee->has_body && may_hand_back(call))
            flow = escape;
        if (callee &&
            (i == 1 ? finds_in_argument(callee) : i == 2 && string_equal(callee->name, "bsearch")))
            flow = result;
        walk_value(walker, argument, flow);
    }
}

/* Code that is not understood may change each variable that it names. */
static enum CXChildVisitResult note_name(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Walker *walker = data;
    CXCursor declaration = clang_getCursorReferenced(cursor);
    if (cursor.kind == CXCursor_DeclRefExpr &&
        (declaration.kind == CXCursor_VarDecl || declaration.kind == CXCursor_ParmDecl)) {
        Variable *variable = program_variable(walker->program, declaration);
        note_flow(walker, variable, escape);
        uses_of(walker->program, variable)->leaks = true;
    }
    return CXChildVisit_Recurse;
}

/* Where the value of a child goes, if that of the node goes to `flow`. */
static Flow child_flow(const Node *node, size_t index, Flow flow)
{
    bool is_pointer = node->type->kind == CTYPE_POINTER;
    switch (node->kind) {
    case NODE_CAST:
        return is_pointer ? flow : node->type->kind <= CTYPE_BOOL ? only_read : escape;
    case NODE_BINARY:
        return is_pointer ? flow : only_read;
    case NODE_CONDITIONAL:
    case NODE_COMMA:
        return index ? flow : only_read;
    case NODE_BLOCK:
        return node->type->kind != CTYPE_VOID && index + 1 == node->children.count ? flow
                                                                                   : only_read;
    case NODE_DECLARE:
        return flow_to(node->variable);
    case NODE_RETURN:
    case NODE_LITERAL:
    case NODE_INITIALIZER:
        return escape;
    default:
        return only_read;
    }
}

static void walk_value(Walker *walker, Node *node, Flow flow)
{
    if (!node)
        return;
    bool is_object =
        node->kind == NODE_VARIABLE || node->kind == NODE_MEMBER || node->kind == NODE_DEREFERENCE;
    if (is_object && node->type->kind == CTYPE_ARRAY)
        walk_address(walker, node, flow);
    else if (is_object)
        walk_load(walker, node, ctype_is_integer(node->type) ? only_read : flow);
    else if (node->kind == NODE_ADDRESS)
        walk_address(walker, node_child(node, 0), flow);
    else if (node->kind == NODE_ASSIGN || node->kind == NODE_UPDATE)
        walk_store(walker, node, flow);
    else if (node->kind == NODE_CALL)
        walk_call(walker, node, flow);
    else if (node->kind == NODE_REFUSED)
        clang_visitChildren(node->origin->cursor, note_name, walker);
    else
        for (size_t i = 0; i < node->children.count; i++)
            walk_value(walker, node_child(node, i), child_flow(node, i, flow));
}

void note_uses(Program *program, Routine *routine, Node *code)
{
    walk_value(&(Walker){program, routine}, code, routine ? only_read : escape);
}
