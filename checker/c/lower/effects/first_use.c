/* Seeding on first use. It happens once in a program, so it is no part of a run:
 *
 *     static bool seeded;
 *     if (!seeded) { srand(time(NULL)); seeded = true; }
 */
#include "c/draws.h"
#include "c/lower/effects/effects.h"

static bool is_constant(Node *node, bool is_zero)
{
    node = node_without_casts(node);
    return node->kind == NODE_CONSTANT && node->number == !is_zero;
}

/* The static of `!flag` or `flag == 0`, or NULL. */
static Variable *flag_of(Node *condition)
{
    bool is_test = (condition->kind == NODE_UNARY && condition->operation == OP_NOT) ||
                   (condition->kind == NODE_BINARY && condition->operation == OP_EQUAL &&
                    is_constant(node_child(condition, 1), true));
    Node *flag = is_test ? node_without_casts(node_child(condition, 0)) : NULL;
    return flag && flag->kind == NODE_VARIABLE && flag->variable->is_static &&
                   ctype_is_integer(flag->type)
               ? flag->variable
               : NULL;
}

static bool sets(Node *statement, const Variable *flag)
{
    return statement->kind == NODE_ASSIGN && node_variable(node_child(statement, 0)) == flag &&
           is_constant(node_child(statement, 1), false);
}

static bool seeds(Lowering *lowering, Node *statement)
{
    const Node *function =
        statement->kind == NODE_CALL ? node_without_casts(node_child(statement, 0)) : NULL;
    Routine *callee = function && function->kind == NODE_FUNCTION
                          ? routine_linked(lowering->program, function->routine)
                          : NULL;
    const LibraryDraw *draw = callee && is_library(callee) ? library_draw(callee->name) : NULL;
    Effects effects = {0};
    effects_add(lowering, &effects, draw ? node_child(statement, 1) : NULL);
    return draw && draw->form == DRAW_SEED && effects_are_contained(&effects) &&
           !effects.assigned.count && !effects.returns;
}

bool is_seeding_on_first_use(Lowering *lowering, const Node *branch)
{
    Variable *flag = flag_of(node_child(branch, 0));
    Node *arm = node_child(branch, 1);
    if (!flag || !arm || arm->kind != NODE_BLOCK || node_child(branch, 2))
        return false;
    bool is_set = false;
    EACH(statement, arm->children) {
        is_set |= sets(*statement, flag);
        if (!sets(*statement, flag) && !seeds(lowering, *statement))
            return false;
    }
    return is_set && variable_has_one_writer(lowering->program, flag);
}
