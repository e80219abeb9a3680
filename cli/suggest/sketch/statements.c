#include "suggest/names.h"
#include "suggest/sketch/walk.h"

static bool walk_branch(Walk *walk, CXCursor statement, Chance chance)
{
    walk->depth++;
    walk->choices += chance != CHANCE_NONE;
    bool goes_on = walk_statement(walk, statement);
    walk->choices -= chance != CHANCE_NONE;
    walk->depth--;
    walk->frame->has_chosen |= chance && !goes_on;
    return goes_on;
}

/* The variable that an expression reads, as in `n`, `n--` and `(size_t)n`, or NULL. */
static Cell *variable_in(Walk *walk, CXCursor expression)
{
    expression = cursor_bare(walk->arena, expression);
    Cursors operands = cursor_operands(walk->arena, expression);
    enum CXUnaryOperatorKind op = clang_getCursorUnaryOperatorKind(expression);
    if (operands.count && (expression.kind == CXCursor_CStyleCastExpr ||
                           (op >= CXUnaryOperator_PostInc && op <= CXUnaryOperator_PreDec)))
        return variable_in(walk, operands.items[operands.count - 1]);
    if (expression.kind != CXCursor_DeclRefExpr ||
        !type_is_integer(clang_getCursorType(expression)))
        return NULL;
    Cell *cell = cell_variable(walk, clang_getCursorReferenced(expression));
    return cell->is_local ? cell : NULL;
}

/* After `if (size > 1500) return SKIP;`, size is at most 1500. */
static void assume_false(Walk *walk, CXCursor condition)
{
    condition = cursor_bare(walk->arena, condition);
    Cursors operands = cursor_operands(walk->arena, condition);
    enum CXBinaryOperatorKind op = clang_getCursorBinaryOperatorKind(condition);
    if (op == CXBinaryOperator_LOr)
        EACH(operand, operands)
            assume_false(walk, *operand);
    Wide limit = 0;
    Cell *variable = operands.count == 2 ? variable_in(walk, operands.items[0]) : NULL;
    if (!variable || op < CXBinaryOperator_LT || op > CXBinaryOperator_EQ ||
        !cursor_integer(operands.items[1], &limit))
        return;
    Interval refused = {limit + (op == CXBinaryOperator_GT), limit - (op == CXBinaryOperator_LT)};
    if (op == CXBinaryOperator_LT || op == CXBinaryOperator_LE)
        refused.low = INT64_MIN;
    if (op == CXBinaryOperator_GT || op == CXBinaryOperator_GE)
        refused.high = UINT64_MAX;
    Spread *number = &variable->number;
    if (!number->chance) {
        if (refused.low == INT64_MIN)
            note_need(walk,
                      affine_add(walk->arena, number->low, 1, affine_constant(-refused.high - 1)));
        return;
    }
    /* Rejection is for a draw of just enough bits, so one with a bit less is short of it. */
    Wide count = spread_hull(*number).high + 1;
    if (refused.high == UINT64_MAX && wide_is_power_of_two(count) && refused.low > count &&
        refused.low < 2 * count && !walk->frame->caller)
        number->meant = intervals_of(walk->arena, count, refused.low - 1);
    number->values = intervals_without(walk->arena, number->values, (Intervals){&refused, 1, 1});
    number->build = BUILD_OTHER;
}

static bool walk_if(Walk *walk, Cursors parts)
{
    Spread condition = walk_number(walk, parts.items[0]);
    bool may_hold = !spread_is_constant(condition) || spread_hull(condition).low;
    bool may_fail = intervals_have(condition.values, 0) || !condition.values.count;
    bool after_then = may_hold && walk_branch(walk, parts.items[1], condition.chance);
    bool after_else =
        may_fail && (parts.count < 3 || walk_branch(walk, parts.items[2], condition.chance));
    if (!after_then && parts.count < 3)
        assume_false(walk, parts.items[0]);
    return after_then || after_else;
}

/* Whether control can enter at one of a statement's labels. */
static bool is_entered(Walk *walk, CXCursor *statement, CXCursor choice, Spread chosen)
{
    bool enters = false;
    while (statement->kind == CXCursor_CaseStmt || statement->kind == CXCursor_DefaultStmt) {
        Cursors parts = cursor_children(walk->arena, *statement);
        Wide label = 0;
        bool is_dead = parts.count == 2 && cursor_integer(parts.items[0], &label) &&
                       !intervals_have(chosen.values, label);
        Interval hull = spread_hull(chosen);
        note_dead_end(walk, (DeadEnd){DEAD_CASE, *statement, choice, label,
                                      is_dead && chosen.chance && chosen.is_certain &&
                                          !is_sentinel(walk->arena,
                                                       cursor_text(walk->arena, parts.items[0])) &&
                                          (label == hull.high + 1 || label == hull.low - 1)});
        enters |= !is_dead;
        *statement = parts.items[parts.count - 1];
    }
    return enters;
}

static bool walk_switch(Walk *walk, Cursors parts)
{
    Spread chosen = walk_number(walk, parts.items[0]);
    Cursors statements = cursor_children(walk->arena, parts.items[parts.count - 1]);
    bool is_reached = false, was_in_switch = walk->is_in_switch;
    walk->is_in_switch = true;
    EACH(statement, statements) {
        is_reached |= is_entered(walk, statement, parts.items[0], chosen);
        is_reached = is_reached && walk_branch(walk, *statement, chosen.chance);
    }
    walk->is_in_switch = was_in_switch;
    return true;
}

/* `i < n` and `n--` both make n passes. */
static void count_passes(Walk *walk, Nest *loop, CXCursor condition, bool *counts_up)
{
    condition = cursor_bare(walk->arena, condition);
    Cursors operands = cursor_operands(walk->arena, condition);
    enum CXBinaryOperatorKind op = clang_getCursorBinaryOperatorKind(condition);
    if (op == CXBinaryOperator_LAnd) {
        count_passes(walk, loop, operands.items[0], counts_up);
        loop->may_be_left = true;
        return;
    }
    loop->counter = variable_in(walk, op ? operands.items[0] : condition);
    if (!loop->counter)
        return;
    *counts_up = op == CXBinaryOperator_LT || op == CXBinaryOperator_LE;
    loop->passes = *counts_up ? walk_number(walk, cursor_bare(walk->arena, operands.items[1]))
                              : loop->counter->number;
    if (op == CXBinaryOperator_LE || op == CXBinaryOperator_GE)
        loop->passes = spread_operate(walk->arena, CXBinaryOperator_Add, loop->passes,
                                      spread_between(walk->arena, 1, 1));
}

static bool is_start(CXCursor part)
{
    enum CXBinaryOperatorKind op = clang_getCursorBinaryOperatorKind(part);
    return part.kind == CXCursor_DeclStmt || op == CXBinaryOperator_Assign ||
           op == CXBinaryOperator_Comma;
}

/* In the body, a counter lies between its start and its end. */
static Spread counter_within(Walk *walk, const Nest *loop, bool counts_up)
{
    Interval start = spread_hull(loop->counter->number);
    Wide end = counts_up ? spread_hull(loop->passes).high - 1 : 0;
    Intervals values = counts_up ? intervals_of(walk->arena, start.low, end)
                                 : intervals_of(walk->arena, end, start.high);
    return values.count ? spread_of(walk->arena, values) : loop->counter->number;
}

/* After `while (n < most) { if (rand() & 1) break; n++; }`, n is from its start up to `most`. */
static Spread counter_after(Walk *walk, const Nest *loop, Spread start)
{
    if (!loop->may_be_left)
        return loop->passes;
    Spread after = spread_of(walk->arena, intervals_of(walk->arena, spread_hull(start).low,
                                                       spread_hull(loop->passes).high));
    after.high = affine_is_symbolic(loop->passes.high) ? loop->passes.high : (Affine){0};
    after.chance = CHANCE_CHOSEN;
    return after.values.count ? after : loop->passes;
}

/* libclang leaves out the parts that a `for` lacks, so its start is known by its form. */
static bool walk_loop(Walk *walk, enum CXCursorKind kind, Cursors parts)
{
    CXCursor body = parts.items[kind == CXCursor_DoStmt ? 0 : parts.count - 1];
    Cursors head = {parts.items + (kind == CXCursor_DoStmt), parts.count - 1, 0};
    Wide constant = 1;
    if (kind == CXCursor_DoStmt && cursor_integer(head.items[0], &constant) && !constant)
        return walk_statement(walk, body) || true;
    if (kind == CXCursor_ForStmt && head.count && is_start(head.items[0])) {
        (void)walk_statement(walk, *head.items++);
        head.count--;
    }
    Nest loop = {.outer = walk->loop};
    bool counts_up = false;
    if (head.count && kind != CXCursor_DoStmt)
        count_passes(walk, &loop, head.items[0], &counts_up);
    Spread start = counts_up ? loop.counter->number : (Spread){0};
    bool was_in_switch = walk->is_in_switch;
    walk->is_in_switch = false;
    if (loop.counter && loop.counter->number.values.count)
        loop.counter->number = counter_within(walk, &loop, counts_up);
    walk->loop = &loop;
    walk->loops++;
    walk->depth++;
    for (int pass = 0; pass < 2; pass++, loop.is_repeat = true) {
        Chance chance = CHANCE_NONE;
        EACH(part, head)
            if (clang_isExpression(part->kind) && walk_number(walk, *part).chance)
                chance = CHANCE_CHOSEN;
        (void)walk_branch(walk, body, chance);
    }
    walk->depth--;
    walk->loops--;
    walk->loop = loop.outer;
    walk->is_in_switch = was_in_switch;
    if (counts_up)
        cell_find(loop.counter)->number = counter_after(walk, &loop, start);
    if (kind == CXCursor_DoStmt)
        assume_false(walk, head.items[0]);
    return true;
}

static void walk_declaration(Walk *walk, CXCursor declaration)
{
    if (declaration.kind != CXCursor_VarDecl || clang_Cursor_hasVarDeclGlobalStorage(declaration))
        return;
    Cell *variable = cell_variable(walk, declaration);
    Cell *initial = walk_initializer(walk, declaration);
    variable->depth = walk->depth;
    if (initial)
        cell_store(walk, variable, initial);
}

static void walk_return(Walk *walk, CXCursor value)
{
    cell_join(walk, walk->frame->result, walk_expression(walk, value));
    Cell *result = cell_find(walk->frame->result);
    if ((walk->choices || walk->frame->has_chosen) && !result->number.chance)
        result->number.chance = CHANCE_CHOSEN;
}

bool walk_statement(Walk *walk, CXCursor statement)
{
    if (clang_isExpression(statement.kind)) {
        (void)walk_expression(walk, statement);
        return true;
    }
    Cursors parts = cursor_children(walk->arena, statement);
    bool is_reached = true;
    if (walk->steps_left < 0)
        return true;
    switch (statement.kind) {
    case CXCursor_IfStmt:
        return walk_if(walk, parts);
    case CXCursor_SwitchStmt:
        return walk_switch(walk, parts);
    case CXCursor_ForStmt:
    case CXCursor_WhileStmt:
    case CXCursor_DoStmt:
        return walk_loop(walk, statement.kind, parts);
    case CXCursor_DeclStmt:
        EACH(declaration, parts)
            walk_declaration(walk, *declaration);
        return true;
    case CXCursor_ReturnStmt:
        EACH(value, parts)
            walk_return(walk, *value);
        return false;
    case CXCursor_BreakStmt:
        if (walk->loop && !walk->is_in_switch)
            walk->loop->may_be_left = true;
        return false;
    case CXCursor_ContinueStmt:
    case CXCursor_GotoStmt:
        return false;
    default:
        EACH(part, parts)
            if (is_reached || part->kind == CXCursor_LabelStmt || part->kind == CXCursor_CaseStmt)
                is_reached = walk_statement(walk, *part);
        return is_reached;
    }
}
