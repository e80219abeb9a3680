/* Memory, calls and control flow, from LLVM IR to the instructions of code.h. */
#include <llvm/Config/llvm-config.h>
#include <string.h>

#include "executor/ir/decoder.h"

/* A jump whose target is known once all blocks are decoded. */
typedef struct Jump {
    size_t instruction;
    int side;
    LLVMBasicBlockRef target;
} Jump;
typedef VECTOR(Jump) Jumps;

static Operands new_registers(Decoder *decoder, LLVMValueRef key, LLVMTypeRef type)
{
    Arena *arena = decoder->image->arena;
    Operands *registers = map_get(&decoder->locals, key);
    if (registers)
        return *registers;
    Leaves leaves = {0};
    registers = NEW(arena, Operands);
    if (type_leaves(decoder->image, type, &leaves))
        EACH(leaf, leaves)
            PUSH(arena, *registers, decoder_register(decoder, leaf->width));
    map_put(&decoder->locals, key, registers);
    return *registers;
}

static void emit_moves(Decoder *decoder, Operands to, Operands from)
{
    for (size_t i = 0; i < to.count && i < from.count; i++)
        decoder_emit(decoder, (Instruction){I_MOVE, .width = (uint8_t)to.items[i].width,
                                            .to = to.items[i].index, .a = from.items[i].index});
}

/* Whether a scalar local is only ever loaded and stored as a whole. */
static bool fits_in_register(LLVMValueRef local)
{
    LLVMTypeRef type = LLVMGetAllocatedType(local);
    LLVMTypeKind kind = LLVMGetTypeKind(type);
    LLVMValueRef count = LLVMGetOperand(local, 0);
    if (kind == LLVMStructTypeKind || kind == LLVMArrayTypeKind || kind == LLVMVectorTypeKind ||
        !LLVMIsAConstantInt(count) || LLVMConstIntGetZExtValue(count) != 1)
        return false;
    for (LLVMUseRef use = LLVMGetFirstUse(local); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        LLVMValueRef moved = LLVMIsAStoreInst(user)  ? LLVMGetOperand(user, 0)
                             : LLVMIsALoadInst(user) ? user
                                                     : local;
        if (moved == local || LLVMTypeOf(moved) != type)
            return false;
    }
    return true;
}

static Operand emit_alloca(Decoder *decoder, Operand size)
{
    Operand address = decoder_register(decoder, size.width);
    decoder_emit(decoder, (Instruction){I_ALLOCA, .width = (uint8_t)size.width, .to = address.index,
                                        .a = size.index});
    return address;
}

static void decode_alloca(Decoder *decoder)
{
    Image *image = decoder->image;
    LLVMValueRef local = decoder->source, count = LLVMGetOperand(local, 0);
    LLVMTypeRef type = LLVMGetAllocatedType(local);
    if (fits_in_register(local)) {
        emit_moves(decoder, new_registers(decoder, local, type),
                   decoder_operands(decoder, LLVMGetUndef(type)));
        return;
    }
    Bits size = LLVMABISizeOfType(image->layout, type);
    Operand bytes = LLVMIsAConstantInt(count)
                        ? decoder_constant(decoder, size * LLVMConstIntGetZExtValue(count),
                                           image->pointer_width)
                        : emit_with(decoder, OP_MUL,
                                    emit_resize(decoder, decoder_operand(decoder, 0),
                                                image->pointer_width, false),
                                    size);
    decoder_define(decoder, 0, emit_alloca(decoder, bytes));
}

static Operand emit_offset(Decoder *decoder, Operand pointer, Operand offset)
{
    Operand result = decoder_register(decoder, pointer.width);
    decoder_emit(decoder,
                 (Instruction){I_OFFSET, OP_ADD, (uint8_t)pointer.width, (uint8_t)pointer.width,
                               .to = result.index, .a = pointer.index, .b = offset.index});
    return result;
}

static Operand emit_fixed_offset(Decoder *decoder, Operand pointer, uint64_t offset)
{
    return offset ? emit_offset(decoder, pointer, decoder_constant(decoder, offset, pointer.width))
                  : pointer;
}

/* Whether all uses of a load come soon after it, and before the next store to its local. */
static bool is_used_at_once(LLVMValueRef load)
{
    enum { NEAR = 16 };
    int uses = 0;
    for (LLVMUseRef use = LLVMGetFirstUse(load); use; use = LLVMGetNextUse(use))
        uses++;
    LLVMValueRef next = LLVMGetNextInstruction(load);
    for (int i = 0; i < NEAR && uses && next; i++, next = LLVMGetNextInstruction(next)) {
        for (int k = 0; k < LLVMGetNumOperands(next); k++)
            uses -= LLVMGetOperand(next, (unsigned)k) == load;
        if (LLVMIsAStoreInst(next) && LLVMGetOperand(next, 1) == LLVMGetOperand(load, 0))
            break;
    }
    return !uses;
}

/* The instruction at hand gives what those operands hold, and needs no code. */
static bool rename_as(Decoder *decoder, Operands operands)
{
    if (map_get(&decoder->operands, decoder->source))
        return false;
    map_put(&decoder->operands, decoder->source,
            arena_copy(decoder->image->arena, &operands, 1, sizeof operands));
    return true;
}

static void decode_access(Decoder *decoder, bool is_store)
{
    LLVMValueRef value = is_store ? LLVMGetOperand(decoder->source, 0) : decoder->source;
    LLVMValueRef place = LLVMGetOperand(decoder->source, is_store);
    const Operands *local = LLVMIsAAllocaInst(place) ? map_get(&decoder->locals, place) : NULL;
    if (local && local->count && !is_store && is_used_at_once(value) && rename_as(decoder, *local))
        return;
    Operands words = decoder_operands(decoder, value);
    if (local) {
        emit_moves(decoder, is_store ? *local : words, is_store ? words : *local);
        return;
    }
    Leaves leaves = {0};
    (void)type_leaves(decoder->image, LLVMTypeOf(value), &leaves);
    for (size_t i = 0; i < words.count; i++) {
        Operand address =
            emit_fixed_offset(decoder, decoder_operand(decoder, is_store), leaves.items[i].offset);
        decoder_emit(decoder, (Instruction){is_store ? I_STORE : I_LOAD,
                                            .width = (uint8_t)words.items[i].width,
                                            .is_pointer = leaves.items[i].is_pointer,
                                            .to = words.items[i].index, .a = address.index,
                                            .b = words.items[i].index});
    }
}

static Operand updated(Decoder *decoder, Operand old, Operand given)
{
    static const Operator operators[] = {[LLVMAtomicRMWBinOpAdd] = OP_ADD,
                                         [LLVMAtomicRMWBinOpSub] = OP_SUB,
                                         [LLVMAtomicRMWBinOpAnd] = OP_AND,
                                         [LLVMAtomicRMWBinOpOr] = OP_OR,
                                         [LLVMAtomicRMWBinOpXor] = OP_XOR};
    if (LLVMIsAAtomicCmpXchgInst(decoder->source)) {
        Operand is_expected = emit_binary(decoder, OP_EQ, old, given);
        decoder_define(decoder, 1, is_expected);
        return emit_select(decoder, is_expected, decoder_operand(decoder, 2), old);
    }
    LLVMAtomicRMWBinOp op = LLVMGetAtomicRMWBinOp(decoder->source);
    if (op < COUNT_OF(operators) && operators[op])
        return emit_binary(decoder, operators[op], old, given);
    if (op != LLVMAtomicRMWBinOpXchg)
        decoder->refusal = "an unusual atomic update";
    return given;
}

/* A run has one thread. */
static void decode_atomic_update(Decoder *decoder)
{
    Operand address = decoder_operand(decoder, 0), given = decoder_operand(decoder, 1);
    Operand old = decoder_register(decoder, given.width);
    LLVMTypeKind kind = LLVMGetTypeKind(LLVMTypeOf(LLVMGetOperand(decoder->source, 1)));
    decoder_emit(decoder, (Instruction){I_LOAD, .width = (uint8_t)old.width,
                                        .is_pointer = kind == LLVMPointerTypeKind, .to = old.index,
                                        .a = address.index});
    Operand value = updated(decoder, old, given);
    decoder_emit(decoder, (Instruction){I_STORE, .width = (uint8_t)old.width, .a = address.index,
                                        .b = value.index});
    decoder_define(decoder, 0, old);
}

static void decode_address(Decoder *decoder)
{
    Image *image = decoder->image;
    LLVMTypeRef type = LLVMGetGEPSourceElementType(decoder->source);
    Operand address = decoder_operand(decoder, 0);
    uint64_t fixed = 0;
    for (unsigned i = 1; i < (unsigned)LLVMGetNumOperands(decoder->source); i++) {
        LLVMValueRef index = LLVMGetOperand(decoder->source, i);
        if (i > 1 && LLVMGetTypeKind(type) == LLVMStructTypeKind) {
            type = type_element(image, type, (unsigned)LLVMConstIntGetZExtValue(index), &fixed);
            continue;
        }
        type = i > 1 ? LLVMGetElementType(type) : type;
        uint64_t stride = LLVMABISizeOfType(image->layout, type);
        if (LLVMIsAConstantInt(index)) {
            fixed += stride * (uint64_t)LLVMConstIntGetSExtValue(index);
            continue;
        }
        Operand steps = emit_resize(decoder, decoder_operand(decoder, i), address.width, true);
        address = emit_offset(decoder, address,
                              stride == 1 ? steps : emit_with(decoder, OP_MUL, steps, stride));
    }
    decoder_define(decoder, 0, emit_fixed_offset(decoder, address, fixed));
}

/* extractvalue and insertvalue, which only rename scalars. */
static void decode_member(Decoder *decoder, bool inserts)
{
    LLVMValueRef source = decoder->source, whole = LLVMGetOperand(source, 0);
    LLVMTypeRef type = LLVMTypeOf(whole);
    Leaves leaves = {0};
    uint64_t offset = 0;
    (void)type_leaves(decoder->image, type, &leaves);
    for (unsigned i = 0; i < LLVMGetNumIndices(source); i++)
        type = type_element(decoder->image, type, LLVMGetIndices(source)[i], &offset);
    Operands rest = decoder_operands(decoder, inserts ? source : whole);
    if (inserts)
        emit_moves(decoder, rest, decoder_operands(decoder, whole));
    for (const Leaf *leaf = leaves.items; rest.count && leaf->offset < offset; leaf++)
        rest = (Operands){rest.items + 1, rest.count - 1, 0};
    bool is_scalar = LLVMGetTypeKind(type) == LLVMIntegerTypeKind && rest.count;
    if (inserts)
        emit_moves(decoder, rest, decoder_operands(decoder, LLVMGetOperand(source, 1)));
    else if (!is_scalar || !rename_as(decoder, (Operands){rest.items, 1, 1}))
        emit_moves(decoder, decoder_operands(decoder, source), rest);
}

static void add_to_list(Decoder *decoder, Instruction *instruction, Operands operands)
{
    EACH(operand, operands) {
        PUSH(decoder->image->arena, instruction->list, operand->index);
        PUSH(decoder->image->arena, instruction->widths, (int)operand->width);
    }
}

/* A struct that is passed in memory is the callee's own copy. */
static Operand copy_argument(Decoder *decoder, Operand original, LLVMTypeRef type)
{
    uint64_t size = LLVMABISizeOfType(decoder->image->layout, type);
    Operand bytes = decoder_constant(decoder, size, original.width),
            copy = emit_alloca(decoder, bytes);
    decoder_emit(decoder,
                 (Instruction){I_COPY, .a = copy.index, .b = original.index, .c = bytes.index});
    return copy;
}

static void decode_block_operation(Decoder *decoder, const char *name)
{
    Opcode opcode = string_starts_with(name, "memset") ? I_FILL : I_COPY;
    Operand size =
        emit_resize(decoder, decoder_operand(decoder, 2), decoder->image->pointer_width, false);
    decoder_emit(decoder, (Instruction){opcode, .expected = string_starts_with(name, "memcpy"),
                                        .a = decoder_operand(decoder, 0).index,
                                        .b = decoder_operand(decoder, 1).index, .c = size.index});
}

static void decode_call(Decoder *decoder)
{
    LLVMValueRef source = decoder->source, callee = LLVMGetCalledValue(source);
    size_t size = 0;
    const char *name =
        LLVMIsAIntrinsicInst(source) ? LLVMGetValueName2(callee, &size) + strlen("llvm.") : "";
    if (LLVMIsAInlineAsm(callee)) {
        (void)LLVMGetInlineAsmAsmString(callee, &size);
        if (size || decoder_operands(decoder, source).count)
            decoder->refusal = "assembly";
        return;
    }
    if (string_starts_with(name, "mem")) {
        decode_block_operation(decoder, name);
        return;
    }
    if (string_starts_with(name, "dbg.") || string_starts_with(name, "lifetime.") ||
        decode_intrinsic(decoder, name))
        return;
    Instruction call = {I_CALL, .a = decoder_operand(decoder, LLVMGetNumArgOperands(source)).index};
    unsigned by_value = LLVMGetEnumAttributeKindForName("byval", strlen("byval"));
    for (unsigned i = 0; i < LLVMGetNumArgOperands(source); i++) {
        Operands argument = decoder_operands(decoder, LLVMGetOperand(source, i));
        LLVMAttributeRef copied = LLVMGetCallSiteEnumAttribute(source, i + 1, by_value);
        if (copied && i >= LLVMCountParamTypes(LLVMGetCalledFunctionType(source)))
            decoder->refusal = "a struct among the variable arguments of a call";
        Operand copy =
            copied ? copy_argument(decoder, argument.items[0], LLVMGetTypeAttributeValue(copied))
                   : (Operand){0};
        add_to_list(decoder, &call, copied ? (Operands){&copy, 1, 1} : argument);
    }
    Operands results = decoder_operands(decoder, source);
    call.to = results.count ? results.items[0].index : 0;
    EACH(result, results)
        PUSH(decoder->image->arena, call.results, (int)result->width);
    decoder_emit(decoder, call);
}

/* What a block that starts with llvm.ubsantrap reports, or NULL. The numbers are clang 19's. */
static const char *trap_of(LLVMBasicBlockRef block)
{
    LLVMValueRef first = LLVMGetFirstInstruction(block);
    size_t size = 0;
    if (!LLVMIsAIntrinsicInst(first) ||
        !string_equal(LLVMGetValueName2(LLVMGetCalledValue(first), &size), "llvm.ubsantrap"))
        return NULL;
    switch (LLVMConstIntGetZExtValue(LLVMGetOperand(first, 0))) {
    case 0:
    case 12:
    case 13:
    case 21:
        return SIGNED_OVERFLOW;
    case 1:
        return "a point that is declared unreachable";
    case 3:
        return "a division by zero, or one that overflows";
    case 5:
        return "a conversion of a float that does not fit";
    case 18:
        return "an index outside its array";
    case 20:
        return "a shift that is too far, or that overflows";
    case 24:
        return "an array whose length is not positive";
    default:
        return "a builtin with an argument for which it is undefined";
    }
}

/* A trap is an I_CHECK where it is jumped to, and has no code of its own. */
static LLVMBasicBlockRef next_block(LLVMBasicBlockRef block)
{
    do
        block = LLVMGetNextBasicBlock(block);
    while (block && trap_of(block));
    return block;
}

static void add_jump(Decoder *decoder, Jumps *jumps, int side, LLVMBasicBlockRef target)
{
    PUSH(decoder->image->arena, *jumps,
         (Jump){decoder->code->instructions.count - 1, side, target});
}

/* Goes to `target` if the condition has the value `side`, and otherwise on. */
static void emit_exit(Decoder *decoder, Jumps *jumps, Operand condition, bool side,
                      LLVMBasicBlockRef target)
{
    const char *trap = trap_of(target);
    int following = (int)decoder->code->instructions.count + 1;
    decoder_emit(decoder,
                 (Instruction){trap ? I_CHECK : I_BRANCH, .expected = !side, .a = condition.index,
                               .next = {following, following}, .text = trap});
    if (!trap)
        add_jump(decoder, jumps, side, target);
}

/* Each phi reads registers of its own, which all its predecessors write. */
static void feed_phis(Decoder *decoder, LLVMBasicBlockRef from, LLVMBasicBlockRef to)
{
    for (LLVMValueRef phi = LLVMGetFirstInstruction(to); LLVMIsAPHINode(phi);
         phi = LLVMGetNextInstruction(phi))
        for (unsigned i = 0; i < LLVMCountIncoming(phi); i++)
            if (LLVMGetIncomingBlock(phi, i) == from)
                emit_moves(decoder, new_registers(decoder, phi, LLVMTypeOf(phi)),
                           decoder_operands(decoder, LLVMGetIncomingValue(phi, i)));
}

/* From LLVM 22 on, the values of a `switch` are none of its operands. */
static Operand case_value(Decoder *decoder, unsigned successor)
{
#if LLVM_VERSION_MAJOR >= 22
    LLVMValueRef value = LLVMGetSwitchCaseValue(decoder->source, successor);
#else
    LLVMValueRef value = LLVMGetOperand(decoder->source, 2 * successor);
#endif
    Operands words = decoder_operands(decoder, value);
    return words.count ? words.items[0] : decoder_operand(decoder, 0);
}

static void decode_branch(Decoder *decoder, Jumps *jumps)
{
    LLVMValueRef source = decoder->source;
    LLVMBasicBlockRef block = LLVMGetInstructionParent(source), rest = LLVMGetSuccessor(source, 0);
    for (unsigned i = 0; i < LLVMGetNumSuccessors(source); i++)
        feed_phis(decoder, block, LLVMGetSuccessor(source, i));
    if (LLVMIsASwitchInst(source)) {
        for (unsigned i = 1; i < LLVMGetNumSuccessors(source); i++) {
            Operand tested = decoder_operand(decoder, 0);
            emit_exit(decoder, jumps, emit_binary(decoder, OP_EQ, tested, case_value(decoder, i)),
                      true, LLVMGetSuccessor(source, i));
        }
    } else if (LLVMIsConditional(source)) {
        emit_exit(decoder, jumps, decoder_operand(decoder, 0), false, LLVMGetSuccessor(source, 1));
    }
    if (trap_of(rest)) {
        emit_exit(decoder, jumps, decoder_constant(decoder, 0, 1), false, rest);
        decoder_emit(decoder, (Instruction){I_REFUSE, .text = trap_of(rest)});
    }
    if (trap_of(rest) || rest == next_block(block))
        return;
    decoder_emit(decoder, (Instruction){.opcode = I_JUMP});
    add_jump(decoder, jumps, 0, rest);
}

static void decode_instruction(Decoder *decoder, Jumps *jumps)
{
    LLVMValueRef source = decoder->source;
    LLVMOpcode opcode = LLVMGetInstructionOpcode(source);
    Instruction exit = {.opcode = I_RETURN};
    switch (opcode) {
    case LLVMAlloca:
        decode_alloca(decoder);
        break;
    case LLVMLoad:
    case LLVMStore:
        decode_access(decoder, opcode == LLVMStore);
        break;
    case LLVMAtomicRMW:
    case LLVMAtomicCmpXchg:
        decode_atomic_update(decoder);
        break;
    case LLVMGetElementPtr:
        decode_address(decoder);
        break;
    case LLVMExtractValue:
    case LLVMInsertValue:
        decode_member(decoder, opcode == LLVMInsertValue);
        break;
    case LLVMCall:
        decode_call(decoder);
        break;
    case LLVMPHI:
        emit_moves(decoder, decoder_operands(decoder, source),
                   new_registers(decoder, source, LLVMTypeOf(source)));
        break;
    case LLVMBr:
    case LLVMSwitch:
        decode_branch(decoder, jumps);
        break;
    case LLVMRet:
        if (LLVMGetNumOperands(source))
            add_to_list(decoder, &exit, decoder_operands(decoder, LLVMGetOperand(source, 0)));
        decoder_emit(decoder, exit);
        break;
    case LLVMUnreachable:
        decoder->refusal = "a return from a function that is declared not to return";
        break;
    case LLVMFence:
        break;
    default:
        if (!decode_arithmetic(decoder))
            decoder->refusal = "a computed `goto` or an operation on vectors";
    }
}

static void decode_block(Decoder *decoder, Jumps *jumps, LLVMBasicBlockRef block)
{
    Code *code = decoder->code;
    size_t *start = NEW(decoder->image->arena, size_t);
    *start = code->instructions.count;
    map_put(&decoder->starts, block, start);
    for (decoder->source = LLVMGetFirstInstruction(block); decoder->source;
         decoder->source = LLVMGetNextInstruction(decoder->source)) {
        size_t before = code->instructions.count, jumps_before = jumps->count;
        decode_instruction(decoder, jumps);
        if (!decoder->refusal)
            continue;
        code->instructions.count = before;
        jumps->count = jumps_before;
        decoder_emit(decoder, (Instruction){I_REFUSE, .text = decoder->refusal});
        decoder->refusal = NULL;
    }
}

static void decode_signature(Decoder *decoder, LLVMValueRef function)
{
    Arena *arena = decoder->image->arena;
    Code *code = decoder->code;
    LLVMTypeRef type = LLVMGlobalGetValueType(function);
    for (unsigned i = 0; i < LLVMCountParams(function); i++) {
        Operands operands = decoder_operands(decoder, LLVMGetParam(function, i));
        EACH(operand, operands)
            PUSH(arena, code->parameters, (int)operand->width);
    }
    Leaves leaves = {0};
    (void)type_leaves(decoder->image, LLVMGetReturnType(type), &leaves);
    EACH(leaf, leaves)
        PUSH(arena, code->results, (int)leaf->width);
    code->is_variadic = LLVMIsFunctionVarArg(type);
}

Code *code_of(Image *image, Symbol *symbol)
{
    if (symbol->code)
        return symbol->code;
    Code *code = symbol->code = NEW(image->arena, Code);
    Map empty = {.arena = image->arena};
    Decoder decoder = {image, code, empty, empty, empty, NULL, NULL};
    Jumps jumps = {0};
    code->symbol = symbol;
    decode_signature(&decoder, symbol->definition);
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(symbol->definition); block;
         block = next_block(block))
        decode_block(&decoder, &jumps, block);
    EACH(jump, jumps)
        code->instructions.items[jump->instruction].next[jump->side] =
            (int)*(size_t *)map_get(&decoder.starts, jump->target);
    code_find_exits(image->arena, code);
    return code;
}
