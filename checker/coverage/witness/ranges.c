/* Splitting a draw at the constants that it is compared with. In each range of
 *
 *     if (c < 0x80) put(c); else if (c < 0x800) put(0xC0 | c >> 6), put(0x80 | (c & 0x3F));
 *
 * the branches are gone and each `|` is a sum, which can be solved for the bits of `c`. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"

enum { MOST_RANGES = 12 };

static bool cuts_bits(Term *formula, Term *unknown, Arena *arena)
{
    for (Operator op = TERM_QUOTIENT; op <= TERM_WRAP; op++) {
        TermList uses = term_collect(arena, formula, op);
        EACH(use, uses)
            if (term_mentions((*use)->operands[0], unknown))
                return true;
    }
    return false;
}

/* The greatest value of `unknown` at which `scaled <= limit`, where `scaled` is the unknown shifted
 * or divided; or WIDE_MAX. */
static Wide last_within(const Term *scaled, Wide limit, const Term *unknown)
{
    if (scaled == unknown)
        return limit;
    bool is_shift = scaled->op == TERM_SHIFT_RIGHT;
    if ((!is_shift && scaled->op != TERM_QUOTIENT) || !scaled->operands[1]->is_value ||
        scaled->min < 0)
        return WIDE_MAX;
    Wide by = is_shift ? wide_power((unsigned)scaled->operands[1]->min) : scaled->operands[1]->min;
    return last_within(scaled->operands[0], wide_add(wide_multiply(limit + 1, by), -1), unknown);
}

static Wide first_threshold(Eliminator *eliminator, Term *formula, const Term *unknown)
{
    Wide least = unknown->max;
    for (Operator op = TERM_EQUAL; op <= TERM_AT_MOST; op++) {
        TermList tests = term_collect(eliminator->arena, formula, op);
        EACH(test, tests) {
            Term **sides = (*test)->operands;
            bool is_zero_test = sides[0] != unknown && term_is_constant(sides[1], 0);
            if (sides[1]->op == TERM_CONSTANT && (op == TERM_AT_MOST || is_zero_test))
                least = wide_min(
                    least, wide_max(last_within(sides[0], sides[1]->min, unknown), unknown->min));
        }
    }
    return least;
}

static Term *in_range(Eliminator *eliminator, Term *formula, Term *unknown, Wide min, Wide max,
                      Term **part)
{
    Terms *terms = eliminator->terms;
    *part = min == max ? term_integer(terms, min)
                       : new_unknown(eliminator, type_integer(terms, "part", min, max), unknown);
    return term_replace(terms, formula, unknown, *part);
}

static TermList ranges_of(Eliminator *eliminator, Term *formula, Term *unknown)
{
    TermList cases = {0};
    while (cases.count < MOST_RANGES && !unknown->is_value) {
        Wide last = first_threshold(eliminator, formula, unknown);
        Term *part;
        if (last == unknown->max)
            break;
        PUSH(eliminator->arena, cases,
             in_range(eliminator, formula, unknown, unknown->min, last, &part));
        formula = in_range(eliminator, formula, unknown, last + 1, unknown->max, &unknown);
    }
    PUSH(eliminator->arena, cases, formula);
    return cases;
}

TermList split_at_thresholds(Eliminator *eliminator, Term *formula)
{
    TermList unknowns = unknowns_in(eliminator, formula), cases = {0};
    for (size_t i = 0; i < unknowns.count && cases.count < 2; i++)
        if (unknowns.items[i]->type->kind == TYPE_INTEGER &&
            wide_is_finite(unknowns.items[i]->min) && wide_is_finite(unknowns.items[i]->max) &&
            cuts_bits(formula, unknowns.items[i], eliminator->arena))
            cases = ranges_of(eliminator, formula, unknowns.items[i]);
    return cases;
}
