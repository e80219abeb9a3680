/* A floating-point value in whose making nothing is rounded:
 *
 *     n * (rand() / (RAND_MAX + 1.0))        is (n * draw) * 2^-31, while n * draw < 2^53
 *
 * Each function here takes and gives a NULL `numerator` for a value that has no such form.
 */
#ifndef GAMUT_C_LOWER_DYADIC_H
#define GAMUT_C_LOWER_DYADIC_H

#include "c/lower/machine/curve.h"

/* numerator * 2^exponent */
typedef struct Dyadic {
    Term *numerator;
    int exponent;
    Term *is_negative; /* the sign bit, which a zero has too */
} Dyadic;

Dyadic dyadic_of_integer(Terms *terms, Term *number);
Dyadic dyadic_of_key(Terms *terms, const CType *type, Wide key);
Dyadic dyadic_negate(Terms *terms, Dyadic a);
Dyadic dyadic_add(Terms *terms, Dyadic a, Dyadic b);
Dyadic dyadic_multiply(Terms *terms, Dyadic a, Dyadic b);
Dyadic dyadic_divide(Terms *terms, Dyadic a, Dyadic b);
Dyadic dyadic_round(Terms *terms, Dyadic a, Rounding rounding);

/* The key as a `type`, where `*fits` holds. NULL if the exponent leaves the normal range. */
Term *dyadic_key(Terms *terms, Dyadic a, const CType *type, Term **fits);

#endif
