/* A floating-point value that is a monotone function of one integer:
 *
 *     (int)((double)rand() / RAND_MAX * 6)
 *
 * Each operation rounds, so no term gives the value. But it passes a constant at one input, which
 * bisection finds in the host's IEEE arithmetic. So a comparison with a constant, and a conversion
 * to one of a few integers, are exact. Each function here gives NULL where it does not apply.
 */
#ifndef GAMUT_C_LOWER_CURVE_H
#define GAMUT_C_LOWER_CURVE_H

#include "c/lower/machine/machine.h"

typedef struct Curve Curve;
typedef enum Rounding { ROUND_DOWN, ROUND_UP, ROUND_TO_ZERO, ROUND_HALF_AWAY } Rounding;

/* The integer `value` as a `type`. */
const Curve *curve_of_integer(Machine *machine, const Value *value, const CType *type);

/* `curve` plus, times or over a constant, as a `type`. */
const Curve *curve_operate(Machine *machine, const Curve *curve, Operation op, double constant,
                           const CType *type);
const Curve *curve_round(Machine *machine, const Curve *curve, Rounding rounding);

/* Where it is above `limit`, or at it too unless `is_strict`. */
Term *curve_exceeds(Machine *machine, const Curve *curve, double limit, bool is_strict);
Term *curve_truncated(Machine *machine, const Curve *curve, const CType *type);

/* What `floor` and its kin give for a number. */
double number_rounded(double number, Rounding rounding);

#endif
