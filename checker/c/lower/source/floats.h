/* A `float` or a `double` as one integer, its key. Keys are in the order of the numbers, and each
 * stands for one pattern of bits, except that all NaNs share the last:
 *
 *     number   -inf        ...   -0.0   0.0   smallest   ...   inf   NaN
 *     key      -1 - INF    ...   -1     0     1          ...   INF   INF + 1
 *
 * So the key of a positive number is its bits, and `x >= 1.0 && x < 2.0` is a range of keys.
 */
#ifndef GAMUT_C_LOWER_FLOATS_H
#define GAMUT_C_LOWER_FLOATS_H

#include "c/lower/source/ctypes.h"
#include "core/term.h"

/* Gives a type of 4 or 8 bytes the format of IEEE 754. */
void float_describe(CType *type);

Wide float_infinity(const CType *type); /* INF above */
int float_bias(const CType *type);

/* The key of `number` once it is rounded to the type, and the way back. */
Wide float_key(const CType *type, double number);
double float_of_key(const CType *type, Wide key);

Term *key_is_nan(Terms *terms, const CType *type, Term *key);
Term *key_is_negative(Terms *terms, Term *key);
Term *key_magnitude(Terms *terms, Term *key);
Term *key_signed(Terms *terms, Term *is_negative, Term *magnitude);

/* `bits` is unsigned. Those of a NaN are not known. */
Term *key_of_bits(Terms *terms, const CType *type, Term *bits);
Term *key_bits(Terms *terms, const CType *type, Term *key);

/* C's `a < b`, or with `or_equal` its `a <= b`. */
Term *key_less(Terms *terms, const CType *type, Term *a, Term *b, bool or_equal);

#endif
