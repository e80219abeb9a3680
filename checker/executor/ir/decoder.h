/* What the parts of the decoder share. */
#ifndef GAMUT_EXECUTOR_DECODER_H
#define GAMUT_EXECUTOR_DECODER_H

#include <llvm-c/Core.h>

#include "executor/ir/image.h"

/* A register or a constant, with its width. */
typedef struct Operand {
    int index;
    unsigned width;
} Operand;
typedef VECTOR(Operand) Operands;

typedef struct Decoder {
    Image *image;
    Code *code;
    Map operands;        /* LLVMValueRef -> its Operands */
    Map locals;          /* an alloca that is a register, or a phi -> the Operands that it reads */
    Map starts;          /* LLVMBasicBlockRef -> the index of its first instruction */
    LLVMValueRef source; /* the instruction at hand */
    const char *refusal; /* why that cannot be run, or NULL */
} Decoder;

Instruction *decoder_emit(Decoder *decoder, Instruction instruction);
Operand decoder_register(Decoder *decoder, unsigned width);
Operand decoder_constant(Decoder *decoder, Bits bits, unsigned width);
Operands decoder_operands(Decoder *decoder, LLVMValueRef value);

/* Operand `index` of the instruction at hand, which must be a scalar. */
Operand decoder_operand(Decoder *decoder, unsigned index);

/* Gives scalar `index` of the instruction at hand its value. */
void decoder_define(Decoder *decoder, size_t index, Operand value);

/* Each emits an instruction, and returns its result. */
Operand emit_unary(Decoder *decoder, Operator op, unsigned width, Operand a);
Operand emit_binary(Decoder *decoder, Operator op, Operand a, Operand b);
Operand emit_with(Decoder *decoder, Operator op, Operand a, Bits constant);
Operand emit_select(Decoder *decoder, Operand condition, Operand then, Operand otherwise);
Operand emit_resize(Decoder *decoder, Operand a, unsigned width, bool is_signed);

/* An operator on floats, which are bits here and ranks inside it. `b` is `a` if it is unary. */
Operand emit_float(Decoder *decoder, Operator op, unsigned width, Operand a, Operand b);

/* decode_arithmetic.c: false if the instruction at hand is no arithmetic, comparison or cast. */
bool decode_arithmetic(Decoder *decoder);

/* decode_intrinsic.c: false if the call at hand is to no intrinsic that is arithmetic. */
bool decode_intrinsic(Decoder *decoder, const char *name);

#endif
