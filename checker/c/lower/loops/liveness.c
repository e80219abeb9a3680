/* A local is dead after a loop if the loop returns, or if no later text names it and no outer loop
 * comes back to it. */
#include "c/lower/loops/loop.h"

typedef struct Scan {
    const Node *loop;
    const Variable *variable;
    unsigned depth, declared_at; /* in loops */
    bool is_past, is_live;
} Scan;

static void scan_node(Scan *scan, const Node *node)
{
    if (!node || scan->is_live)
        return;
    if (node == scan->loop) {
        scan->is_past = true;
        scan->is_live = scan->depth > scan->declared_at;
        return;
    }
    if (node->kind == NODE_DECLARE && node->variable == scan->variable && !node->is_hoisted)
        scan->declared_at = scan->depth;
    scan->is_live |=
        scan->is_past && node->kind == NODE_VARIABLE && node->variable == scan->variable;
    scan->depth += node->kind == NODE_LOOP;
    EACH(child, node->children)
        scan_node(scan, *child);
    scan->depth -= node->kind == NODE_LOOP;
}

bool is_dead_after(const Roll *roll, const Label *exit, const Object *object)
{
    Machine *machine = roll->machine;
    Routine *routine = machine->frame->routine;
    if (!routine || object->storage != STORAGE_LOCAL || !object->variable || object->is_addressed)
        return false;
    if (exit == &machine->frame->exit)
        return true;
    Scan scan = {.loop = roll->loop, .variable = object->variable};
    scan_node(&scan, routine_body(machine->program, routine));
    return scan.is_past && !scan.is_live;
}
