#include "core/linear.h"

#include "core/table.h"

static bool is_small(Wide a)
{
    return wide_abs(a) <= LARGEST_CONSTANT;
}

/* A sum whose numbers would grow too large is kept as it was written, and counts as an atom. It is
 * told by its symbol, which a canonical sum lacks. */
static Term *make_oversized(Terms *terms, Operator op, Term *a, Term *b)
{
    Shape shape = {op, terms->unbounded, {terms}, WIDE_MIN, WIDE_MAX};
    if (op == TERM_MULTIPLY && a->op == TERM_CONSTANT && b->op == TERM_CONSTANT) {
        bool is_positive = (a->min < 0) == (b->min < 0);
        *(is_positive ? &shape.min : &shape.max) = (is_positive ? 1 : -1) * LARGEST_CONSTANT;
    }
    return term_make(terms, shape, TERM_LIST(a, b));
}

static bool is_sum(const Term *term)
{
    return term->op == TERM_ADD && !term->symbol;
}

Wide sum_constant(const Term *sum)
{
    const Term *last = is_sum(sum) ? sum->operands[sum->count - 1] : sum;
    return last->op == TERM_CONSTANT ? last->min : 0;
}

size_t sum_count(const Term *sum)
{
    if (is_sum(sum))
        return sum->count - (sum_constant(sum) != 0);
    return sum->op != TERM_CONSTANT;
}

Summand sum_at(Term *sum, size_t index)
{
    Term *term = is_sum(sum) ? sum->operands[index] : sum;
    if (term->op == TERM_MULTIPLY && !term->symbol && term->operands[0]->op == TERM_CONSTANT)
        return (Summand){term->operands[0]->min, term->operands[1]};
    return (Summand){1, term};
}

Wide sum_factor(Term *sum, const Term *atom)
{
    for (size_t i = 0; i < sum_count(sum); i++)
        if (sum_at(sum, i).atom == atom)
            return sum_at(sum, i).factor;
    return 0;
}

Wide sum_divisor(Term *sum)
{
    Wide divisor = 0;
    for (size_t i = 0; i < sum_count(sum) && divisor != 1; i++) {
        for (Wide other = wide_abs(sum_at(sum, i).factor); other;) {
            Wide rest = divisor % other;
            divisor = other;
            other = rest;
        }
    }
    return divisor;
}

bool terms_differ_by(Term *a, Term *b, Wide *difference)
{
    size_t count = sum_count(a);
    if (count != sum_count(b))
        return false;
    for (size_t i = 0; i < count; i++) {
        Summand left = sum_at(a, i), right = sum_at(b, i);
        if (left.atom != right.atom || left.factor != right.factor)
            return false;
    }
    *difference = sum_constant(a) - sum_constant(b);
    return is_small(*difference);
}

static Term *make_multiple(Terms *terms, Summand summand)
{
    if (summand.factor == 1)
        return summand.atom;
    Wide a = wide_multiply(summand.factor, summand.atom->min);
    Wide b = wide_multiply(summand.factor, summand.atom->max);
    return term_make_integer(terms, TERM_MULTIPLY, wide_min(a, b), wide_max(a, b),
                             TERM_LIST(term_integer(terms, summand.factor), summand.atom));
}

/* The sum of summands that are in order, or NULL if a number is too large. */
static Term *make_sum(Terms *terms, const Summand *summands, size_t count, Wide constant)
{
    Term *operands[count + 1];
    size_t used = 0;
    Wide min = 0, max = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_small(summands[i].factor))
            return NULL;
        if (!summands[i].factor)
            continue;
        Term *multiple = make_multiple(terms, summands[i]);
        if (multiple->op == TERM_CONSTANT) {
            constant = wide_add(constant, multiple->min);
            continue;
        }
        operands[used++] = multiple;
        min = multiple->min == WIDE_MIN ? WIDE_MIN : wide_add(min, multiple->min);
        max = multiple->max == WIDE_MAX ? WIDE_MAX : wide_add(max, multiple->max);
    }
    if (!is_small(constant))
        return NULL;
    if (constant || !used)
        operands[used++] = term_integer(terms, constant);
    if (used == 1)
        return operands[0];
    return term_make_integer(terms, TERM_ADD, wide_add(min, constant), wide_add(max, constant),
                             (TermList){operands, used, 0});
}

Term *term_add(Terms *terms, Term *a, Term *b)
{
    size_t left = sum_count(a), right = sum_count(b), count = 0;
    Summand summands[left + right + 1];
    for (size_t i = 0, j = 0; i < left || j < right;) {
        Summand x = i < left ? sum_at(a, i) : (Summand){0};
        Summand y = j < right ? sum_at(b, j) : (Summand){0};
        bool takes_x = x.atom && (!y.atom || x.atom->id <= y.atom->id);
        bool takes_y = y.atom && (!x.atom || y.atom->id <= x.atom->id);
        summands[count++] = (Summand){(takes_x ? x.factor : 0) + (takes_y ? y.factor : 0),
                                      takes_x ? x.atom : y.atom};
        i += takes_x;
        j += takes_y;
    }
    Term *sum = make_sum(terms, summands, count, sum_constant(a) + sum_constant(b));
    return sum ? sum : make_oversized(terms, TERM_ADD, a, b);
}

Term *term_scale(Terms *terms, Wide factor, Term *a)
{
    size_t count = sum_count(a);
    Summand summands[count + 1];
    for (size_t i = 0; i < count; i++) {
        summands[i] = sum_at(a, i);
        summands[i].factor = wide_multiply(factor, summands[i].factor);
    }
    Term *sum = make_sum(terms, summands, count, wide_multiply(factor, sum_constant(a)));
    return sum ? sum : make_oversized(terms, TERM_MULTIPLY, term_integer(terms, factor), a);
}

Term *term_negate(Terms *terms, Term *a)
{
    return term_scale(terms, -1, a);
}

Term *term_subtract(Terms *terms, Term *a, Term *b)
{
    return term_add(terms, a, term_negate(terms, b));
}

Term *term_offset(Terms *terms, Term *a, Wide constant)
{
    return constant ? term_add(terms, a, term_integer(terms, constant)) : a;
}

Term *sum_split(Terms *terms, Term *sum, Wide divisor, Term **rest)
{
    Wide constant = sum_constant(sum);
    Term *whole = term_integer(terms, constant % divisor ? 0 : constant / divisor);
    for (size_t i = 0; i < sum_count(sum); i++) {
        Summand summand = sum_at(sum, i);
        if (summand.factor % divisor == 0)
            whole =
                term_add(terms, whole, term_scale(terms, summand.factor / divisor, summand.atom));
    }
    *rest = term_subtract(terms, sum, term_scale(terms, divisor, whole));
    return whole;
}

Term *sum_high_digits(Terms *terms, Term *sum, Wide divisor, Wide *base)
{
    for (size_t i = 0; sum_count(sum) > 1 && i < sum_count(sum); i++) {
        *base = sum_at(sum, i).factor;
        if (*base <= 1 || *base >= divisor || divisor % *base)
            continue;
        Term *low, *high = sum_split(terms, sum, *base, &low);
        if (low->min >= 0 && low->max < *base)
            return high;
    }
    return NULL;
}

Term *sum_unwrapped(Terms *terms, Term *sum)
{
    Term *result = term_integer(terms, sum_constant(sum));
    for (size_t i = 0; i < sum_count(sum); i++) {
        Term *atom = sum_at(sum, i).atom;
        atom = atom->op == TERM_WRAP ? sum_unwrapped(terms, atom->operands[0]) : atom;
        result = term_add(terms, result, term_scale(terms, sum_at(sum, i).factor, atom));
    }
    return result;
}
