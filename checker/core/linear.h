/* An integer term seen as a sum of multiples of atoms and a constant.
 *
 * Sums are canonical: their atoms are distinct, are neither sums nor multiples, and come in order
 * of id. So two sums are equal as polynomials of degree one exactly when they are the same term.
 */
#ifndef GAMUT_CORE_LINEAR_H
#define GAMUT_CORE_LINEAR_H

#include "core/term.h"

typedef struct Summand {
    Wide factor;
    Term *atom;
} Summand;

size_t sum_count(const Term *sum);
Summand sum_at(Term *sum, size_t index);
Wide sum_constant(const Term *sum);

/* The factor of `atom` in `sum`; 0 if it is no summand. */
Wide sum_factor(Term *sum, const Term *atom);

/* The greatest common divisor of the factors; 0 for a constant. */
Wide sum_divisor(Term *sum);

/* Writes `sum` as `divisor * whole + *rest`, where `whole` has each summand that can be divided. */
Term *sum_split(Terms *terms, Term *sum, Wide divisor, Term **rest);

/* The sum without its low digits: `high`, if it is `*base * high + low` with `low` in [0, *base),
 * for a proper factor `*base` of `divisor`. Otherwise NULL. */
Term *sum_high_digits(Terms *terms, Term *sum, Wide divisor, Wide *base);

Term *term_scale(Terms *terms, Wide factor, Term *a);

/* `sum` with each TERM_WRAP among its atoms left out: equal to it as long as nothing wraps. */
Term *sum_unwrapped(Terms *terms, Term *sum);

/* Whether a - b is a constant, and which. */
bool terms_differ_by(Term *a, Term *b, Wide *difference);

#endif
