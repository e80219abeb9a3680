/* The operators on bit-vectors, and what they compute on numbers.
 *
 * - A number of width w has no bit set from w up. Widths go from 1 to 128.
 * - Every operator is total. Division by zero and long shifts are as in SMT-LIB; the interpreter
 *   reports them before they get here.
 * - The floating-point operators take and give *ranks*. A float's rank is its bit pattern with the
 *   magnitude flipped if the sign is set, so that ranks as signed integers are in the floats'
 * order. One interval domain then serves integers and floats. Each NaN that they give is the same.
 */
#ifndef GAMUT_EXECUTOR_OPERATOR_H
#define GAMUT_EXECUTOR_OPERATOR_H

#include <stdint.h>

#include "base/wide.h"

typedef UnsignedWide Bits;

enum { MAX_WIDTH = 128, WORD_WIDTH = 64, BYTE_WIDTH = 8 };

/* The functions of <math.h> that are operators. Each has a form for `float` too. */
#define UNARY_MATH(X)                                                                              \
    X(floor)                                                                                       \
    X(ceil)                                                                                        \
    X(trunc)                                                                                       \
    X(round)                                                                                       \
    X(rint)                                                                                        \
    X(sqrt)                                                                                        \
    X(cbrt)                                                                                        \
    X(exp) X(exp2) X(expm1) X(log) X(log2) X(log10) X(log1p) X(atan) X(tanh) X(sin) X(cos) X(tan)
#define BINARY_MATH(X) X(pow) X(fmod) X(atan2) X(hypot) X(fmin) X(fmax)

// clang-format off
typedef enum Operator {
    OP_CONSTANT, OP_VARIABLE,
    OP_SELECT, /* condition, then, otherwise */
    OP_LOOKUP, /* index; an entry of a table of numbers, or 0 past its end */

    OP_ADD, OP_SUB, OP_MUL, OP_UDIV, OP_UREM, OP_SDIV, OP_SREM,
    OP_AND, OP_OR, OP_XOR, OP_SHL, OP_LSHR, OP_ASHR,
    OP_EQ, OP_ULT, OP_SLT,
    OP_ZEXT, OP_SEXT, OP_TRUNC,

    OP_RANK, /* from a float's bits to its rank, and back */
    OP_FADD, OP_FSUB, OP_FMUL, OP_FDIV,
    OP_FEQ, OP_FLT, OP_FLE,
    OP_STOF, OP_UTOF, OP_FTOS, OP_FTOU, OP_FRESIZE,
#define X(name) OP_##name,
    UNARY_MATH(X) BINARY_MATH(X)
#undef X
} Operator;
// clang-format on

static inline Bits bits_mask(unsigned width)
{
    return width >= MAX_WIDTH ? ~(Bits)0 : ((Bits)1 << width) - 1;
}

static inline Wide bits_signed(Bits bits, unsigned width)
{
    return (Wide)(bits << (MAX_WIDTH - width)) >> (MAX_WIDTH - width);
}

static inline bool operator_is_float(Operator op)
{
    return op > OP_RANK;
}

static inline bool operator_is_unary(Operator op)
{
    return (op >= OP_ZEXT && op <= OP_RANK) || (op >= OP_STOF && op < OP_pow);
}

/* Whether the operator's first operand is a rank, and whether its result is. */
bool operator_takes_rank(Operator op);
bool operator_gives_rank(Operator op);

/* Whether the operator never falls where its one operand rises, and is exact on every host. */
bool operator_is_rounding(Operator op);

/* The result, of `width` bits, for operands of `from` bits. A unary operator ignores `b`. */
Bits bits_apply(Operator op, unsigned width, unsigned from, Bits a, Bits b);

/* Between floats of 32 or 64 bits and their ranks. */
double rank_number(Bits rank, unsigned width);
Bits rank_of(double number, unsigned width);

#endif
