/* Making and walking nodes. */
#include <string.h>

#include "c/lower/source/read.h"

Node *node_new(Program *program, NodeKind kind, CType *type, CXCursor cursor)
{
    Node *node = NEW(program->arena, Node);
    *node = (Node){.kind = kind, .type = type ? type : program->void_type, .cursor = cursor};
    return node;
}

Node *node_with(TreeReader *reader, NodeKind kind, CType *type, CXCursor cursor, Node *first,
                Node *second)
{
    Node *node = node_new(reader->program, kind, type, cursor);
    if (first)
        PUSH(reader->arena, node->children, first);
    if (second)
        PUSH(reader->arena, node->children, second);
    return node;
}

Node *node_refused(TreeReader *reader, CXCursor cursor, CType *type, const char *construct)
{
    Node *node = node_new(reader->program, NODE_REFUSED, type, cursor);
    node->text = construct;
    return node;
}

Node *node_constant(TreeReader *reader, CXCursor cursor, CType *type, Wide value)
{
    Node *node = node_new(reader->program, NODE_CONSTANT, type, cursor);
    node->number = value;
    return node;
}

Node *node_converted(TreeReader *reader, Node *node, CType *type)
{
    return node->type == type ? node : node_with(reader, NODE_CAST, type, node->cursor, node, NULL);
}

Node *node_at_label(TreeReader *reader, NodeKind kind, CXCursor cursor, Label *label)
{
    Node *node = node_new(reader->program, kind, NULL, cursor);
    node->label = label;
    return node;
}

Place node_place(Program *program, const Node *node)
{
    Place *place = map_get(&program->places, node);
    if (!place) {
        place = NEW(program->arena, Place);
        *place = syntax_place(program->syntax, node->cursor);
        map_put(&program->places, node, place);
    }
    return *place;
}

Node *node_child(const Node *node, size_t index)
{
    return index < node->children.count ? node->children.items[index] : NULL;
}

static bool have_same_symbol(const Node *a, const Node *b)
{
    switch (a->kind) {
    case NODE_UNARY:
        return a->unary == b->unary;
    case NODE_BINARY:
    case NODE_UPDATE:
        return a->binary == b->binary;
    default:
        return a->variable == b->variable;
    }
}

bool node_equal(const Node *a, const Node *b)
{
    if (!a || !b)
        return a == b;
    if (a->kind != b->kind || a->type != b->type || a->number != b->number ||
        a->children.count != b->children.count || !have_same_symbol(a, b))
        return false;
    for (size_t i = 0; i < a->children.count; i++)
        if (!node_equal(a->children.items[i], b->children.items[i]))
            return false;
    return true;
}

Node *node_without_casts(Node *node)
{
    while (node->kind == NODE_CAST)
        node = node_child(node, 0);
    return node;
}

void node_walk(Node *node, bool (*visit)(Node *node, void *context), void *context)
{
    if (node && visit(node, context))
        EACH(child, node->children)
            node_walk(*child, visit, context);
}

static bool find_effect(Node *node, void *found)
{
    *(bool *)found |= node->kind == NODE_CALL || node->kind == NODE_ASSIGN ||
                      node->kind == NODE_UPDATE || node->kind == NODE_BLOCK ||
                      node->kind == NODE_REFUSED || node->kind == NODE_HOLE;
    return !*(bool *)found;
}

bool node_has_effect(Node *node)
{
    bool found = false;
    node_walk(node, find_effect, &found);
    return found;
}

typedef struct Collection {
    Arena *arena;
    NodeKind kind;
    Nodes found;
} Collection;

static bool collect(Node *node, void *context)
{
    Collection *collection = context;
    if (node->kind == collection->kind)
        PUSH(collection->arena, collection->found, node);
    return true;
}

Nodes node_collect(Arena *arena, Node *node, NodeKind kind)
{
    Collection collection = {.arena = arena, .kind = kind};
    node_walk(node, collect, &collection);
    return collection.found;
}

typedef struct Children {
    Arena *arena;
    bool only_expressions;
    CursorList found;
} Children;

static enum CXChildVisitResult add_child(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Children *children = data;
    if (!children->only_expressions || clang_isExpression(cursor.kind))
        PUSH(children->arena, children->found, cursor);
    return CXChildVisit_Continue;
}

CursorList cursor_children(Arena *arena, CXCursor cursor)
{
    Children children = {.arena = arena};
    clang_visitChildren(cursor, add_child, &children);
    return children.found;
}

CursorList cursor_operands(Arena *arena, CXCursor cursor)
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

bool cursor_integer(CXCursor cursor, Wide *value)
{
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
