#include "executor/symbolic/operator.h"

#include <assert.h>
#include <math.h>

enum { FLOAT_WIDTH = 32 };

bool operator_takes_rank(Operator op)
{
    return operator_is_float(op) && op != OP_STOF && op != OP_UTOF;
}

bool operator_gives_rank(Operator op)
{
    return operator_is_float(op) && !(op >= OP_FEQ && op <= OP_FLE) && op != OP_FTOS &&
           op != OP_FTOU;
}

bool operator_is_rounding(Operator op)
{
    return op == OP_FRESIZE || (op >= OP_floor && op <= OP_sqrt);
}

static Bits flip_negative(Bits bits, unsigned width)
{
    return bits >> (width - 1) ? bits ^ bits_mask(width - 1) : bits;
}

double rank_number(Bits rank, unsigned width)
{
    assert(width == FLOAT_WIDTH || width == WORD_WIDTH);
    union {
        uint64_t bits;
        double number;
    } full = {(uint64_t)flip_negative(rank, width)};
    union {
        uint32_t bits;
        float number;
    } single = {(uint32_t)full.bits};
    return width == FLOAT_WIDTH ? single.number : full.number;
}

Bits rank_of(double number, unsigned width)
{
    union {
        double number;
        uint64_t bits;
    } full = {isnan(number) ? (double)NAN : number};
    union {
        float number;
        uint32_t bits;
    } single = {(float)full.number};
    return flip_negative(width == FLOAT_WIDTH ? single.bits : full.bits, width);
}

/* Saturates, so that it is total and monotone. */
static Bits truncate_to_integer(double number, unsigned width, bool is_signed)
{
    double limit = ldexp(1, (int)width - is_signed);
    if (number >= limit)
        return bits_mask(width - is_signed);
    if (!(number > (is_signed ? -limit : 0)))
        return is_signed ? (Bits)1 << (width - 1) : 0;
    return is_signed ? (Bits)(Wide)number : (Bits)number;
}

/* A `double` has more than twice the digits of a `float`, so rounding twice is exact for + - * /.
 */
static Bits apply_float(Operator op, unsigned width, unsigned from, Bits a, Bits b)
{
    bool is_single = width == FLOAT_WIDTH;
    if (op == OP_STOF)
        return rank_of(is_single ? (float)bits_signed(a, from) : (double)bits_signed(a, from),
                       width);
    if (op == OP_UTOF)
        return rank_of(is_single ? (float)a : (double)a, width);
    double x = rank_number(a, from), y = rank_number(b, from);
    switch (op) {
    case OP_FADD:
        return rank_of(x + y, width);
    case OP_FSUB:
        return rank_of(x - y, width);
    case OP_FMUL:
        return rank_of(x * y, width);
    case OP_FDIV:
        return rank_of(x / y, width);
    case OP_FEQ:
        return x == y;
    case OP_FLT:
        return x < y;
    case OP_FLE:
        return x <= y;
    case OP_FTOS:
    case OP_FTOU:
        return truncate_to_integer(x, width, op == OP_FTOS);
#define X(name)                                                                                    \
    case OP_##name:                                                                                \
        return rank_of(is_single ? name##f((float)x) : name(x), width);
        UNARY_MATH(X)
#undef X
#define X(name)                                                                                    \
    case OP_##name:                                                                                \
        return rank_of(is_single ? name##f((float)x, (float)y) : name(x, y), width);
        BINARY_MATH(X)
#undef X
    default:
        assert(op == OP_FRESIZE);
        return rank_of(x, width);
    }
}

static Bits divide(Operator op, Bits a, Bits b)
{
    if (!b)
        return op == OP_UDIV ? ~(Bits)0 : a;
    if ((a | b) >> WORD_WIDTH)
        return op == OP_UDIV ? a / b : a % b;
    return op == OP_UDIV ? (uint64_t)a / (uint64_t)b : (uint64_t)a % (uint64_t)b;
}

static Bits divide_signed(Operator op, unsigned width, Bits a, Bits b)
{
    bool a_is_negative = a >> (width - 1), b_is_negative = b >> (width - 1);
    Bits magnitude =
        divide(op == OP_SDIV ? OP_UDIV : OP_UREM, (a_is_negative ? -a : a) & bits_mask(width),
               (b_is_negative ? -b : b) & bits_mask(width));
    return a_is_negative != (op == OP_SDIV && b_is_negative) ? -magnitude : magnitude;
}

static Bits apply_unmasked(Operator op, unsigned width, unsigned from, Bits a, Bits b)
{
    switch (op) {
    case OP_ADD:
        return a + b;
    case OP_SUB:
        return a - b;
    case OP_MUL:
        return a * b;
    case OP_UDIV:
    case OP_UREM:
        return divide(op, a, b);
    case OP_SDIV:
    case OP_SREM:
        return divide_signed(op, width, a, b);
    case OP_AND:
        return a & b;
    case OP_OR:
        return a | b;
    case OP_XOR:
        return a ^ b;
    case OP_SHL:
        return b < width ? a << b : 0;
    case OP_LSHR:
        return b < width ? a >> b : 0;
    case OP_ASHR:
        return (Bits)(bits_signed(a, width) >> (b < width ? b : width - 1));
    case OP_EQ:
        return a == b;
    case OP_ULT:
        return a < b;
    case OP_SLT:
        return bits_signed(a, from) < bits_signed(b, from);
    case OP_ZEXT:
    case OP_TRUNC:
        return a;
    case OP_SEXT:
        return (Bits)bits_signed(a, from);
    case OP_RANK:
        return flip_negative(a, width);
    default:
        return apply_float(op, width, from, a, b);
    }
}

Bits bits_apply(Operator op, unsigned width, unsigned from, Bits a, Bits b)
{
    return apply_unmasked(op, width, from, a, b) & bits_mask(width);
}
