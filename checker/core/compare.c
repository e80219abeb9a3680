/* Comparisons of integers, in one form: the oldest atom stands on the left with a positive factor,
 * the factors have no common divisor, and the constant stands on the right. So a comparison and its
 * opposite differ only by TERM_NOT. */
#include "core/linear.h"
#include "core/table.h"

/* The work of pushing a comparison into a chain of conditionals grows with its length cubed. */
enum { LONGEST_CHAIN = 96 };

static bool is_long_chain(const Term *a)
{
    size_t length = 0;
    for (; a->op == TERM_IF && length <= LONGEST_CHAIN; length++)
        a = a->operands[a->operands[2]->op == TERM_IF ? 2 : 1];
    return length > LONGEST_CHAIN;
}

/* Whether `a` is a conditional that is worth pushing a comparison with a constant into. */
static bool is_choice_of_constants(const Term *a)
{
    if (a->op != TERM_IF || is_long_chain(a))
        return false;
    Operator then = a->operands[1]->op, otherwise = a->operands[2]->op;
    return then == TERM_CONSTANT || otherwise == TERM_CONSTANT ||
           (then == TERM_IF && otherwise == TERM_IF);
}

static Term *compare_arms(Terms *terms, Operator op, Term *choice, Term *constant)
{
    Question question = {op, 0, choice, constant};
    Term *known = terms_recall(terms, question);
    if (known)
        return known;
    Term *then = compare_integers(terms, op, choice->operands[1], constant);
    Term *otherwise = compare_integers(terms, op, choice->operands[2], constant);
    return terms_remember(terms, question, term_if(terms, choice->operands[0], then, otherwise));
}

/* `difference` compared with 0, where its first factor is positive. */
static Term *compare_with_zero(Terms *terms, Operator op, Term *difference)
{
    Wide divisor = sum_divisor(difference), limit = -sum_constant(difference);
    if (op == TERM_EQUAL && limit % divisor)
        return term_bool(terms, false);

    size_t count = sum_count(difference);
    Term *left = term_integer(terms, 0);
    Term *right = term_integer(terms, wide_floor_divide(limit, divisor));
    for (size_t i = 0; i < count; i++) {
        Summand summand = sum_at(difference, i);
        Term *multiple = term_scale(terms, wide_abs(summand.factor) / divisor, summand.atom);
        Term **side = summand.factor > 0 ? &left : &right;
        *side = term_add(terms, *side, multiple);
    }
    if (count == 1 && is_choice_of_constants(left))
        return compare_arms(terms, op, left, right);
    return term_make_bool(terms, op, TERM_LIST(left, right));
}

Term *compare_integers(Terms *terms, Operator op, Term *a, Term *b)
{
    if (a->min > b->max || (op == TERM_EQUAL && a->max < b->min))
        return term_bool(terms, false);
    if (op == TERM_AT_MOST && a->max <= b->min)
        return term_bool(terms, true);

    Term *difference = term_subtract(terms, a, b);
    if (difference->min > 0 || (op == TERM_EQUAL && difference->max < 0))
        return term_bool(terms, false);
    if (difference->max <= 0 && (op == TERM_AT_MOST || difference->min == 0))
        return term_bool(terms, true);
    if (sum_at(difference, 0).factor > 0)
        return compare_with_zero(terms, op, difference);

    Term *opposite = term_negate(terms, difference);
    if (op == TERM_EQUAL)
        return compare_with_zero(terms, op, opposite);
    return term_not(terms, compare_with_zero(terms, op, term_offset(terms, opposite, 1)));
}

Term *term_at_most(Terms *terms, Term *a, Term *b)
{
    return compare_integers(terms, TERM_AT_MOST, a, b);
}

Term *term_less(Terms *terms, Term *a, Term *b)
{
    return term_not(terms, term_at_most(terms, b, a));
}

Term *term_between(Terms *terms, Term *low, Term *a, Term *high)
{
    Term *above = term_at_most(terms, low, a);
    return term_and(terms, above, term_at_most(terms, a, high));
}

Term *term_min(Terms *terms, Term *a, Term *b)
{
    return term_if(terms, term_at_most(terms, a, b), a, b);
}

Term *term_max(Terms *terms, Term *a, Term *b)
{
    return term_if(terms, term_at_most(terms, a, b), b, a);
}
