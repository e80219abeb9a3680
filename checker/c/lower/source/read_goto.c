/* A jump backwards is a loop. */
#include "c/lower/source/read.h"

static bool jumps_to(Arena *arena, Node *statement, const Label *label)
{
    Nodes jumps = node_collect(arena, statement, NODE_JUMP);
    EACH(jump, jumps)
        if ((*jump)->label == label)
            return true;
    return false;
}

/* The index after the last statement that jumps back to the label at `start`, or 0. */
static size_t loop_end(Arena *arena, Nodes statements, size_t start)
{
    const Node *first = statements.items[start];
    if (first->kind != NODE_LABEL || !first->has_label)
        return 0;
    for (size_t i = statements.count; i > start + 1; i--)
        if (jumps_to(arena, statements.items[i - 1], first->label))
            return i;
    return 0;
}

/* What is declared in the loop is in scope after it, so it is made before the loop. */
static void hoist(TreeReader *reader, Node *block, Node *declaration)
{
    Node *early = node_new(reader->program, NODE_DECLARE, NULL, declaration->origin->cursor);
    early->variable = declaration->variable;
    early->is_hoisted = declaration->is_hoisted;
    declaration->is_hoisted = true;
    PUSH(reader->arena, block->children, early);
}

static void add_loop(TreeReader *reader, Node *block, const Node *label, Nodes statements)
{
    Node *pass = node_new(reader->program, NODE_BLOCK, NULL, label->origin->cursor);
    pass->is_pass = true;
    Label *end = NEW(reader->arena, Label);
    end->name = "end";
    EACH(statement, statements) {
        if ((*statement)->kind == NODE_DECLARE)
            hoist(reader, block, *statement);
        PUSH(reader->arena, pass->children, *statement);
    }
    PUSH(reader->arena, pass->children,
         node_at_label(reader, NODE_JUMP, label->origin->cursor, end));
    Node *loop = node_with(reader, NODE_LOOP, NULL, label->origin->cursor, pass, NULL);
    loop->label = label->label;
    PUSH(reader->arena, block->children, loop);
    PUSH(reader->arena, block->children,
         node_at_label(reader, NODE_LABEL, label->origin->cursor, end));
}

void close_backward_jumps(TreeReader *reader, Node *block)
{
    for (size_t start = block->children.count; start-- > 0;) {
        Nodes old = block->children;
        size_t end = loop_end(reader->arena, old, start);
        if (!end)
            continue;
        if (++reader->backward_jumps >= MAX_TREE_DEPTH) {
            reader->is_too_deep = true;
            return;
        }
        block->children = VECTOR_COPY(reader->arena, ((Nodes){old.items, start + 1, 0}));
        add_loop(reader, block, old.items[start],
                 (Nodes){old.items + start + 1, end - start - 1, 0});
        for (size_t i = end; i < old.count; i++)
            PUSH(reader->arena, block->children, old.items[i]);
    }
}
