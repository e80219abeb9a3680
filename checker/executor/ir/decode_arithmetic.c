/* Arithmetic, comparisons and casts, in the few operators of operator.h. */
#include "executor/ir/decoder.h"

static const struct {
    LLVMOpcode opcode;
    Operator op;
} operators[] = {
    {LLVMAdd, OP_ADD},     {LLVMSub, OP_SUB},       {LLVMMul, OP_MUL},
    {LLVMUDiv, OP_UDIV},   {LLVMURem, OP_UREM},     {LLVMSDiv, OP_SDIV},
    {LLVMSRem, OP_SREM},   {LLVMAnd, OP_AND},       {LLVMOr, OP_OR},
    {LLVMXor, OP_XOR},     {LLVMShl, OP_SHL},       {LLVMLShr, OP_LSHR},
    {LLVMAShr, OP_ASHR},   {LLVMZExt, OP_ZEXT},     {LLVMSExt, OP_SEXT},
    {LLVMTrunc, OP_TRUNC}, {LLVMFAdd, OP_FADD},     {LLVMFSub, OP_FSUB},
    {LLVMFMul, OP_FMUL},   {LLVMFDiv, OP_FDIV},     {LLVMFRem, OP_fmod},
    {LLVMSIToFP, OP_STOF}, {LLVMUIToFP, OP_UTOF},   {LLVMFPToSI, OP_FTOS},
    {LLVMFPToUI, OP_FTOU}, {LLVMFPExt, OP_FRESIZE}, {LLVMFPTrunc, OP_FRESIZE},
};

static Operand negated_if(Decoder *decoder, bool negates, Operand condition)
{
    return negates ? emit_with(decoder, OP_XOR, condition, 1) : condition;
}

/* a >= b is !(a < b), and a > b is b < a. */
static Operand compare_integers(Decoder *decoder, LLVMIntPredicate predicate, Operand a, Operand b)
{
    if (predicate <= LLVMIntNE)
        return negated_if(decoder, predicate == LLVMIntNE, emit_binary(decoder, OP_EQ, a, b));
    Operator less = predicate >= LLVMIntSGT ? OP_SLT : OP_ULT;
    unsigned form = (predicate - LLVMIntUGT) % 4; /* >, >=, <, <= */
    bool swaps = form == 0 || form == 3;
    return negated_if(decoder, form % 2, emit_binary(decoder, less, swaps ? b : a, swaps ? a : b));
}

/* A predicate's bits say whether it holds for equal, greater, less and unordered operands. */
static Operand compare_floats(Decoder *decoder, unsigned predicate, Operand a, Operand b)
{
    if (predicate >= LLVMRealUNO)
        return negated_if(decoder, true,
                          compare_floats(decoder, LLVMRealPredicateTrue - predicate, a, b));
    switch (predicate) {
    case LLVMRealOEQ:
        return emit_float(decoder, OP_FEQ, 1, a, b);
    case LLVMRealOGT:
    case LLVMRealOGE:
        return emit_float(decoder, predicate == LLVMRealOGT ? OP_FLT : OP_FLE, 1, b, a);
    case LLVMRealOLT:
    case LLVMRealOLE:
        return emit_float(decoder, predicate == LLVMRealOLT ? OP_FLT : OP_FLE, 1, a, b);
    case LLVMRealONE:
    case LLVMRealORD: {
        Operand below = compare_floats(decoder, predicate - LLVMRealOGT, a, b);
        return emit_binary(decoder, OP_OR, below, compare_floats(decoder, LLVMRealOGT, a, b));
    }
    default:
        return decoder_constant(decoder, 0, 1);
    }
}

static bool decode_operator(Decoder *decoder, LLVMOpcode opcode, unsigned width)
{
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (operators[i].opcode != opcode)
            continue;
        Operator op = operators[i].op;
        bool is_unary = LLVMGetNumOperands(decoder->source) == 1;
        Operand a = decoder_operand(decoder, 0), b = is_unary ? a : decoder_operand(decoder, 1);
        decoder_define(decoder, 0,
                       operator_is_float(op) ? emit_float(decoder, op, width, a, b)
                       : is_unary            ? emit_unary(decoder, op, width, a)
                                             : emit_binary(decoder, op, a, b));
        return true;
    }
    return false;
}

bool decode_arithmetic(Decoder *decoder)
{
    LLVMValueRef source = decoder->source;
    LLVMOpcode opcode = LLVMGetInstructionOpcode(source);
    unsigned width = type_width(decoder->image, LLVMTypeOf(source));
    Operand result;
    switch (opcode) {
    case LLVMICmp:
    case LLVMFCmp: {
        Operand a = decoder_operand(decoder, 0), b = decoder_operand(decoder, 1);
        result = opcode == LLVMICmp ? compare_integers(decoder, LLVMGetICmpPredicate(source), a, b)
                                    : compare_floats(decoder, LLVMGetFCmpPredicate(source), a, b);
        break;
    }
    case LLVMFNeg:
        result = decoder_operand(decoder, 0);
        result = emit_with(decoder, OP_XOR, result, (Bits)1 << (result.width - 1));
        break;
    case LLVMPtrToInt:
    case LLVMIntToPtr:
    case LLVMBitCast:
    case LLVMFreeze:
        if (decoder_operands(decoder, source).count != 1)
            return false;
        result = emit_resize(decoder, decoder_operand(decoder, 0), width, false);
        break;
    case LLVMSelect: {
        Operand condition = decoder_operand(decoder, 0), then = decoder_operand(decoder, 1);
        result = emit_select(decoder, condition, then, decoder_operand(decoder, 2));
        break;
    }
    default:
        return decode_operator(decoder, opcode, width);
    }
    decoder_define(decoder, 0, result);
    return true;
}
