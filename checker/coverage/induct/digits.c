/* Relations between the digits of two integers, which no linear equation states.
 *
 *     for (left = width; left > 0; left--)         `code` is the target's leading bits:
 *         code = code << 1 | coin();               code == target >> left
 *
 *     uint8_t sum = 0;                             the spec's wider total agrees with `sum`
 *     for (i = 0; i < n; i++)                      modulo 256
 *         sum += out[i] = draw();
 */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { WIDEST_DIGIT = 8, WORD_BITS = 64, FEWEST_ROWS = 24 };

/* The greatest m for which `term` is the same modulo m at each visit; 0 if it never changes. */
static Wide modulus_of(const Proposal *proposal, Table *table, Term *term)
{
    const Wide *column = column_of(proposal, table, term);
    Wide divisor = !column;
    for (size_t i = 1; divisor != 1 && i < table->visits.count; i++) {
        for (Wide other = wide_abs(column[i] - column[0]); other;) {
            Wide rest = divisor % other;
            divisor = other;
            other = rest;
        }
    }
    return divisor;
}

Term *find_congruence(const Proposal *proposal, Table *table, Term *term)
{
    Terms *terms = proposal->terms;
    Wide modulus = modulus_of(proposal, table, term);
    if (modulus < 2)
        return NULL;
    term = term_offset(terms, term, -wide_modulo(column_of(proposal, table, term)[0], modulus));
    return term_equal(terms, term_remainder(terms, term, term_integer(terms, modulus)),
                      term_integer(terms, 0));
}

TermList find_congruences(const Proposal *proposal, Table *table, TermList left, TermList right)
{
    Terms *terms = proposal->terms;
    TermList found = {0};
    for (size_t i = 0; table->visits.count >= FEWEST_ROWS && i < left.count * right.count; i++) {
        Term *a = left.items[i / right.count], *b = right.items[i % right.count];
        if (a->id >= b->id && term_list_contains(left, b))
            continue;
        Term *apart = term_subtract(terms, a, b), *together = term_add(terms, a, b);
        Wide own = modulus_of(proposal, table, a);
        Wide by_difference = modulus_of(proposal, table, apart);
        Wide by_sum = modulus_of(proposal, table, together);
        if (by_difference && by_sum && own % wide_max(by_difference, by_sum))
            PUSH(proposal->arena, found,
                 find_congruence(proposal, table, by_sum > by_difference ? together : apart));
    }
    return found;
}

/* That `number` is the digits of `wanted` above the lowest `count`, or else those, or else within
 * `count` passes of it; or NULL. */
static Term *digits_of(const Proposal *proposal, Table *table, Term *number, Term *wanted,
                       Term *count)
{
    Terms *terms = proposal->terms;
    for (Wide width = 1; width <= WIDEST_DIGIT; width++) {
        Term *bits = term_max(terms, term_scale(terms, width, count), term_integer(terms, 0));
        bits = term_min(terms, bits, term_integer(terms, WORD_BITS));
        Term *mask = term_offset(terms, term_power(terms, bits), -1);
        Term *parts[] = {term_shift_right(terms, wanted, bits), term_bit_and(terms, wanted, mask)};
        for (size_t i = 0; i < COUNT_OF(parts); i++)
            if (holds_throughout(proposal, table, term_equal(terms, number, parts[i])))
                return term_equal(terms, number, parts[i]);
    }
    return find_reach(proposal, table, term_subtract(terms, wanted, number), count);
}

/* A counter tells the number of digits by itself, or by its distance from a bound. */
static TermList counts_of_digits(const Proposal *proposal, const Candidates *loop,
                                 Features features)
{
    Terms *terms = proposal->terms;
    TermList counts = {0};
    Term *counter = sum_count(loop->rank) == 1 ? sum_at(loop->rank, 0).atom : NULL;
    if (!counter)
        return counts;
    PUSH(proposal->arena, counts, counter);
    PUSH(proposal->arena, counts, term_offset(terms, counter, 1));
    PUSH(proposal->arena, counts,
         term_subtract(terms, on_entry(proposal, loop->cutpoint, loop->rank), loop->rank));
    for (size_t i = 0; i < features.own; i++)
        PUSH(proposal->arena, counts, term_subtract(terms, features.all.items[i], counter));
    return counts;
}

void propose_digits(const Proposal *proposal, Candidates *loop, Features features)
{
    Term **all = features.all.items;
    TermList own = {all + features.own, features.target - features.own, 0};
    TermList ghosts = {all + features.ghosts, features.all.count - features.ghosts, 0};
    TermList congruences = find_congruences(proposal, &loop->table, own, ghosts);
    EACH(congruence, congruences)
        propose_fact(proposal, loop, *congruence);

    TermList counts = counts_of_digits(proposal, loop, features), wanted = {0};
    if (!loop->regions.count && !loop->cutpoint->loop->is_pure)
        add_integers(proposal, &wanted, proposal->cut->target);
    EACH(number, own) {
        Term *aim = NULL;
        for (size_t i = 0; !aim && i < wanted.count * counts.count; i++)
            if (!term_mentions(loop->rank, *number))
                aim = digits_of(proposal, &loop->table, *number, wanted.items[i / counts.count],
                                counts.items[i % counts.count]);
        if (aim && modulus_of(proposal, &loop->table, *number))
            propose_aim(proposal, loop, aim);
    }
}
