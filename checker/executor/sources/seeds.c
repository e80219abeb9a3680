/* Whether a seed that the run computes is as good as a random state. */
#include "executor/sources/sources.h"

enum { PLENTY_BITS = 30 };

static unsigned count_bits(const Expr *a)
{
    return (unsigned)wide_min(
        __builtin_popcountll((uint64_t)a->ones),
        a->width > WORD_WIDTH ? WORD_WIDTH : wide_bit_length(a->bounds.high - a->bounds.low));
}

/* At most this many bits get through from the variables, as only two do in `mix(seed & 3)`. */
static unsigned entropy(ExprPool *pool, Map *known, Expr *a)
{
    if (!a || !a->operands[0])
        return a && a->op == OP_VARIABLE && a->kind != VARIABLE_NAMED ? count_bits(a) : 0;
    unsigned *bits = map_get(known, a);
    if (bits)
        return *bits;
    map_put(known, a, bits = NEW(known->arena, unsigned));
    bool has_one_variable = expr_variables(pool, a).count == 1;
    for (size_t i = 0; i < COUNT_OF(a->operands); i++) {
        unsigned more = entropy(pool, known, a->operands[i]);
        *bits = has_one_variable ? (unsigned)wide_max(*bits, more) : *bits + more;
    }
    return *bits = (unsigned)wide_min(*bits, count_bits(a));
}

/* Draws are independent of their seed only if there are many seeds, and each is used once. */
void source_spend_seeds(Vm *vm, Exprs seeds)
{
    Map known = {.arena = vm->arena}, spent = {.arena = vm->arena};
    unsigned most = 0, sum = 0;
    EACH(old, vm->seeds)
        map_put(&spent, old->variable, old->variable);
    EACH(seed, seeds) {
        bool is_new = false;
        Exprs variables = expr_variables(vm->pool, *seed);
        EACH(variable, variables) {
            const void *earlier = map_get(&spent, *variable);
            if (earlier == *variable)
                vm_doubt(vm, "a seed or a state that is used twice");
            if (earlier || (*variable)->kind == VARIABLE_NAMED)
                continue;
            is_new = true;
            map_put(&spent, *variable, &spent);
            PUSH(vm->arena, vm->seeds, (Seed){*variable, vm->mode.path->next});
        }
        most = (unsigned)wide_max(most, entropy(vm->pool, &known, *seed));
        sum += is_new ? entropy(vm->pool, &known, *seed) : 0;
    }
    if (seeds.count && most < PLENTY_BITS && sum < PLENTY_BITS)
        vm_doubt(vm, "a source that has only a few seeds");
}

void doubt_spent_seeds(Vm *vm)
{
    const Path *path = vm->mode.path;
    EACH(seed, vm->seeds)
        for (size_t i = seed->depth; i < path->decisions.count; i++) {
            const Decision *decision = &path->decisions.items[i];
            Exprs variables = decision->kind == DECISION_BRANCH
                                  ? expr_variables(vm->pool, decision->condition)
                                  : (Exprs){0};
            vm_charge(vm, 1);
            EACH(variable, variables)
                if (*variable == seed->variable)
                    vm_doubt(vm, "a seed that is also used otherwise");
        }
}
