#include "coverage/calls.h"

#include <assert.h>

#include "core/validate.h"
#include "coverage/checker.h"

typedef struct CallNode {
    Functions callees;
    size_t number, lowest;        /* as in Tarjan's algorithm */
    const struct CallNode *group; /* its first node; NULL while the group is still open */
    struct CallNode *below;       /* on the stack of those that are open */
    unsigned reached;             /* the traits of what it reaches */
    bool is_recursive;
} CallNode;

bool has_trait(const Function *function, unsigned traits)
{
    unsigned own = TRAIT_ANY;
    own |= function->is_pure ? TRAIT_PURE : function->loop ? TRAIT_DRAWING_LOOP : 0;
    own |= function->has_unrolled_loop ? TRAIT_UNROLLED_LOOP : 0;
    own |= function->body.hazards.count ? TRAIT_HAZARD : 0;
    for (size_t i = 0; traits & TRAIT_UNDEFINED && i < function->undefined.count; i++)
        own |= function->undefined.items[i].callee ? 0 : TRAIT_UNDEFINED;
    return (own & traits) != 0;
}

/* The nodes on the stack down to `first` are one group, and reach the same. */
static void close_group(CallNode *first, CallNode **stack)
{
    for (const CallNode *member = *stack; member != first; member = member->below)
        first->reached |= member->reached;
    for (; *stack != first->below; *stack = (*stack)->below) {
        (*stack)->group = first;
        (*stack)->reached = first->reached;
    }
}

static CallNode *visit(Checker *checker, const Function *function, CallNode **stack)
{
    CallGraph *graph = &checker->calls;
    CallNode *node = map_get(&graph->nodes, function);
    if (node)
        return node;
    assert(!function_fault(function));
    node = NEW(checker->arena, CallNode);
    *node = (CallNode){body_callees(checker->arena, &function->body), graph->count, graph->count,
                       .below = *stack};
    graph->count++;
    map_put(&graph->nodes, function, *stack = node);
    EACH(callee, node->callees) {
        const CallNode *next = visit(checker, *callee, stack);
        node->reached |= next->reached;
        for (unsigned trait = TRAIT_ANY; trait <= TRAIT_UNDEFINED; trait *= 2)
            node->reached |= has_trait(*callee, trait) ? trait : 0;
        node->is_recursive |= !next->group;
        if (!next->group && next->lowest < node->lowest)
            node->lowest = next->lowest;
    }
    if (node->lowest == node->number)
        close_group(node, stack);
    return node;
}

static const CallNode *node_of(Checker *checker, const Function *function)
{
    CallNode *stack = NULL;
    return visit(checker, function, &stack);
}

bool reaches(Checker *checker, const Function *function, unsigned traits)
{
    return (node_of(checker, function)->reached & traits) != 0;
}

Functions reached_with(Checker *checker, Arena *arena, const Function *function, unsigned traits)
{
    Map seen = {.arena = arena_new()};
    Functions found = {0}, queue = {0};
    PUSH(seen.arena, queue, (Function *)function);
    for (size_t i = 0; i < queue.count; i++) {
        const CallNode *node = node_of(checker, queue.items[i]);
        for (size_t j = 0; node->reached & traits && j < node->callees.count; j++) {
            Function *callee = node->callees.items[j];
            if (map_get(&seen, callee))
                continue;
            map_put(&seen, callee, callee);
            PUSH(seen.arena, queue, callee);
            if (has_trait(callee, traits))
                PUSH(arena, found, callee);
        }
    }
    arena_free(seen.arena);
    return found;
}

bool is_recursive(Checker *checker, const Function *function)
{
    return node_of(checker, function)->is_recursive;
}

bool same_group(Checker *checker, const Function *a, const Function *b)
{
    return node_of(checker, a)->group == node_of(checker, b)->group;
}
