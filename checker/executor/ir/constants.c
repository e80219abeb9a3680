/* LLVM's types as scalars at offsets, and its constants as words and bytes. */
#include <llvm-c/Core.h>
#include <string.h>

#include "executor/ir/image.h"

enum { MOST_LEAVES = 64, MOST_INITIAL_BYTES = 1 << 22 };

static bool is_aggregate(LLVMTypeRef type)
{
    LLVMTypeKind kind = LLVMGetTypeKind(type);
    return kind == LLVMStructTypeKind || kind == LLVMArrayTypeKind || kind == LLVMVectorTypeKind;
}

static unsigned count_elements(LLVMTypeRef type)
{
    LLVMTypeKind kind = LLVMGetTypeKind(type);
    return kind == LLVMStructTypeKind  ? LLVMCountStructElementTypes(type)
           : kind == LLVMArrayTypeKind ? (unsigned)LLVMGetArrayLength2(type)
                                       : LLVMGetVectorSize(type);
}

LLVMTypeRef type_element(Image *image, LLVMTypeRef type, unsigned index, uint64_t *offset)
{
    if (LLVMGetTypeKind(type) == LLVMStructTypeKind) {
        *offset += LLVMOffsetOfElement(image->layout, type, index);
        return LLVMStructGetTypeAtIndex(type, index);
    }
    *offset += index * LLVMABISizeOfType(image->layout, LLVMGetElementType(type));
    return LLVMGetElementType(type);
}

unsigned type_width(Image *image, LLVMTypeRef type)
{
    return LLVMTypeIsSized(type) ? (unsigned)LLVMSizeOfTypeInBits(image->layout, type) : 0;
}

static bool add_leaves(Image *image, LLVMTypeRef type, uint64_t offset, Leaves *leaves)
{
    if (!LLVMTypeIsSized(type))
        return true;
    if (!is_aggregate(type)) {
        unsigned width = type_width(image, type);
        PUSH(image->arena, *leaves,
             (Leaf){offset, width, LLVMGetTypeKind(type) == LLVMPointerTypeKind});
        return width <= MAX_WIDTH && leaves->count <= MOST_LEAVES;
    }
    for (unsigned i = 0; i < count_elements(type); i++) {
        uint64_t at = offset;
        LLVMTypeRef element = type_element(image, type, i, &at);
        if (!add_leaves(image, element, at, leaves))
            return false;
    }
    return true;
}

bool type_leaves(Image *image, LLVMTypeRef type, Leaves *leaves)
{
    return add_leaves(image, type, 0, leaves);
}

/* The C API gives more than 64 bits only as text: "i128 -5". */
static Bits wide_integer(LLVMValueRef constant)
{
    char *text = LLVMPrintValueToString(constant);
    const char *digit = strchr(text, ' ') + 1;
    bool is_negative = *digit == '-';
    Bits bits = 0;
    for (digit += is_negative; *digit; digit++)
        bits = bits * 10 + (unsigned)(*digit - '0');
    LLVMDisposeMessage(text);
    return is_negative ? -bits : bits;
}

static bool constant_word(Image *image, Module *module, LLVMValueRef constant, Word *word);

/* &table[3].name */
static bool add_constant_indices(Image *image, LLVMValueRef address, Word *word)
{
    LLVMTypeRef type = LLVMGetGEPSourceElementType(address);
    for (int i = 1; i < LLVMGetNumOperands(address); i++) {
        LLVMValueRef operand = LLVMGetOperand(address, (unsigned)i);
        if (!LLVMIsAConstantInt(operand))
            return false;
        long long index = LLVMConstIntGetSExtValue(operand);
        uint64_t offset = 0;
        if (i > 1 && LLVMGetTypeKind(type) == LLVMStructTypeKind) {
            type = type_element(image, type, (unsigned)index, &offset);
        } else {
            type = i > 1 ? LLVMGetElementType(type) : type;
            offset = (uint64_t)index * LLVMABISizeOfType(image->layout, type);
        }
        word->bits += offset;
    }
    return true;
}

static bool constant_expression(Image *image, Module *module, LLVMValueRef constant, Word *word)
{
    LLVMOpcode opcode = LLVMGetConstOpcode(constant);
    if (!constant_word(image, module, LLVMGetOperand(constant, 0), word))
        return false;
    if (opcode == LLVMGetElementPtr)
        return add_constant_indices(image, constant, word);
    return opcode == LLVMPtrToInt || opcode == LLVMIntToPtr || opcode == LLVMBitCast;
}

static bool constant_word(Image *image, Module *module, LLVMValueRef constant, Word *word)
{
    unsigned width = type_width(image, LLVMTypeOf(constant));
    LLVMBool is_inexact = false;
    *word = word_of(0);
    if (LLVMIsUndef(constant)) {
        word->undefined = bits_mask(width);
    } else if (LLVMIsAConstantInt(constant)) {
        word->bits =
            width > WORD_WIDTH ? wide_integer(constant) : LLVMConstIntGetZExtValue(constant);
    } else if (LLVMIsAConstantFP(constant) && (width == WORD_WIDTH || width == WORD_WIDTH / 2)) {
        Bits rank = rank_of(LLVMConstRealGetDouble(constant, &is_inexact), width);
        word->bits = bits_apply(OP_RANK, width, width, rank, 0);
    } else if (LLVMIsAGlobalValue(constant)) {
        *word = word_pointing(&image_symbol(image, module, constant)->object);
    } else if (LLVMIsAConstantExpr(constant) ? !constant_expression(image, module, constant, word)
                                             : !LLVMIsNull(constant)) {
        return false;
    }
    word->bits &= bits_mask(width);
    return true;
}

bool constant_words(Image *image, Module *module, LLVMValueRef constant, Words *words)
{
    LLVMTypeRef type = LLVMTypeOf(constant);
    if (!is_aggregate(type)) {
        PUSH(image->arena, *words, word_of(0));
        return constant_word(image, module, constant, &words->items[words->count - 1]);
    }
    for (unsigned i = 0; i < count_elements(type); i++) {
        LLVMValueRef element = LLVMGetAggregateElement(constant, i);
        if (!element || !constant_words(image, module, element, words))
            return false;
    }
    return true;
}

void cells_write(const Image *image, Cell *cells, Word word, unsigned width, Cell pattern)
{
    unsigned size = (width + BYTE_WIDTH - 1) / BYTE_WIDTH;
    if (word.object && !pattern.origin)
        pattern.origin = &word.object->origin;
    for (unsigned part = 0; part < size; part++) {
        pattern.bits = (uint8_t)word.bits;
        pattern.undefined = (uint8_t)word.undefined;
        pattern.part = (uint8_t)part;
        cells[image->is_big_endian ? size - 1 - part : part] = pattern;
        word.bits >>= BYTE_WIDTH;
        word.undefined >>= BYTE_WIDTH;
    }
}

/* Padding in a variable with static storage is zero, whatever LLVM calls it. */
static bool write_constant(Image *image, Module *module, LLVMValueRef constant, Object *object,
                           uint64_t offset)
{
    LLVMTypeRef type = LLVMTypeOf(constant);
    if (LLVMIsNull(constant) || LLVMIsUndef(constant))
        return true;
    if (!is_aggregate(type)) {
        Word word;
        if (type_width(image, type) > MAX_WIDTH || !constant_word(image, module, constant, &word))
            return false;
        cells_write(image, object->cells + offset, word, type_width(image, type), object->rest);
        return true;
    }
    for (unsigned i = 0; i < count_elements(type); i++) {
        uint64_t at = offset;
        type_element(image, type, i, &at);
        LLVMValueRef element = LLVMGetAggregateElement(constant, i);
        if (!element || !write_constant(image, module, element, object, at))
            return false;
    }
    return true;
}

Object *variable_initial(Image *image, Symbol *variable)
{
    if (variable->initial)
        return variable->initial;
    image_link(image, variable);
    LLVMValueRef global = variable->definition ? variable->definition : variable->mention;
    LLVMTypeRef type = LLVMGlobalGetValueType(global);
    if (variable->problem || !LLVMIsAGlobalVariable(global) || !LLVMTypeIsSized(type))
        return NULL;
    LLVMValueRef constant = LLVMGetInitializer(global);
    uint64_t size = LLVMABISizeOfType(image->layout, type);
    bool is_settled = constant && variable_is_settled(image, variable);
    Object *object = NEW(image->arena, Object);
    *object = (Object){.size = word_of(size),
                       .rest = {.state = is_settled ? CELL_INITIAL : CELL_OUTSIDE},
                       .is_constant = is_settled};
    if (!constant)
        return size ? variable->initial = object : NULL;
    if (!LLVMIsNull(constant)) {
        if (size > MOST_INITIAL_BYTES)
            return NULL;
        object->cells = NEW_ARRAY(image->arena, Cell, size);
        while (object->filled < size)
            object->cells[object->filled++] = object->rest;
    }
    return variable->initial =
               write_constant(image, variable->module, constant, object, 0) ? object : NULL;
}
