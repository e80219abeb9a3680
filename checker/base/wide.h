/* Integers wide enough for any C value and for the product of two signed ones.
 *
 * WIDE_MAX and WIDE_MIN stand for the infinities: arithmetic saturates to them.
 */
#ifndef GAMUT_BASE_WIDE_H
#define GAMUT_BASE_WIDE_H

#include <stdbool.h>

#include "base/arena.h"

__extension__ typedef __int128 Wide;
__extension__ typedef unsigned __int128 UnsignedWide;

#define WIDE_MAX ((Wide)(~(UnsignedWide)0 >> 1))
#define WIDE_MIN (-WIDE_MAX)

static inline bool wide_is_finite(Wide a)
{
    return a > WIDE_MIN && a < WIDE_MAX;
}

static inline Wide wide_min(Wide a, Wide b)
{
    return a < b ? a : b;
}

static inline Wide wide_max(Wide a, Wide b)
{
    return a > b ? a : b;
}

static inline Wide wide_abs(Wide a)
{
    return a < 0 ? -a : a;
}

/* 2 to the power of `exponent`, which is below 127. */
static inline Wide wide_power(unsigned exponent)
{
    return (Wide)1 << exponent;
}

/* The sum. If an operand is infinite, the first such operand. */
Wide wide_add(Wide a, Wide b);
Wide wide_multiply(Wide a, Wide b);

/* The quotient rounded down and its remainder, for a positive `b`. */
Wide wide_floor_divide(Wide a, Wide b);
Wide wide_modulo(Wide a, Wide b);

/* The number of bits in `a`, which is not negative, without leading zeros. */
unsigned wide_bit_length(Wide a);
bool wide_is_power_of_two(Wide a);

const char *wide_decimal(Arena *arena, Wide a);

/* Reads an optional minus and decimal digits. False for other text or a number that is too big. */
bool wide_parse(const char *decimal, Wide *result);

#endif
