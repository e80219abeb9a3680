/* A loop that fills an array in order needs no mask in its state: a counter says what is written.
 * That is guessed from a pass that has the mask, and checked on each later one. */
#include "c/lower/loops/carry.h"
#include "core/linear.h"
#include "core/rewrite.h"

enum { MAX_STORES = 64, MAX_CASES = 64 };

Term *prefix_mask(Roll *roll, const Slot *slot)
{
    Terms *terms = roll->machine->terms;
    const Prefix *prefix = &slot->prefix;
    Term *index = term_index(terms), *initial = slot->written.initial;
    Term *start = term_offset(terms, term_scale(terms, prefix->scale, prefix->counter->initial),
                              prefix->offset);
    Term *end = term_offset(
        terms, term_scale(terms, prefix->scale, thread_current(prefix->counter)), prefix->offset);
    Term *is_filled =
        prefix->direction > 0
            ? term_and(terms, term_at_most(terms, start, index), term_less(terms, index, end))
            : term_and(terms, term_less(terms, end, index), term_at_most(terms, index, start));
    return term_tabulate(terms, initial->type, term_length(terms, initial), index,
                         term_or(terms, term_element(terms, initial, index), is_filled));
}

typedef struct Check {
    Terms *terms;
    Term *base;   /* the mask at the head */
    Term *cursor; /* the scaled counter there */
    Prefix *prefix;
    bool has_offset;
    int cases;
} Check;

/* Whether the stores are exactly those of the indices that the cursor has passed. */
static bool stores_match(Check *check, Term *mask, Wide advance)
{
    Wide offsets[MAX_STORES], direction = advance < 0 ? -1 : 1, first = WIDE_MAX;
    size_t count = 0;
    for (; mask != check->base; mask = mask->operands[0], count++) {
        if (count == MAX_STORES || mask->op != TERM_STORE || !term_is_true(mask->operands[2]) ||
            !terms_differ_by(mask->operands[1], check->cursor, &offsets[count]))
            return false;
        first = wide_min(first, direction * offsets[count]);
    }
    if (!count || !advance)
        return !count && !advance;
    if (!check->has_offset) {
        check->prefix->offset = direction * first;
        check->prefix->direction = direction;
        check->has_offset = true;
    }
    UnsignedWide seen = 0;
    for (size_t i = 0; i < count; i++) {
        Wide place = direction * (offsets[i] - check->prefix->offset);
        if (place < 0 || place >= wide_min(wide_abs(advance), MAX_STORES))
            return false;
        seen |= (UnsignedWide)1 << place;
    }
    return direction == check->prefix->direction && wide_abs(advance) <= MAX_STORES &&
           seen == ((UnsignedWide)1 << wide_abs(advance)) - 1;
}

/* A condition on which the stores or the cursor's advance depend, or NULL. */
static Term *next_case(const Check *check, Term *mask, Term *cursor)
{
    while (mask != check->base && mask->op == TERM_STORE)
        mask = mask->operands[0];
    if (mask != check->base && mask->op == TERM_IF)
        return mask->operands[0];
    for (size_t i = 0; i < sum_count(cursor); i++)
        if (sum_at(cursor, i).atom->op == TERM_IF)
            return sum_at(cursor, i).atom->operands[0];
    return NULL;
}

static bool cases_match(Check *check, Term *mask, Term *cursor, Term *assumed)
{
    Terms *terms = check->terms;
    Term *condition = next_case(check, mask, cursor);
    Wide advance;
    if (!condition)
        return (terms_differ_by(cursor, check->cursor, &advance) &&
                stores_match(check, mask, advance)) ||
               !may_hold(terms, assumed);
    if (--check->cases < 0)
        return false;
    for (int holds = 0; holds < 2; holds++) {
        Term *value = term_bool(terms, holds),
             *fact = holds ? condition : term_not(terms, condition);
        if (!cases_match(check, term_replace(terms, mask, condition, value),
                         term_replace(terms, cursor, condition, value),
                         term_and(terms, assumed, fact)))
            return false;
    }
    return true;
}

static bool fills_in_order(Roll *roll, const Slot *slot, Prefix *prefix, bool is_guess)
{
    Terms *terms = roll->machine->terms;
    const Thread *counter = prefix->counter;
    if (!counter->variable || counter->variable->type->kind != TYPE_INTEGER)
        return false;
    Check check = {terms,  slot->head_mask, term_scale(terms, prefix->scale, counter->variable),
                   prefix, !is_guess,       MAX_CASES};
    return cases_match(&check, slot->written.next, term_scale(terms, prefix->scale, counter->next),
                       term_bool(terms, true)) &&
           check.has_offset;
}

static bool guess_prefix(Roll *roll, Slot *slot)
{
    Term *store = slot->written.next;
    while (store->op == TERM_IF)
        store = store->operands[store->operands[1] == slot->head_mask ? 2 : 1];
    EACH(thread, roll->threads) {
        if (store->op != TERM_STORE || !(*thread)->variable)
            continue;
        Prefix prefix = {*thread, sum_factor(store->operands[1], (*thread)->variable), 0, 0};
        if (prefix.scale && fills_in_order(roll, slot, &prefix, true)) {
            slot->prefix = prefix;
            return true;
        }
    }
    return false;
}

void prefix_review(Roll *roll, Slot *slot)
{
    if (slot->prefix.counter && !fills_in_order(roll, slot, &slot->prefix, false)) {
        slot->prefix.counter = NULL;
        slot->has_no_prefix = roll->has_widened = true;
    } else if (slot->written.variable && !slot->has_no_prefix && guess_prefix(roll, slot)) {
        slot->written.variable = NULL;
        roll->has_widened = true;
    }
}
