/* The low bits of a power-of-two LCG follow from those of the draw before:
 *
 *     a = lcg() & 1;  b = lcg() & 1;          never equal
 *     a = lcg() % 7;  b = lcg() >> 24;        as good as independent
 *
 * So a run is no witness if it looks at the low bits of two such draws on their own. */
#include "executor/search/study.h"
#include "executor/sources/sources.h"

enum { MARGIN = 4 }; /* the serial test fails this far above the last weak bit */

/* Whether each bit of the result depends on the high bits of the first operand. */
static bool mixes(const Expr *a, unsigned weak_bits)
{
    const Expr *b = a->operands[1];
    bool is_fixed = b && expr_is_constant(b);
    switch (a->op) {
    case OP_UREM:
    case OP_SREM:
        return is_fixed && b->number & 1;
    case OP_LSHR:
    case OP_ASHR:
        return is_fixed && b->number + MARGIN >= weak_bits;
    case OP_UDIV:
    case OP_SDIV:
        return !is_fixed || b->number << MARGIN >> weak_bits;
    default:
        return a->op == OP_ULT || a->op == OP_SLT || operator_is_float(a->op);
    }
}

/* Marks each node whose low bits may be looked at on their own. A mask looks, wherever it stands.
 */
static void expose(Map *states, Expr *a, bool is_exposed, unsigned weak_bits)
{
    const void *state = a ? map_get(states, a) : NULL;
    if (!expr_mentions(a, VARIABLE_DRAW) || state == a || (state && !is_exposed))
        return;
    map_put(states, a, is_exposed ? (void *)a : (void *)states);
    bool masks = a->op == OP_AND || a->op == OP_TRUNC || a->op == OP_UREM || a->op == OP_SREM;
    for (size_t i = 0; i < COUNT_OF(a->operands); i++)
        expose(states, a->operands[i], (is_exposed || masks) && !mixes(a, weak_bits), weak_bits);
}

bool uses_weak_bits(Study *study, Exprs conditions)
{
    Vm *vm = study->vm;
    unsigned weak_bits = 0;
    EACH(drawn, vm->draws)
        if (drawn->source && drawn->source->source->weak_bits > weak_bits)
            weak_bits = drawn->source->source->weak_bits;
    if (!weak_bits)
        return false;
    Map states = {.arena = vm->arena};
    EACH(condition, conditions)
        expose(&states, *condition, true, weak_bits);
    size_t exposed = 0;
    EACH(drawn, vm->draws)
        exposed += drawn->source && drawn->source->source->weak_bits && drawn->word.expr &&
                   map_get(&states, drawn->word.expr) == drawn->word.expr;
    return exposed > 1;
}
