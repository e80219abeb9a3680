/* Splitting a draw into the digits that the code takes from it. In
 *
 *     if (c < 0x80) put(c); else if (c < 0x800) put(0xC0 | c >> 6), put(0x80 | (c & 0x3F));
 *
 * `c` is first split at the constants that it is compared with, so that the branches are gone and
 * each `|` is a sum. Then it becomes `64 * high + low`, and each byte is one digit plus a constant.
 */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"

enum { MOST_RANGES = 12 };

/* The constant at which `use` cuts its first operand in two, or 0. */
static Wide cut_of(const Term *use, bool is_upper)
{
    if (use->op == TERM_WRAP)
        return use->max - use->min + 1;
    if (use->op == TERM_POWER || use->operands[1]->op != TERM_CONSTANT)
        return 0;
    Wide by = use->operands[1]->min, lowest = by & -by;
    if (use->op == TERM_SHIFT_RIGHT)
        return wide_power((unsigned)wide_min(by, 64));
    if (use->op == TERM_QUOTIENT || use->op == TERM_REMAINDER)
        return by;
    return by <= 0 ? 0 : is_upper ? (by + lowest) & -(by + lowest) : lowest;
}

/* The least base in which some operator takes digits from `unknown`, or 0. */
static Wide base_of(Eliminator *eliminator, Term *formula, const Term *unknown)
{
    Wide least = 0;
    for (Operator op = TERM_QUOTIENT; op <= TERM_WRAP; op++) {
        TermList uses = term_collect(eliminator->arena, formula, op);
        for (size_t i = 0; i < 2 * uses.count; i++) {
            const Term *use = uses.items[i / 2];
            Wide factor = sum_factor(use->operands[0], unknown), cut = cut_of(use, i % 2);
            bool is_alone = true;
            for (size_t j = 0; j < sum_count(use->operands[0]); j++)
                is_alone &= has_unknown(eliminator, sum_at(use->operands[0], j).atom);
            if (factor <= 0 || cut <= factor || cut % factor || !is_alone ||
                (sum_constant(use->operands[0]) % cut && sum_count(use->operands[0]) == 1 &&
                 use->op != TERM_SHIFT_RIGHT))
                continue;
            Wide base = cut / factor;
            if (unknown->min >= 0 && unknown->min / base != unknown->max / base)
                least = least && least < base ? least : base;
        }
    }
    return least;
}

static bool is_bounded_integer(const Term *unknown)
{
    return unknown->type->kind == TYPE_INTEGER && wide_is_finite(unknown->min) &&
           wide_is_finite(unknown->max);
}

static Term *new_part(Eliminator *eliminator, Wide min, Wide max, Term *meaning)
{
    Terms *terms = eliminator->terms;
    return min == max ? term_integer(terms, min)
                      : new_unknown(eliminator, type_integer(terms, "part", min, max), meaning);
}

static Term *in_digits(Eliminator *eliminator, Term *formula, Term *unknown, Wide base)
{
    Terms *terms = eliminator->terms;
    Term *by = term_integer(terms, base);
    Term *high = new_part(eliminator, unknown->min / base, unknown->max / base,
                          term_quotient(terms, unknown, by));
    Term *low = new_part(eliminator, 0, base - 1, term_remainder(terms, unknown, by));
    Term *whole = term_add(terms, term_scale(terms, base, high), low);
    return term_and(terms, term_fits(terms, whole, unknown->type),
                    term_replace(terms, formula, unknown, whole));
}

/* The greatest value of `unknown` at which `scaled <= limit`, where `scaled` is the unknown shifted
 * or divided; or WIDE_MAX. */
static Wide last_within(const Term *scaled, Wide limit, const Term *unknown)
{
    if (scaled == unknown)
        return limit;
    if ((scaled->op != TERM_SHIFT_RIGHT && scaled->op != TERM_QUOTIENT) || scaled->min < 0 ||
        !cut_of(scaled, false))
        return WIDE_MAX;
    return last_within(scaled->operands[0],
                       wide_add(wide_multiply(limit + 1, cut_of(scaled, false)), -1), unknown);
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

static TermList in_ranges(Eliminator *eliminator, Term *formula, Term *unknown)
{
    Terms *terms = eliminator->terms;
    TermList cases = {0};
    while (cases.count < MOST_RANGES && !unknown->is_value) {
        Wide last = first_threshold(eliminator, formula, unknown);
        if (last == unknown->max)
            break;
        PUSH(eliminator->arena, cases,
             term_replace(terms, formula, unknown,
                          new_part(eliminator, unknown->min, last, unknown)));
        Term *rest = new_part(eliminator, last + 1, unknown->max, unknown);
        formula = term_replace(terms, formula, unknown, rest);
        unknown = rest;
    }
    PUSH(eliminator->arena, cases, formula);
    return cases;
}

static bool has_bits_cut(Eliminator *eliminator, Term *formula, Term *unknown)
{
    for (Operator op = TERM_QUOTIENT; op <= TERM_WRAP; op++) {
        TermList uses = term_collect(eliminator->arena, formula, op);
        EACH(use, uses)
            if (term_mentions((*use)->operands[0], unknown))
                return true;
    }
    return false;
}

TermList split_into_digits(Eliminator *eliminator, Term *formula)
{
    TermList unknowns = unknowns_in(eliminator, formula);
    EACH(unknown, unknowns) {
        if (!is_bounded_integer(*unknown) || !has_bits_cut(eliminator, formula, *unknown))
            continue;
        TermList cases = in_ranges(eliminator, formula, *unknown);
        if (cases.count > 1)
            return cases;
    }
    EACH(unknown, unknowns) {
        Wide base = is_bounded_integer(*unknown) ? base_of(eliminator, formula, *unknown) : 0;
        if (base)
            return VECTOR_COPY(eliminator->arena,
                               TERM_LIST(in_digits(eliminator, formula, *unknown, base)));
    }
    return (TermList){0};
}
