#include "c/lower/source/floats.h"

#include <float.h>
#include <limits.h>
#include <string.h>

static bool is_single(const CType *type)
{
    return type->size == sizeof(float);
}

static Wide sign_bit(const CType *type)
{
    return wide_power((unsigned)type->size * CHAR_BIT - 1);
}

void float_describe(CType *type)
{
    if (!is_single(type) && type->size != sizeof(double))
        return;
    type->fraction_bits = (is_single(type) ? FLT_MANT_DIG : DBL_MANT_DIG) - 1;
    type->min = -1 - float_infinity(type);
    type->max = float_infinity(type) + 1;
}

Wide float_infinity(const CType *type)
{
    return sign_bit(type) - wide_power(type->fraction_bits);
}

int float_bias(const CType *type)
{
    return (is_single(type) ? FLT_MAX_EXP : DBL_MAX_EXP) - 1;
}

Wide float_key(const CType *type, double number)
{
    uint32_t narrow;
    uint64_t wide;
    memcpy(&narrow, &(float){(float)number}, sizeof narrow);
    memcpy(&wide, &number, sizeof wide);
    Wide bits = is_single(type) ? narrow : wide, magnitude = bits % sign_bit(type);
    if (magnitude > float_infinity(type))
        return type->max;
    return bits == magnitude ? magnitude : -1 - magnitude;
}

double float_of_key(const CType *type, Wide key)
{
    Wide bits = key < 0 ? sign_bit(type) - 1 - key : key;
    float narrow;
    double wide;
    memcpy(&narrow, &(uint32_t){(uint32_t)bits}, sizeof narrow);
    memcpy(&wide, &(uint64_t){(uint64_t)bits}, sizeof wide);
    return is_single(type) ? (double)narrow : wide;
}

Term *key_is_nan(Terms *terms, const CType *type, Term *key)
{
    return term_at_most(terms, term_integer(terms, type->max), key);
}

Term *key_is_negative(Terms *terms, Term *key)
{
    return term_less(terms, key, term_integer(terms, 0));
}

Term *key_signed(Terms *terms, Term *is_negative, Term *magnitude)
{
    return term_if(terms, is_negative, term_offset(terms, term_negate(terms, magnitude), -1),
                   magnitude);
}

Term *key_magnitude(Terms *terms, Term *key)
{
    return key_signed(terms, key_is_negative(terms, key), key);
}

Term *key_of_bits(Terms *terms, const CType *type, Term *bits)
{
    Wide sign = sign_bit(type), infinity = float_infinity(type);
    Term *nan = term_integer(terms, type->max);
    Term *positive =
        term_if(terms, term_at_most(terms, bits, term_integer(terms, infinity)), bits, nan);
    Term *negative = term_if(terms, term_at_most(terms, bits, term_integer(terms, sign + infinity)),
                             term_subtract(terms, term_integer(terms, sign - 1), bits), nan);
    return term_if(terms, term_less(terms, bits, term_integer(terms, sign)), positive, negative);
}

Term *key_bits(Terms *terms, const CType *type, Term *key)
{
    return term_if(terms, key_is_negative(terms, key),
                   term_subtract(terms, term_integer(terms, sign_bit(type) - 1), key), key);
}

/* `key`, with the one zero in place of the other. */
static Term *with_zero(Terms *terms, Term *key, Wide zero)
{
    return term_if(terms, term_equal(terms, key, term_integer(terms, -1 - zero)),
                   term_integer(terms, zero), key);
}

/* The two zeros are equal. It is enough to mend one side for that, which is best a constant. */
Term *key_less(Terms *terms, const CType *type, Term *a, Term *b, bool or_equal)
{
    if (a->op == TERM_CONSTANT)
        a = with_zero(terms, a, or_equal ? -1 : 0);
    else
        b = with_zero(terms, b, or_equal ? 0 : -1);
    return term_and(terms, or_equal ? term_at_most(terms, a, b) : term_less(terms, a, b),
                    term_not(terms, key_is_nan(terms, type, b)));
}
