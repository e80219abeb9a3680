/* Whether a variable keeps its initial value, from the uses of its address in all files.
 *
 * One kind of writer does not count: a setter of hooks that nothing in the program calls.
 *
 *     static struct hooks hooks = {malloc, free};
 *     void set_hooks(const struct hooks *given) { hooks = *given; }
 *
 * Any other variable is taken to wait for its setter, wherever that is called. */
#include <llvm-c/Core.h>

#include "executor/ir/image.h"

typedef struct Search {
    Image *image;
    Map seen;
    bool holds_hooks;
} Search;

static const char *name_of(LLVMValueRef value)
{
    size_t size = 0;
    return LLVMGetValueName2(value, &size);
}

static bool calls_function(LLVMValueRef function)
{
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block;
         block = LLVMGetNextBasicBlock(block))
        for (LLVMValueRef at = LLVMGetFirstInstruction(block); at; at = LLVMGetNextInstruction(at))
            if (LLVMIsACallInst(at) && !LLVMIsAIntrinsicInst(at))
                return true;
    return false;
}

static bool is_unused_setter(Search *search, LLVMValueRef function)
{
    const char *name = name_of(function);
    if (!search->holds_hooks || !LLVMCountParams(function) || string_equal(name, "main") ||
        LLVMGetFirstUse(function) || calls_function(function))
        return false;
    const Modules *users = image_users(search->image, name);
    if (!users)
        return false;
    EACH(module, *users) {
        LLVMValueRef mention = LLVMGetNamedFunction((*module)->ir, name);
        if (mention && LLVMGetFirstUse(mention))
            return false;
    }
    return true;
}

static bool may_write_through(Search *search, LLVMValueRef pointer);

/* A pointer that is kept in a local variable comes out of each load of that. */
static bool may_write_through_local(Search *search, LLVMValueRef local)
{
    if (!LLVMIsAAllocaInst(local))
        return true;
    for (LLVMUseRef use = LLVMGetFirstUse(local); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        if (LLVMIsALoadInst(user) ? may_write_through(search, user)
                                  : !LLVMIsAStoreInst(user) || LLVMGetOperand(user, 0) == local)
            return true;
    }
    return false;
}

/* The library functions that only read through their arguments from `first` on, and return no
 * pointer into them. */
static bool library_only_reads(const char *name, unsigned index)
{
    static const struct {
        const char *name;
        unsigned first;
    } readers[] = {{"strlen", 0},  {"strnlen", 0}, {"strcmp", 0},  {"strncmp", 0}, {"memcmp", 0},
                   {"strspn", 0},  {"strcspn", 0}, {"strdup", 0},  {"puts", 0},    {"strcpy", 1},
                   {"strncpy", 1}, {"strcat", 1},  {"strncat", 1}, {"memcpy", 1},  {"memmove", 1}};
    for (size_t i = 0; i < COUNT_OF(readers); i++)
        if (string_equal(readers[i].name, name))
            return index >= readers[i].first;
    return index == 1 && string_starts_with(name, "llvm.mem");
}

static bool call_may_write(Search *search, LLVMValueRef call, LLVMValueRef pointer)
{
    LLVMValueRef callee = LLVMGetCalledValue(call);
    if (!LLVMIsAFunction(callee))
        return true;
    const char *name = name_of(callee);
    bool has_body = !LLVMIsDeclaration(callee);
    bool forwards = string_starts_with(name, "llvm.threadlocal") ||
                    (!has_body && (string_equal(name, "strchr") || string_equal(name, "memchr")));
    if (forwards)
        return may_write_through(search, call);
    for (unsigned i = 0; i < LLVMGetNumArgOperands(call); i++) {
        if (LLVMGetOperand(call, i) != pointer)
            continue;
        if (has_body
                ? i >= LLVMCountParams(callee) || may_write_through(search, LLVMGetParam(callee, i))
                : !library_only_reads(name, i))
            return true;
    }
    return false;
}

static bool use_may_write(Search *search, LLVMValueRef user, LLVMValueRef pointer)
{
    bool is_instruction = LLVMIsAInstruction(user);
    if (!is_instruction && !LLVMIsAConstantExpr(user))
        return true;
    switch (is_instruction ? LLVMGetInstructionOpcode(user) : LLVMGetConstOpcode(user)) {
    case LLVMLoad:
    case LLVMICmp:
        return false;
    case LLVMGetElementPtr:
    case LLVMSelect:
    case LLVMPHI:
        return may_write_through(search, user);
    case LLVMStore:
        return LLVMGetOperand(user, 1) == pointer ||
               may_write_through_local(search, LLVMGetOperand(user, 1));
    case LLVMCall:
        return call_may_write(search, user, pointer);
    default:
        return true;
    }
}

static bool may_write_through(Search *search, LLVMValueRef pointer)
{
    if (map_get(&search->seen, pointer))
        return false;
    map_put(&search->seen, pointer, pointer);
    for (LLVMUseRef use = LLVMGetFirstUse(pointer); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        if (use_may_write(search, user, pointer) &&
            !(LLVMIsAInstruction(user) &&
              is_unused_setter(search, LLVMGetBasicBlockParent(LLVMGetInstructionParent(user)))))
            return true;
    }
    return false;
}

static bool holds_only_functions(LLVMValueRef constant)
{
    int count = LLVMIsAGlobalValue(constant) ? 0 : LLVMGetNumOperands(constant);
    for (int i = 0; i < count; i++) {
        LLVMValueRef part = LLVMGetOperand(constant, (unsigned)i);
        if (!LLVMIsAConstantPointerNull(part) && !holds_only_functions(part))
            return false;
    }
    return count || LLVMIsAFunction(constant);
}

bool variable_is_settled(Image *image, Symbol *variable)
{
    LLVMValueRef global = variable->definition;
    if (LLVMIsGlobalConstant(global))
        return true;
    Search search = {
        image, {.arena = image->arena}, holds_only_functions(LLVMGetInitializer(global))};
    if (may_write_through(&search, global))
        return false;
    if (LLVMGetLinkage(global) == LLVMInternalLinkage)
        return true;
    const Modules *users = image_users(image, variable->name);
    if (!users)
        return false;
    EACH(module, *users) {
        LLVMValueRef mention = LLVMGetNamedGlobal((*module)->ir, variable->name);
        if (mention && may_write_through(&search, mention))
            return false;
    }
    return true;
}
