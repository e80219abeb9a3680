/* Whether a seed that the run computes is as good as a random state. */
#include "base/random.h"
#include "executor/sources/sources.h"

enum { PLENTY_BITS = 30, TRIES = 128 };

static unsigned count_bits(const Expr *a)
{
    unsigned of_range =
        a->width > WORD_WIDTH ? a->width : wide_bit_length(a->bounds.high - a->bounds.low);
    return (unsigned)wide_min(__builtin_popcountll((uint64_t)a->ones) +
                                  __builtin_popcountll((uint64_t)(a->ones >> WORD_WIDTH)),
                              of_range);
}

unsigned source_entropy(Map *known, Expr *a)
{
    if (!a || !a->operands[0])
        return a && a->op == OP_VARIABLE && a->kind != VARIABLE_NAMED ? count_bits(a) : 0;
    unsigned *bits = map_get(known, a);
    if (bits)
        return *bits;
    map_put(known, a, bits = NEW(known->arena, unsigned));
    for (size_t i = 0; i < COUNT_OF(a->operands); i++)
        *bits += source_entropy(known, a->operands[i]);
    return *bits = (unsigned)wide_min(*bits, count_bits(a));
}

/* Whether random values of the latest seeds, from `first` on, all give different states. */
static bool spreads(Vm *vm, Exprs state, size_t first)
{
    Map seen = {.arena = vm->arena};
    Bits *saved = NEW_ARRAY(vm->arena, Bits, vm->seeds.count);
    for (size_t i = first; i < vm->seeds.count; i++)
        saved[i] = vm->seeds.items[i].variable->value;
    for (uint64_t tries = 0, position = 0; tries < TRIES; tries++) {
        for (size_t i = first; i < vm->seeds.count; i++) {
            Expr *seed = vm->seeds.items[i].variable;
            uint64_t offset =
                random_below(&position, (uint64_t)(seed->bounds.high - seed->bounds.low) + 1);
            expr_assign(vm->pool, seed, ((Bits)seed->bounds.low + offset) & bits_mask(seed->width));
        }
        uint64_t hash = 0;
        EACH(word, state) {
            hash += (uint64_t)expr_value(vm->pool, *word);
            hash = random_next(&hash);
        }
        map_put(&seen, map_number_key(hash), vm);
    }
    for (size_t i = first; i < vm->seeds.count; i++)
        expr_assign(vm->pool, vm->seeds.items[i].variable, saved[i]);
    return seen.count == TRIES;
}

/* Draws are independent of their seed only if there are many seeds, and each is used once. */
void source_spend_seeds(Vm *vm, Exprs seeds)
{
    Map known = {.arena = vm->arena}, spent = {.arena = vm->arena};
    unsigned most = 0, sum = 0;
    size_t first = vm->seeds.count;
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
        most = (unsigned)wide_max(most, source_entropy(&known, *seed));
        sum += is_new ? source_entropy(&known, *seed) : 0;
    }
    if (seeds.count && ((most < PLENTY_BITS && sum < PLENTY_BITS) || !spreads(vm, seeds, first)))
        vm_doubt(vm, "a source that has only a few seeds");
}

/* `if (!seed) seed = 1;` before the seeding leaves plenty, and `if (seed > 3) return;` does not. */
void doubt_spent_seeds(Vm *vm)
{
    const Path *path = vm->mode.path;
    EACH(seed, vm->seeds) {
        Expr *variable = seed->variable;
        bool is_narrowed = variable->domain.high - variable->domain.low <
                           (variable->bounds.high - variable->bounds.low) / 4;
        bool is_used = is_narrowed && variable->kind == VARIABLE_DRAW;
        EACH(watcher, variable->watchers)
            is_used |= *watcher != variable;
        for (size_t i = seed->depth; i < path->decisions.count; i++) {
            const Decision *decision = &path->decisions.items[i];
            Exprs variables = decision->kind == DECISION_BRANCH
                                  ? expr_variables(vm->pool, decision->condition)
                                  : (Exprs){0};
            vm_charge(vm, 1);
            EACH(each, variables)
                is_used |= *each == variable;
        }
        if (is_used)
            vm_doubt(vm, "a seed that is also used otherwise");
    }
}
