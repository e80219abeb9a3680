/* Products, division and wrapping. */
#include "core/linear.h"
#include "core/table.h"

typedef Term *Binary(Terms *terms, Term *a, Term *b);

static bool is_table_entry(const Term *a)
{
    return a->op == TERM_IF && a->operands[1]->op == TERM_CONSTANT &&
           a->operands[2]->op == TERM_CONSTANT;
}

static Term *on_both_arms(Terms *terms, Binary *operation, Term *choice, Term *b)
{
    Term *then = operation(terms, choice->operands[1], b);
    return term_if(terms, choice->operands[0], then, operation(terms, choice->operands[2], b));
}

static bool is_quotient_by(const Term *a, const Term *divisor)
{
    return a->op == TERM_QUOTIENT && a->operands[1] == divisor;
}

/* What divides each factor of a sum, and its constant. */
static Wide common_factor(Term *sum)
{
    Wide divisor = sum_divisor(sum);
    return divisor && sum_constant(sum) % divisor == 0 ? divisor : 1;
}

Term *term_multiply(Terms *terms, Term *a, Term *b)
{
    if (a->op == TERM_CONSTANT)
        return term_scale(terms, a->min, b);
    if (b->op == TERM_CONSTANT)
        return term_scale(terms, b->min, a);
    if (is_table_entry(a) || is_table_entry(b))
        return is_table_entry(a) ? on_both_arms(terms, term_multiply, a, b)
                                 : on_both_arms(terms, term_multiply, b, a);

    if (is_quotient_by(a, b) || is_quotient_by(b, a)) {
        Term **operands = (is_quotient_by(a, b) ? a : b)->operands;
        return term_subtract(terms, operands[0], term_remainder(terms, operands[0], operands[1]));
    }

    if (common_factor(a) > 1 || common_factor(b) > 1) {
        Wide factor = common_factor(a) > 1 ? common_factor(a) : common_factor(b);
        Term **scaled = common_factor(a) > 1 ? &a : &b, *rest;
        *scaled = sum_split(terms, *scaled, factor, &rest);
        return term_scale(terms, factor, term_multiply(terms, a, b));
    }

    Wide corners[] = {wide_multiply(a->min, b->min), wide_multiply(a->min, b->max),
                      wide_multiply(a->max, b->min), wide_multiply(a->max, b->max)};
    Wide min = wide_min(wide_min(corners[0], corners[1]), wide_min(corners[2], corners[3]));
    Wide max = wide_max(wide_max(corners[0], corners[1]), wide_max(corners[2], corners[3]));
    return term_make_integer(terms, TERM_MULTIPLY, a == b ? wide_max(min, 0) : min, max,
                             a->id < b->id ? TERM_LIST(a, b) : TERM_LIST(b, a));
}

static Wide magnitude(const Term *a)
{
    return wide_max(wide_abs(a->min), wide_abs(a->max));
}

static Wide divide_bound(Wide bound, Wide divisor)
{
    return wide_is_finite(bound) ? bound / divisor : bound;
}

Term *term_quotient(Terms *terms, Term *a, Term *b)
{
    if (term_is_constant(b, 0))
        return b;
    if (b->op != TERM_CONSTANT) {
        bool is_natural = a->min >= 0 && b->min >= 0;
        return term_make_integer(terms, TERM_QUOTIENT, is_natural ? 0 : -magnitude(a), magnitude(a),
                                 TERM_LIST(a, b));
    }
    if (b->min < 0)
        return term_negate(terms, term_quotient(terms, a, term_negate(terms, b)));
    if (is_table_entry(a))
        return on_both_arms(terms, term_quotient, a, b);
    Term *rest, *whole = sum_split(terms, a, b->min, &rest);
    if (term_is_constant(rest, 0))
        return whole;
    if (rest != a && rest->min >= 0 && a->min >= 0)
        return term_add(terms, whole, term_quotient(terms, rest, b));
    Wide base;
    Term *high = a->min >= 0 ? sum_high_digits(terms, a, b->min, &base) : NULL;
    if (high)
        return term_quotient(terms, high, term_integer(terms, b->min / base));
    return term_make_integer(terms, TERM_QUOTIENT, divide_bound(a->min, b->min),
                             divide_bound(a->max, b->min), TERM_LIST(a, b));
}

Term *term_remainder(Terms *terms, Term *a, Term *b)
{
    if (term_is_constant(b, 0) || (wide_is_finite(magnitude(a)) && magnitude(a) < b->min))
        return a;
    if (b->op == TERM_CONSTANT) {
        if (b->min < 0)
            return term_remainder(terms, a, term_negate(terms, b));
        if (is_table_entry(a))
            return on_both_arms(terms, term_remainder, a, b);
        Term *rest, *quotient = term_quotient(terms, a, b);
        sum_split(terms, a, b->min, &rest);
        if (quotient->op == TERM_CONSTANT || term_is_constant(rest, 0))
            return term_subtract(terms, a, term_multiply(terms, b, quotient));
        if (rest != a && rest->min >= 0 && a->min >= 0)
            return term_remainder(terms, rest, b);
    }
    bool may_be_zero = b->min <= 0 && b->max >= 0;
    Wide largest = may_be_zero ? WIDE_MAX : wide_add(magnitude(b), -1);
    return term_make_integer(terms, TERM_REMAINDER, wide_max(wide_min(a->min, 0), -largest),
                             wide_min(wide_max(a->max, 0), largest), TERM_LIST(a, b));
}

/* The number nearest 0 that is `a` modulo `size`, or `a` itself if it is near enough. */
static Wide reduce(Wide a, Wide size)
{
    if (wide_abs(a) <= size / 2)
        return a;
    a = wide_modulo(a, size);
    return a > size / 2 ? a - size : a;
}

static Wide multiply_modulo(Wide a, Wide b, Wide size)
{
    Wide product = wide_multiply(a, b);
    if (!wide_is_finite(product))
        product = (Wide)((UnsignedWide)a * (UnsignedWide)b % (UnsignedWide)size);
    return reduce(product, size);
}

/* A plainer term that is equal to `factor * a` modulo `size`. */
static Term *congruent(Terms *terms, Wide factor, Term *a, Wide size)
{
    Term *result = term_integer(terms, multiply_modulo(factor, sum_constant(a), size));
    for (size_t i = 0; i < sum_count(a); i++) {
        Term *atom = sum_at(a, i).atom, **operands = atom->operands, *part;
        Wide scale = multiply_modulo(factor, sum_at(a, i).factor, size);
        if (atom->op == TERM_MULTIPLY && operands[0]->op == TERM_CONSTANT)
            part =
                congruent(terms, multiply_modulo(scale, operands[0]->min, size), operands[1], size);
        else if (atom->op == TERM_WRAP && (atom->max - atom->min + 1) % size == 0)
            part = congruent(terms, scale, operands[0], size);
        else
            part = term_scale(terms, scale, atom);
        result = term_add(terms, result, part);
    }
    return result;
}

/* `a` wrapped, if all its values wrap by the same amount. Otherwise NULL. */
static Term *wrap_by_offset(Terms *terms, Term *a, Wide min, Wide size)
{
    if (!wide_is_finite(a->min) || !wide_is_finite(a->max))
        return NULL;
    Wide turns = wide_floor_divide(a->min - min, size);
    return turns == wide_floor_divide(a->max - min, size) ? term_offset(terms, a, -turns * size)
                                                          : NULL;
}

/* Modulo 256, `x | 0x80` is `0x80 + x % 128`. */
static Term *with_top_bits_added(Terms *terms, Term *a, Wide size)
{
    if (a->op != TERM_BIT_OR || a->operands[1]->op != TERM_CONSTANT)
        return a;
    Wide top = wide_modulo(a->operands[1]->min, size);
    return top && wide_is_power_of_two(size - top)
               ? term_offset(terms, term_wrap(terms, a->operands[0], 0, size - top - 1), top)
               : a;
}

Term *term_wrap(Terms *terms, Term *a, Wide min, Wide max)
{
    Wide size = max - min + 1;
    a = with_top_bits_added(terms, a, size);
    Term *moved = wrap_by_offset(terms, a, min, size);
    if (moved)
        return moved;
    if (is_table_entry(a)) {
        Term *then = term_wrap(terms, a->operands[1], min, max);
        return term_if(terms, a->operands[0], then, term_wrap(terms, a->operands[2], min, max));
    }
    a = congruent(terms, 1, a, size);
    moved = wrap_by_offset(terms, a, min, size);
    return moved ? moved : term_make_integer(terms, TERM_WRAP, min, max, TERM_LIST(a));
}

Term *term_floor_divide(Terms *terms, Term *a, Wide divisor)
{
    if (divisor < 0)
        return term_floor_divide(terms, term_negate(terms, a), -divisor);
    if (wide_is_power_of_two(divisor) && divisor <= wide_power(64))
        return term_shift_right(terms, a, term_integer(terms, wide_bit_length(divisor) - 1));
    Term *by = term_integer(terms, divisor);
    return term_if(terms, term_at_most(terms, term_integer(terms, 0), a),
                   term_quotient(terms, a, by),
                   term_quotient(terms, term_offset(terms, a, 1 - divisor), by));
}
