/* Operands and new instructions. */
#include "executor/ir/decoder.h"

Instruction *decoder_emit(Decoder *decoder, Instruction instruction)
{
    Code *code = decoder->code;
    instruction.source = decoder->source;
    PUSH(decoder->image->arena, code->instructions, instruction);
    return &code->instructions.items[code->instructions.count - 1];
}

Operand decoder_register(Decoder *decoder, unsigned width)
{
    PUSH(decoder->image->arena, decoder->code->widths, (int)width);
    return (Operand){decoder->code->registers++, width};
}

static Operand add_constant(Decoder *decoder, Word word, unsigned width)
{
    PUSH(decoder->image->arena, decoder->code->constants, word);
    return (Operand){-(int)decoder->code->constants.count, width};
}

Operand decoder_constant(Decoder *decoder, Bits bits, unsigned width)
{
    return add_constant(decoder, word_of(bits & bits_mask(width)), width);
}

Operands decoder_operands(Decoder *decoder, LLVMValueRef value)
{
    Image *image = decoder->image;
    Operands *operands = map_get(&decoder->operands, value);
    if (operands)
        return *operands;
    Leaves leaves = {0};
    Words words = {0};
    bool is_constant = LLVMIsAConstant(value);
    if (!type_leaves(image, LLVMTypeOf(value), &leaves) ||
        (is_constant && !constant_words(image, decoder->code->symbol->module, value, &words))) {
        decoder->refusal = is_constant
                               ? "a `long double`, or a constant that is computed from addresses"
                               : "a value of more than 128 bits";
        return (Operands){0};
    }
    operands = NEW(image->arena, Operands);
    for (size_t i = 0; i < leaves.count; i++)
        PUSH(image->arena, *operands,
             is_constant ? add_constant(decoder, words.items[i], leaves.items[i].width)
                         : decoder_register(decoder, leaves.items[i].width));
    map_put(&decoder->operands, value, operands);
    return *operands;
}

Operand decoder_operand(Decoder *decoder, unsigned index)
{
    Operands operands = decoder_operands(decoder, LLVMGetOperand(decoder->source, index));
    if (operands.count == 1)
        return operands.items[0];
    decoder->refusal = decoder->refusal ? decoder->refusal : "arithmetic on vectors";
    return decoder_constant(decoder, 0, WORD_WIDTH);
}

/* A result that the last instruction has just made goes straight to its place. */
void decoder_define(Decoder *decoder, size_t index, Operand value)
{
    Code *code = decoder->code;
    bool is_latest = value.index == code->registers - 1 && code->instructions.count;
    Operands results = decoder_operands(decoder, decoder->source);
    if (index >= results.count)
        return;
    Instruction *last = is_latest ? &code->instructions.items[code->instructions.count - 1] : NULL;
    if (last && results.count == 1 && last->source == decoder->source && last->to == value.index &&
        last->opcode <= I_LOAD)
        last->to = results.items[0].index;
    else
        decoder_emit(decoder, (Instruction){I_MOVE, .width = (uint8_t)value.width,
                                            .to = results.items[index].index, .a = value.index});
}

static Operand emit_apply(Decoder *decoder, Operator op, unsigned width, Operand a, Operand b)
{
    Operand result = decoder_register(decoder, width);
    decoder_emit(decoder, (Instruction){I_APPLY, op, (uint8_t)width, (uint8_t)a.width,
                                        .to = result.index, .a = a.index, .b = b.index});
    return result;
}

Operand emit_unary(Decoder *decoder, Operator op, unsigned width, Operand a)
{
    return emit_apply(decoder, op, width, a, a);
}

Operand emit_binary(Decoder *decoder, Operator op, Operand a, Operand b)
{
    return emit_apply(decoder, op, op >= OP_EQ && op <= OP_SLT ? 1 : a.width, a, b);
}

Operand emit_with(Decoder *decoder, Operator op, Operand a, Bits constant)
{
    return emit_binary(decoder, op, a, decoder_constant(decoder, constant, a.width));
}

Operand emit_select(Decoder *decoder, Operand condition, Operand then, Operand otherwise)
{
    Operand result = decoder_register(decoder, then.width);
    decoder_emit(decoder,
                 (Instruction){I_SELECT, .width = (uint8_t)then.width, .to = result.index,
                               .a = condition.index, .b = then.index, .c = otherwise.index});
    return result;
}

Operand emit_resize(Decoder *decoder, Operand a, unsigned width, bool is_signed)
{
    if (width == a.width)
        return a;
    return emit_unary(decoder,
                      width < a.width ? OP_TRUNC
                      : is_signed     ? OP_SEXT
                                      : OP_ZEXT,
                      width, a);
}

static Operand emit_rank(Decoder *decoder, Operand a)
{
    if (a.width != WORD_WIDTH && a.width != WORD_WIDTH / 2)
        decoder->refusal = "arithmetic on a `long double` or a `_Float16`";
    return emit_unary(decoder, OP_RANK, a.width, a);
}

Operand emit_float(Decoder *decoder, Operator op, unsigned width, Operand a, Operand b)
{
    bool is_unary = a.index == b.index;
    if (operator_takes_rank(op)) {
        a = emit_rank(decoder, a);
        b = is_unary ? a : emit_rank(decoder, b);
    }
    Operand result = emit_apply(decoder, op, width, a, b);
    return operator_gives_rank(op) ? emit_rank(decoder, result) : result;
}
