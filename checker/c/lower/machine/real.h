/* `float` and `double`. Where such a value is known, its term is its key (source/floats.h).
 *
 * Keys are enough to copy, compare and take apart. Arithmetic keeps a value known as long as
 * nothing is rounded (dyadic.h). After that it is unknown, but may still be a curve (curve.h).
 * Each function here gives NULL where it does not apply, and takes operands that are set.
 */
#ifndef GAMUT_C_LOWER_REAL_H
#define GAMUT_C_LOWER_REAL_H

#include "c/lower/machine/dyadic.h"

/* Whether the value is a `float` or a `double` in code that keeps to IEEE 754. */
bool is_real(const Machine *machine, const Value *value);

const Value *real_constant(Machine *machine, CType *type, double number);
bool real_is_constant(const Value *value, double *number);

/* A scalar that is known where `model` is. */
const Value *real_derived(Machine *machine, const Value *model, CType *type, Term *term);

const Value *real_convert(Machine *machine, const Value *value, CType *type);
const Value *real_negate(Machine *machine, const Value *value);
const Value *real_round(Machine *machine, const Value *value, Rounding rounding);
const Value *real_binary(Machine *machine, Operation op, const Value *a, const Value *b,
                         CType *type);

/* The exact value of a product of known doubles, from which it is off by under one part in 2^49,
 * whether or not it is known itself. */
Dyadic real_as_product(const Value *value);

/* scaled.c: what the cast gives if `value` is a draw that is scaled to a bound. `start` is from
 * before the operand was run. */
const Value *draw_scaled(Machine *machine, Snapshot start, const Value *value, CType *type);

#endif
