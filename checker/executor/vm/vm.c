/* The start and the end of a run. */
#include "executor/vm/vm.h"

#include <llvm-c/Core.h>
#include <stdlib.h>
#include <string.h>

#include "executor/sources/sources.h"

enum { REGISTER_COUNT = 1 << 20, RUN_COST = 200 };

static void release(void *resource)
{
    arena_free(((Vm *)resource)->arena);
    free(((Vm *)resource)->registers);
}

/* The registers are not cleared, so only the pages that deep runs use are ever touched. */
Vm *vm_new(Image *image)
{
    Vm *vm = NEW(image->arena, Vm);
    vm->image = image;
    vm->registers = malloc(REGISTER_COUNT * sizeof(Word));
    vm->registers_end = vm->registers ? vm->registers + REGISTER_COUNT : NULL;
    arena_defer(image->arena, release, vm);
    return vm;
}

void vm_use_constraints(Vm *vm, Constraints *constraints)
{
    vm->constraints = constraints;
    vm->pool = constraints ? &constraints->pool : NULL;
    vm->budget = constraints ? constraints->pool.budget : NULL;
}

static void reset(Vm *vm)
{
    arena_free(vm->arena);
    memset(&vm->arena, 0, sizeof *vm - offsetof(Vm, arena));
    vm->arena = arena_new();
    vm->runs++;
    vm->free_registers = vm->registers;
    vm->next_address = (uint64_t)1 << (vm->image->pointer_width - 2);
    int64_t share_ends = vm->budget->steps - vm->mode.step_limit;
    vm->last_step = share_ends > 0 ? share_ends : 0;
    vm->mode.path->next = 0;
}

static void attempt(Vm *vm, void (*body)(Vm *vm, void *context), void *context)
{
    reset(vm);
    if (!_setjmp(vm->exit)) {
        vm_charge(vm, RUN_COST);
        body(vm, context);
    }
    vm->frame = NULL;
}

/* Telling whether a function is a random source takes runs of its own. So the run that first calls
 * it is given up, and made again afterwards. */
Ending vm_run(Vm *vm, void (*body)(Vm *vm, void *context), void *context)
{
    int64_t steps = vm->budget->steps;
    for (attempt(vm, body, context); vm->unclassified; attempt(vm, body, context)) {
        source_classify(vm, vm->unclassified);
        vm->budget->steps = steps;
    }
    return vm->ending;
}

Ending vm_try(Vm *vm, void (*body)(Vm *vm, void *context), void *context)
{
    const Vm outer = *vm;
    if (!_setjmp(vm->exit))
        body(vm, context);
    Ending ending = vm->ending;
    memcpy(vm->exit, outer.exit, sizeof vm->exit);
    if (ending == ENDING_PRUNED)
        vm_end(vm, ending, NULL);
    vm->ending = ENDING_RETURNED;
    vm->frame = outer.frame;
    vm->free_registers = outer.free_registers;
    vm->nesting = outer.nesting;
    vm->stack = outer.stack;
    return ending;
}

static bool is_users(const Frame *frame)
{
    const Symbol *symbol = frame->code->symbol;
    return symbol->module->path && !string_starts_with(symbol->name, HARNESS_PREFIX);
}

const Frame *vm_user_frame(const Vm *vm)
{
    const Frame *frame = vm->frame;
    while (frame && !is_users(frame))
        frame = frame->caller;
    return frame;
}

Place instruction_place(Image *image, LLVMValueRef instruction)
{
    unsigned size = 0;
    const char *name = instruction ? LLVMGetDebugLocFilename(instruction, &size) : NULL;
    if (!size)
        return (Place){0};
    return (Place){
        .file = string_format(image->arena, "%s%.*s", *name == '/' ? "" : "/", (int)size, name),
        .line = LLVMGetDebugLocLine(instruction),
        .column = LLVMIsAInstruction(instruction) ? LLVMGetDebugLocColumn(instruction) : 1};
}

Stop vm_stop(const Vm *vm, const char *what)
{
    const Frame *frame = vm_user_frame(vm);
    return (Stop){what, frame ? frame->code->instructions.items[frame->at].source : NULL};
}

Remark stop_remark(Image *image, Stop stop)
{
    return (Remark){instruction_place(image, stop.instruction), stop.what};
}

_Noreturn void vm_end(Vm *vm, Ending ending, const char *what)
{
    vm->ending = ending;
    vm->stop = what ? vm_stop(vm, what) : (Stop){0};
    _longjmp(vm->exit, 1);
}

_Noreturn void vm_refuse(Vm *vm, const char *format, ...)
{
    Text text = {.arena = vm->image->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    vm_end(vm, ENDING_REFUSED, text_string(&text));
}

_Noreturn void vm_fault(Vm *vm, const char *what)
{
    vm_end(vm, ENDING_UNDEFINED, what);
}

void vm_doubt(Vm *vm, const char *why)
{
    if (!vm->doubt.what)
        vm->doubt = vm_stop(vm, why);
}
