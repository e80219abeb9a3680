#include "executor/vm/path.h"

#include <assert.h>

#include "executor/vm/vm.h"

enum { DECISION_COST = 12, MOST_SHYNESS = 200, LONG_BIAS = 8 };

Path path_start(Arena *arena, Constraints *constraints)
{
    return (Path){
        .arena = arena, .constraints = constraints, .mark = constraints_mark(constraints)};
}

void path_finish(Path *path)
{
    constraints_undo(path->constraints, path->mark);
    path->decisions.count = 0;
}

static Expr *as_taken(Path *path, Expr *condition, bool outcome)
{
    return outcome ? condition : expr_not(&path->constraints->pool, condition);
}

static bool add_constraint(Path *path, Expr *condition, bool outcome)
{
    Satisfiable answer = constraints_add(path->constraints, as_taken(path, condition, outcome));
    path->is_partial |= answer == SAT_UNKNOWN;
    return answer == SAT_YES;
}

bool path_advance(Path *path, size_t depth)
{
    for (; path->decisions.count; path->decisions.count--) {
        Decision *last = &path->decisions.items[path->decisions.count - 1];
        if (!last->untried)
            continue;
        if (path->decisions.count > depth || budget_is_spent(path->constraints->pool.budget)) {
            path->is_partial = true;
            continue;
        }
        constraints_undo(path->constraints, last->mark);
        last->untried--;
        last->outcome = (last->outcome + 1) % last->options;
        if (last->kind == DECISION_CHOICE || add_constraint(path, last->condition, last->outcome))
            return true;
    }
    path_finish(path);
    return false;
}

size_t path_depth_at(const Path *path, size_t mark)
{
    size_t depth = path->decisions.count;
    while (depth && path->decisions.items[depth - 1].mark >= mark)
        depth--;
    return depth;
}

/* How shy a shuffled search is of each side of a branch. */
static unsigned *shyness_at(Path *path, const Instruction *site)
{
    unsigned *shyness = map_get(path->lessons, site);
    if (!shyness)
        map_put(path->lessons, site, shyness = NEW_ARRAY(path->lessons->arena, unsigned, 2));
    return shyness;
}

void path_learn(Path *path, bool is_welcome)
{
    for (size_t i = path->decisions.count; i-- > 0;) {
        const Decision *decision = &path->decisions.items[i];
        if (!decision->site)
            continue;
        unsigned *shyness = &shyness_at(path, decision->site)[decision->outcome];
        *shyness = is_welcome ? 0 : *shyness < MOST_SHYNESS ? 2 * *shyness + 1 : *shyness;
        if (!is_welcome)
            return;
    }
}

Exprs path_conditions(Path *path, Arena *arena)
{
    Exprs conditions = {0};
    EACH(decision, path->decisions)
        if (decision->kind == DECISION_BRANCH)
            PUSH(arena, conditions, as_taken(path, decision->condition, decision->outcome));
    return conditions;
}

/* The decision that the run has made here before, or NULL if it is past those. */
static const Decision *peek(Path *path)
{
    while (path_is_replaying(path) && path->decisions.items[path->next].kind == DECISION_HINT)
        path->next++;
    return path_is_replaying(path) ? &path->decisions.items[path->next] : NULL;
}

static size_t replay(Path *path, const Expr *condition)
{
    assert(path->decisions.items[path->next].condition == condition);
    (void)condition;
    return path->decisions.items[path->next++].outcome;
}

static size_t record(Vm *vm, Decision decision)
{
    Path *path = vm->mode.path;
    PUSH(path->arena, path->decisions, decision);
    path->next++;
    vm_charge(vm, DECISION_COST);
    return decision.outcome;
}

static bool is_settled(Vm *vm, Expr *condition)
{
    return interval_is_point(expr_range(vm->pool, condition));
}

/* The model satisfies one side, so that side can always be added. */
static bool fork_on(Vm *vm, Decision decision, bool tries_both)
{
    Path *path = vm->mode.path;
    Expr *condition = decision.condition;
    decision.options = 2;
    decision.mark = constraints_mark(path->constraints);
    if (is_settled(vm, condition)) {
        decision.outcome = (size_t)expr_value(vm->pool, condition);
        decision.site = NULL;
    } else if (add_constraint(path, condition, decision.outcome)) {
        decision.untried = tries_both;
    } else {
        decision.outcome = !decision.outcome;
        decision.site = NULL;
        bool is_added = add_constraint(path, condition, decision.outcome);
        assert(is_added);
        (void)is_added;
    }
    return record(vm, decision);
}

bool path_branch(Vm *vm, Expr *condition, bool preferred, Instruction *site)
{
    Path *path = vm->mode.path;
    if (expr_is_constant(condition))
        return condition->number;
    if (peek(path))
        return replay(path, condition);
    if (vm->mode.before_fork && !is_settled(vm, condition))
        vm->mode.before_fork(vm);
    if (path->lessons && site) {
        const unsigned *shyness = shyness_at(path, site);
        uint64_t weights[] = {1 + shyness[1], 1 + shyness[0]};
        weights[!preferred] *= path->prefers_long ? LONG_BIAS : 1;
        preferred = constraints_random(path->constraints, weights[0] + weights[1]) < weights[1];
    }
    return fork_on(vm, (Decision){DECISION_BRANCH, condition, preferred, .site = site}, true);
}

bool path_insist(Vm *vm, Expr *condition, bool side)
{
    if (expr_is_constant(condition))
        return condition->number;
    if (peek(vm->mode.path))
        return replay(vm->mode.path, condition);
    return fork_on(vm, (Decision){DECISION_BRANCH, condition, .outcome = side}, false);
}

bool path_assume(Vm *vm, Expr *condition)
{
    return path_insist(vm, condition, true);
}

size_t path_choose(Vm *vm, size_t options, size_t first)
{
    Path *path = vm->mode.path;
    if (options == 1 || peek(path))
        return options == 1 ? 0 : replay(path, NULL);
    return record(vm, (Decision){DECISION_CHOICE, NULL, first, options, options - 1,
                                 .mark = constraints_mark(path->constraints)});
}

void path_hint(Vm *vm, Expr *condition)
{
    Path *path = vm->mode.path;
    if (path_is_replaying(path) || expr_is(condition, 1))
        return;
    size_t mark = constraints_mark(path->constraints);
    Satisfiable answer = constraints_add(path->constraints, condition);
    if (answer == SAT_NO)
        vm_end(vm, ENDING_PRUNED, NULL);
    if (constraints_mark(path->constraints) > mark)
        record(vm, (Decision){DECISION_HINT, condition, .mark = mark});
}

Bits path_concretize(Vm *vm, Expr *a, Interval wanted, bool from_high)
{
    Path *path = vm->mode.path;
    for (;;) {
        const Decision *old = peek(path);
        if (!old && vm->mode.before_fork && !interval_is_point(expr_range(vm->pool, a)))
            vm->mode.before_fork(vm);
        if (!old && !constraints_approach(path->constraints, a, wanted, from_high)) {
            path->is_partial = true;
            vm_end(vm, ENDING_PRUNED, NULL);
        }
        Bits number = old ? old->number : expr_value(vm->pool, a);
        Expr *condition = expr_with(vm->pool, OP_EQ, a, number);
        if (old ? replay(path, condition)
                : fork_on(vm, (Decision){DECISION_BRANCH, condition, true, .number = number}, true))
            return number;
    }
}
