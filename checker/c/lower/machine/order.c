/* Draws are independent, so their order does not change what can be produced. The order of a write
 * and another access does, and C leaves it open between operands. */
#include "c/lower/machine/machine.h"

void begin_operand(Machine *machine, Operands *operands)
{
    if (!operands->starts.count)
        operands->first_new_object = machine->objects.count;
    PUSH(machine->scratch, operands->starts, machine->accesses.count);
}

static size_t selector_depth(const Selector *selector)
{
    size_t depth = 0;
    for (; selector; selector = selector->outer)
        depth++;
    return depth;
}

bool selectors_may_overlap(Terms *terms, const Selector *a, const Selector *b)
{
    size_t first = selector_depth(a), second = selector_depth(b);
    for (; first > second; first--)
        a = a->outer;
    for (; second > first; second--)
        b = b->outer;
    for (; a != b; a = a->outer, b = b->outer) {
        if (a->index ? term_is_false(term_equal(terms, a->index, b->index))
                     : a->member != b->member && a->member->owner->kind == CTYPE_STRUCT)
            return false;
    }
    return true;
}

/* Whether `write` conflicts with an access in [from, to). */
static bool conflicts(Machine *machine, const Access *write, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++) {
        const Access *other = &machine->accesses.items[i];
        if (other->object == write->object && !(other->is_in_callee && write->is_in_callee) &&
            selectors_may_overlap(machine->terms, other->selector, write->selector))
            return true;
    }
    return false;
}

void end_operands(Machine *machine, const Operands *operands)
{
    size_t count = operands->starts.count, total = machine->accesses.count;
    for (size_t k = 0; k < count && count > 1; k++) {
        size_t start = operands->starts.items[k];
        size_t end = k + 1 < count ? operands->starts.items[k + 1] : total;
        for (size_t i = start; i < end; i++) {
            const Access *access = &machine->accesses.items[i];
            if (!access->is_write || object_age(access->object) >= operands->first_new_object)
                continue;
            if (conflicts(machine, access, operands->starts.items[0], start) ||
                conflicts(machine, access, end, total)) {
                hazard_unspecified(
                    machine, truth(machine, true),
                    "an expression whose value depends on the order in which its parts run");
                return;
            }
        }
    }
}
