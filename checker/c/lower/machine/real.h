/* Floating point, as far as it is a monotone function of one integer, as in `rand() < p *
 * RAND_MAX`.
 *
 * Such a value is still unknown, but a comparison with a constant or a conversion to an integer is
 * exact: it steps at integers that are found by bisection, in the host's IEEE arithmetic.
 * Each function here gives NULL where it does not apply.
 */
#ifndef GAMUT_C_LOWER_REAL_H
#define GAMUT_C_LOWER_REAL_H

#include "c/lower/machine/machine.h"

const Value *real_constant(Machine *machine, CType *type, double number);
const Value *real_convert(Machine *machine, const Value *value, CType *type);
const Value *real_negate(Machine *machine, const Value *value);
const Value *real_binary(Machine *machine, Operation op, const Value *a, const Value *b,
                         CType *type);

#endif
