#include "c/lower/machine/dyadic.h"

#include "c/lower/source/floats.h"
#include "core/linear.h"

/* The first keeps a product of two numerators, and each shift of one, inside a Wide. */
enum { MAX_NUMERATOR_BITS = 110, MAX_SHIFT = 64 };

static const Dyadic none = {0};

static Dyadic dyadic_new(Term *numerator, int exponent, Term *is_negative)
{
    return wide_max(numerator->max, -numerator->min) < wide_power(MAX_NUMERATOR_BITS)
               ? (Dyadic){numerator, exponent, is_negative}
               : none;
}

static Term *below_zero(Terms *terms, Term *a)
{
    return term_less(terms, a, term_integer(terms, 0));
}

static Term *negated_if(Terms *terms, Term *condition, Term *a)
{
    return term_if(terms, condition, term_negate(terms, a), a);
}

Dyadic dyadic_of_integer(Terms *terms, Term *number)
{
    return dyadic_new(number, 0, below_zero(terms, number));
}

Dyadic dyadic_of_key(Terms *terms, const CType *type, Wide key)
{
    Wide magnitude = key < 0 ? -1 - key : key, unit = wide_power(type->fraction_bits);
    if (magnitude >= float_infinity(type))
        return none;
    Wide numerator = magnitude < unit ? magnitude : unit + magnitude % unit;
    int exponent = (int)wide_max(magnitude / unit, 1) - float_bias(type) - (int)type->fraction_bits;
    for (; numerator && numerator % 2 == 0; numerator /= 2)
        exponent++;
    return (Dyadic){term_integer(terms, key < 0 ? -numerator : numerator), numerator ? exponent : 0,
                    term_bool(terms, key < 0)};
}

Dyadic dyadic_negate(Terms *terms, Dyadic a)
{
    return a.numerator ? (Dyadic){term_negate(terms, a.numerator), a.exponent,
                                  term_not(terms, a.is_negative)}
                       : none;
}

/* A sum of zero is negative only if both operands are. */
Dyadic dyadic_add(Terms *terms, Dyadic a, Dyadic b)
{
    if (a.exponent < b.exponent)
        return dyadic_add(terms, b, a);
    if (!a.numerator || !b.numerator || a.exponent - b.exponent > MAX_SHIFT)
        return none;
    Term *aligned = term_scale(terms, wide_power((unsigned)(a.exponent - b.exponent)), a.numerator);
    if (!dyadic_new(aligned, 0, NULL).numerator)
        return none;
    Term *sum = term_add(terms, aligned, b.numerator);
    return dyadic_new(
        sum, b.exponent,
        term_or(terms, below_zero(terms, sum), term_and(terms, a.is_negative, b.is_negative)));
}

Dyadic dyadic_multiply(Terms *terms, Dyadic a, Dyadic b)
{
    if (!a.numerator || !b.numerator)
        return none;
    return dyadic_new(term_multiply(terms, a.numerator, b.numerator), a.exponent + b.exponent,
                      term_not(terms, term_equal(terms, a.is_negative, b.is_negative)));
}

/* Only by a power of two. */
Dyadic dyadic_divide(Terms *terms, Dyadic a, Dyadic b)
{
    if (!b.numerator || b.numerator->op != TERM_CONSTANT || wide_abs(b.numerator->min) != 1)
        return none;
    b.exponent = -b.exponent;
    return dyadic_multiply(terms, a, b);
}

/* The result has the exponent 0. */
Dyadic dyadic_round(Terms *terms, Dyadic a, Rounding rounding)
{
    if (!a.numerator || wide_abs(a.exponent) > MAX_SHIFT)
        return none;
    Wide unit = wide_power((unsigned)wide_abs(a.exponent));
    if (a.exponent >= 0)
        return dyadic_new(term_scale(terms, unit, a.numerator), 0, a.is_negative);
    Term *is_below = below_zero(terms, a.numerator), *whole;
    if (rounding == ROUND_DOWN || rounding == ROUND_UP) {
        Wide slack = rounding == ROUND_UP ? unit - 1 : 0;
        whole = term_floor_divide(terms, term_offset(terms, a.numerator, slack), unit);
    } else {
        Term *slack = term_integer(terms, rounding == ROUND_HALF_AWAY ? unit / 2 : 0);
        whole =
            term_quotient(terms, term_add(terms, a.numerator, negated_if(terms, is_below, slack)),
                          term_integer(terms, unit));
    }
    return dyadic_new(whole, 0, a.is_negative);
}

/* Among the numerators of one length in bits, the key is linear. */
Term *dyadic_key(Terms *terms, Dyadic a, const CType *type, Term **fits)
{
    if (!a.numerator)
        return NULL;
    unsigned fraction = type->fraction_bits;
    Term *size = negated_if(terms, below_zero(terms, a.numerator), a.numerator);
    unsigned longest = (unsigned)wide_min(wide_bit_length(size->max), fraction + 1);
    int biased = a.exponent + float_bias(type);
    if (biased < 1 || biased + (int)longest > 2 * float_bias(type))
        return NULL;
    Term *key = term_integer(terms, 0);
    for (unsigned top = 0; top < longest; top++) {
        Term *here = term_offset(terms, term_scale(terms, wide_power(fraction - top), size),
                                 (biased + (Wide)top - 1) * wide_power(fraction));
        key = term_if(terms, term_at_most(terms, term_integer(terms, wide_power(top)), size), here,
                      key);
    }
    *fits = term_less(terms, size, term_integer(terms, wide_power(fraction + 1)));
    return key_signed(terms, a.is_negative, key);
}
