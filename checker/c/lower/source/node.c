/* Making and walking nodes. */
#include <limits.h>
#include <string.h>

#include "c/lower/source/read.h"

Node *node_at(Program *program, NodeKind kind, CType *type, const Origin *origin)
{
    Node *node = NEW(program->arena, Node);
    *node = (Node){.kind = kind, .type = type ? type : program->void_type, .origin = origin};
    return node;
}

Node *node_new(Program *program, NodeKind kind, CType *type, CXCursor cursor)
{
    return node_at(program, kind, type, origin_new(program->arena, cursor));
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
    return node->type == type
               ? node
               : node_with(reader, NODE_CAST, type, node->origin->cursor, node, NULL);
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
        *place = program_place(program, node->origin->cursor);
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
    case NODE_BINARY:
    case NODE_UPDATE:
        return a->operation == b->operation;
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

Variable *node_variable(const Node *object)
{
    while (object->kind != NODE_VARIABLE) {
        const Node *inner = node_child(object, 0);
        bool is_decay = object->kind == NODE_CAST && inner->type->kind == CTYPE_ARRAY;
        bool goes_on = object->kind == NODE_DEREFERENCE || object->kind == NODE_BINARY ||
                       (object->kind == NODE_CAST && !is_decay);
        if (goes_on ? inner->kind != NODE_CAST && inner->kind != NODE_BINARY
                    : object->kind != NODE_MEMBER && !is_decay)
            return NULL;
        object = inner;
    }
    return object->variable;
}

static const Node *without_conversions(const Node *node)
{
    while (node->kind == NODE_CAST && node->origin->cursor.kind != CXCursor_CStyleCastExpr)
        node = node_child(node, 0);
    return node;
}

const CType *node_wide_bit_field(const Program *program, const Node *node)
{
    node = without_conversions(node);
    Wide int_size = program->int_type->size;
    if (node->kind == NODE_MEMBER && node->member->bit_width) {
        Wide bits = node->member->bit_width;
        return bits > int_size * CHAR_BIT && bits < node->type->size * CHAR_BIT ? node->type : NULL;
    }
    if ((node->kind != NODE_UNARY && node->kind != NODE_BINARY) || node->type->size <= int_size)
        return NULL;
    bool is_shift = node->kind == NODE_BINARY &&
                    (node->operation == OP_SHIFT_LEFT || node->operation == OP_SHIFT_RIGHT);
    const CType *widest = NULL;
    for (size_t i = 0; i < (is_shift ? 1 : node->children.count); i++) {
        const CType *field = node_wide_bit_field(program, node_child(node, i));
        if (!field && without_conversions(node_child(node, i))->type->size > int_size)
            return NULL;
        widest = field && (!widest || field->max > widest->max) ? field : widest;
    }
    return widest;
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

bool name_is_among(const char *name, const char *names)
{
    size_t size = strlen(name);
    for (const char *at = names; *at; at += strspn(at, " ")) {
        size_t word = strcspn(at, " ");
        if (word == size && memcmp(at, name, size) == 0)
            return true;
        at += word;
    }
    return false;
}

static bool note_mention(Node *node, void *context)
{
    const Variable **sought = context;
    if (node->kind == NODE_VARIABLE && node->variable == *sought)
        *sought = NULL;
    return *sought;
}

bool node_names(Node *node, const Variable *variable)
{
    node_walk(node, note_mention, (void *)&variable);
    return !variable;
}

/* `a && b` is read as `a ? b : 0`. */
static void add_conjuncts(Arena *arena, Node *node, Nodes *conjuncts)
{
    Node *bare = node;
    while (bare->kind == NODE_CAST &&
           (bare->type->kind == CTYPE_BOOL || node_child(bare, 0)->type->kind == CTYPE_BOOL))
        bare = node_child(bare, 0);
    const Node *otherwise = bare->kind == NODE_CONDITIONAL ? node_child(bare, 2) : NULL;
    if (!otherwise || otherwise->kind != NODE_CONSTANT || otherwise->number) {
        PUSH(arena, *conjuncts, node);
        return;
    }
    add_conjuncts(arena, node_child(bare, 0), conjuncts);
    add_conjuncts(arena, node_child(bare, 1), conjuncts);
}

Nodes node_conjuncts(Arena *arena, Node *condition)
{
    Nodes conjuncts = {0};
    add_conjuncts(arena, condition, &conjuncts);
    return conjuncts;
}
