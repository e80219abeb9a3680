/* A fraction that is drawn, scaled and truncated in one expression:
 *
 *     (int)(drand48() * n)        (int)((double)n * rand() / (RAND_MAX + 1.0))
 *
 * If nothing else sees the fraction, this gives each of 0 to n - 1 and no more, however the product
 * is rounded. So it becomes a draw from that range, which spares the solver a product. */
#include "c/lower/machine/real.h"
#include "core/rewrite.h"

/* With these, rounding moves the product by less than one step of the fraction does, and each
 * integer has several steps. */
enum { MAX_FRACTION_BITS = 48, SPARE_BITS = 2 };

/* Whether the operand has made one draw, and has left no other trace of it. */
static bool has_only_drawn(Machine *machine, Snapshot start)
{
    if (machine->steps.count != start.steps + 1 || machine->hazards.count != start.hazards)
        return false;
    Term *drawn = machine->steps.items[start.steps].variable;
    for (size_t i = start.undefined; i < machine->undefined.count; i++)
        if (machine->undefined.items[i].callee ||
            term_mentions(machine->undefined.items[i].guard, drawn))
            return false;
    for (size_t i = start.accesses; i < machine->accesses.count; i++)
        if (machine->accesses.items[i].is_write)
            return false;
    return !term_mentions(machine_guard(machine), drawn);
}

const Value *draw_scaled(Machine *machine, Snapshot start, const Value *value, CType *type)
{
    Terms *terms = machine->terms;
    Dyadic product = real_as_product(value);
    if (!product.numerator || type->kind != CTYPE_INTEGER || machine->records_sites ||
        machine_is_dead(machine) || !has_only_drawn(machine, start))
        return NULL;
    Step step = machine->steps.items[start.steps];
    Term *drawn = step.variable, *zero = integer(machine, 0), *one = integer(machine, 1);
    if (step.kind != STEP_RANGE || step.operands.items[0] != zero ||
        !term_is_constant(step.operands.items[1], drawn->max))
        return NULL;
    int bits = (int)wide_bit_length(drawn->max);
    Term *bound = term_replace(terms, product.numerator, drawn, one);
    if (!wide_is_power_of_two(drawn->max + 1) || bits > MAX_FRACTION_BITS || bits <= SPARE_BITS ||
        product.exponent != -bits || bound->op == TERM_CONSTANT ||
        term_multiply(terms, drawn, bound) != product.numerator)
        return NULL;

    machine->steps.count--;
    Wide most = wide_min(wide_power((unsigned)(bits - SPARE_BITS)) - 1, type->max);
    Term *last = term_offset(terms, bound, -1);
    hazard(
        machine,
        term_not(terms, term_between(terms, integer(machine, -1), last, integer(machine, most))),
        "a fraction that is scaled to a negative bound, or to more values than it can tell apart");
    step.source = string_format(machine->arena, "the scaled %s", step.source);
    step.operands =
        TERM_LIST(zero, term_if(terms, decide(machine, term_less(terms, zero, bound)), last, zero));
    Term *index = take_step(machine, step, type_integer(terms, type->name, 0, most));
    assume_fact(machine, term_between(terms, zero, index, step.operands.items[1]));
    return value_scalar(machine, type, index);
}
