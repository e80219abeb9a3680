/* LLVM's intrinsics for arithmetic, written out in plain operators. */
#include <string.h>

#include "executor/ir/decoder.h"

typedef Operand Expansion(Decoder *decoder, Operand a, unsigned variant);

/* llvm.sadd.with.overflow and its kin. */
static void expand_overflow(Decoder *decoder, Operator op, bool is_signed)
{
    Operand a = decoder_operand(decoder, 0), b = decoder_operand(decoder, 1);
    Operands results = decoder_operands(decoder, decoder->source);
    if (a.width > WORD_WIDTH && op == OP_MUL)
        decoder->refusal = "a signed product of more than 64 bits";
    for (size_t i = 0; i < results.count; i++)
        decoder_emit(decoder,
                     (Instruction){i ? I_OVERFLOWS : I_APPLY, op, (uint8_t)results.items[i].width,
                                   (uint8_t)a.width, .expected = is_signed,
                                   .to = results.items[i].index, .a = a.index, .b = b.index});
}

static Operand emit_bit(Decoder *decoder, Operand a, unsigned index, unsigned count)
{
    return emit_with(decoder, OP_AND, emit_with(decoder, OP_LSHR, a, index), bits_mask(count));
}

static Operand expand_reversal(Decoder *decoder, Operand a, unsigned unit)
{
    Operand result = decoder_constant(decoder, 0, a.width);
    for (unsigned at = 0; at < a.width; at += unit)
        result = emit_binary(
            decoder, OP_OR, result,
            emit_with(decoder, OP_SHL, emit_bit(decoder, a, at, unit), a.width - unit - at));
    return result;
}

static Operand expand_population(Decoder *decoder, Operand a, unsigned variant)
{
    Operand count = decoder_constant(decoder, variant, a.width);
    for (unsigned at = 0; at < a.width; at++)
        count = emit_binary(decoder, OP_ADD, count, emit_bit(decoder, a, at, 1));
    return count;
}

static Operand expand_zeros(Decoder *decoder, Operand a, unsigned are_leading)
{
    Operand count = decoder_constant(decoder, 0, a.width);
    for (unsigned kept = 0; kept < a.width; kept++) {
        Operand is_clear = are_leading
                               ? emit_with(decoder, OP_ULT, a, (Bits)1 << kept)
                               : emit_with(decoder, OP_EQ, emit_bit(decoder, a, 0, kept + 1), 0);
        count = emit_binary(decoder, OP_ADD, count, emit_resize(decoder, is_clear, a.width, false));
    }
    return count;
}

static Operand expand_funnel(Decoder *decoder, Operand a, unsigned is_left)
{
    Operand b = decoder_operand(decoder, 1);
    Operand shift = emit_with(decoder, OP_UREM, decoder_operand(decoder, 2), a.width);
    Operand rest = emit_binary(decoder, OP_SUB, decoder_constant(decoder, a.width, a.width), shift);
    Operand high = emit_binary(decoder, OP_SHL, a, is_left ? shift : rest);
    return emit_binary(decoder, OP_OR, high,
                       emit_binary(decoder, OP_LSHR, b, is_left ? rest : shift));
}

static Operand expand_absolute(Decoder *decoder, Operand a, unsigned is_float)
{
    if (is_float)
        return emit_with(decoder, OP_AND, a, bits_mask(a.width - 1));
    Operand negated = emit_binary(decoder, OP_SUB, decoder_constant(decoder, 0, a.width), a);
    return emit_select(decoder, emit_with(decoder, OP_SLT, a, 0), negated, a);
}

static Operand expand_copysign(Decoder *decoder, Operand a, unsigned is_float)
{
    Operand sign = emit_with(decoder, OP_AND, decoder_operand(decoder, 1), ~bits_mask(a.width - 1));
    return emit_binary(decoder, OP_OR, sign, expand_absolute(decoder, a, is_float));
}

/* The classes, from bit 2 up, are intervals of ranks: -inf, -normal, -subnormal, -0, and the same
 * upwards. Bits 0 and 1 are the NaNs. */
static Operand expand_class(Decoder *decoder, Operand a, unsigned first_class)
{
    uint64_t classes = LLVMConstIntGetZExtValue(LLVMGetOperand(decoder->source, 1));
    Bits infinity = rank_of(__builtin_inf(), a.width), normal = infinity & -infinity;
    const Bits starts[] = {~infinity, -infinity, -normal,  ~(Bits)0,    0,
                           1,         normal,    infinity, infinity + 1};
    Operand result = emit_with(decoder, OP_XOR, emit_float(decoder, OP_FEQ, 1, a, a), 1);
    result = emit_with(decoder, OP_AND, result, (classes & 3) != 0);
    Operand rank = emit_unary(decoder, OP_RANK, a.width, a);
    for (unsigned i = 0; i + 1 < COUNT_OF(starts); i++)
        if (classes >> (first_class + i) & 1)
            result =
                emit_binary(decoder, OP_OR, result,
                            emit_with(decoder, OP_ULT, emit_with(decoder, OP_SUB, rank, starts[i]),
                                      starts[i + 1] - starts[i]));
    return result;
}

static Operand expand_math(Decoder *decoder, Operand a, unsigned op)
{
    return emit_float(decoder, (Operator)op, a.width, a,
                      op >= OP_pow ? decoder_operand(decoder, 1) : a);
}

static Operand expand_identity(Decoder *decoder, Operand a, unsigned variant)
{
    (void)decoder;
    (void)variant;
    return a;
}

static Operand expand_constant(Decoder *decoder, Operand a, unsigned is_ones)
{
    (void)a;
    return decoder_constant(decoder, is_ones ? ~(Bits)0 : 0,
                            type_width(decoder->image, LLVMTypeOf(decoder->source)));
}

static const struct {
    const char *name;
    Expansion *expand;
    unsigned variant;
} expansions[] = {{"bswap", expand_reversal, BYTE_WIDTH},
                  {"bitreverse", expand_reversal, 1},
                  {"ctpop", expand_population, 0},
                  {"ctlz", expand_zeros, true},
                  {"cttz", expand_zeros, false},
                  {"fshl", expand_funnel, true},
                  {"fshr", expand_funnel, false},
                  {"abs", expand_absolute, false},
                  {"fabs", expand_absolute, true},
                  {"copysign", expand_copysign, true},
                  {"is.fpclass", expand_class, 2},
                  {"expect", expand_identity, 0},
                  {"threadlocal", expand_identity, 0},
                  {"is.constant", expand_constant, false},
                  {"objectsize", expand_constant, true},
                  {"minnum", expand_math, OP_fmin},
                  {"maxnum", expand_math, OP_fmax},
                  {"nearbyint", expand_math, OP_rint},
#define X(name) {#name, expand_math, OP_##name},
                  UNARY_MATH(X) BINARY_MATH(X)
#undef X
};

bool decode_intrinsic(Decoder *decoder, const char *name)
{
    if (strstr(name, ".with.overflow.")) {
        Operator op = string_starts_with(name + 1, "add")   ? OP_ADD
                      : string_starts_with(name + 1, "sub") ? OP_SUB
                                                            : OP_MUL;
        expand_overflow(decoder, op, *name == 's');
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(expansions); i++) {
        if (!string_starts_with(name, expansions[i].name) ||
            name[strlen(expansions[i].name)] != '.')
            continue;
        Operand a = decoder_operand(decoder, 0);
        bool is_long_double = expansions[i].expand == expand_class && a.width > WORD_WIDTH;
        if (is_long_double)
            decoder->refusal = "arithmetic on a `long double`";
        else
            decoder_define(decoder, 0, expansions[i].expand(decoder, a, expansions[i].variant));
        return true;
    }
    return false;
}
