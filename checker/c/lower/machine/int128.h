/* `__int128`, as far as it holds a product on the way to a narrower result:
 *
 *     (uint64_t)(((unsigned __int128)word * bound) >> 64)
 *
 * Such a value is still unknown, but has a term while it is plainly in [0, 2^126). Each function
 * here gives NULL where it does not apply. */
#ifndef GAMUT_C_LOWER_INT128_H
#define GAMUT_C_LOWER_INT128_H

#include "c/lower/machine/machine.h"

const Value *int128_convert(Machine *machine, const Value *value, CType *type);
const Value *int128_binary(Machine *machine, Operation op, const Value *a, const Value *b,
                           CType *type);

#endif
