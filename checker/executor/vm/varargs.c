/* Variable arguments. Clang has written out each `va_arg` for the target, so `va_start` only has to
 * say that the registers are used up and that all the rest lie on the stack. */
#include <llvm-c/Core.h>

#include "executor/vm/builtins.h"

typedef struct ListLayout {
    const char *target;
    unsigned size, stack_offset;
    unsigned offsets[2]; /* of the two counts of registers */
    unsigned used_up[2];
} ListLayout;

static ListLayout list_layout(Vm *vm)
{
    static const ListLayout known[] = {{"x86_64", 24, 8, {0, 4}, {48, 304}},
                                       {"aarch64", 32, 0, {24, 28}, {0, 0}}};
    const char *target = LLVMGetTarget(vm->image->modules.items[0]->ir);
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (string_starts_with(target, known[i].target) && string_ends_with(target, "linux-gnu") &&
            !vm->image->is_big_endian)
            return known[i];
    if (*target != 'i' && !string_starts_with(target, "riscv64"))
        vm_refuse(vm, "variable arguments on this target");
    return (ListLayout){.size = vm->image->pointer_width / BYTE_WIDTH};
}

static uint64_t room_for(const Vm *vm, int width)
{
    unsigned unit = vm->image->pointer_width;
    return ((unsigned)width + unit - 1) / unit * (unit / BYTE_WIDTH);
}

Object *varargs_pack(Vm *vm, const Invocation *call, size_t first)
{
    Invocation *rest = NEW(vm->arena, Invocation);
    size_t count = call->widths.count - first;
    *rest = (Invocation){.arguments =
                             arena_copy(vm->arena, call->arguments + first, count, sizeof(Word)),
                         .widths = {call->widths.items + first, count, count}};
    Object *area = vm_allocate(vm, OBJECT_STACK, word_of(0), undefined_cell);
    area->owner = rest;
    for (size_t i = 0; i < count; i++) {
        if (rest->widths.items[i] > WORD_WIDTH)
            vm_refuse(vm, "a variable argument of more than 64 bits");
        vm_write(vm, area, (uint64_t)area->size.bits, rest->arguments[i],
                 (unsigned)rest->widths.items[i]);
        area->size.bits += room_for(vm, rest->widths.items[i]);
    }
    return area;
}

Word varargs_start(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    ListLayout layout = list_layout(vm);
    Word list = call->arguments[0];
    vm_store(vm, vm_offset(vm, list, word_of(layout.stack_offset)),
             word_pointing(vm->frame->varargs), vm->image->pointer_width);
    for (size_t i = 0; layout.target && i < COUNT_OF(layout.offsets); i++)
        vm_store(vm, vm_offset(vm, list, word_of(layout.offsets[i])), word_of(layout.used_up[i]),
                 32);
    return word_of(0);
}

Word varargs_copy(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    vm_copy(vm, call->arguments[0], call->arguments[1], word_of(list_layout(vm).size), false);
    return word_of(0);
}

Invocation varargs_left(Vm *vm, Word list)
{
    ListLayout layout = list_layout(vm);
    if (layout.target)
        list = vm_load(vm, vm_offset(vm, list, word_of(layout.stack_offset)),
                       vm->image->pointer_width, true);
    const Object *area = list.object;
    if (!area || area->kind != OBJECT_STACK || !area->owner || list.expr)
        vm_refuse(vm, "a `va_list` that `va_start` has not made");
    Invocation left = *(const Invocation *)area->owner;
    for (uint64_t at = area->base; at < list.bits && left.widths.count; left.widths.count--) {
        at += room_for(vm, *left.widths.items++);
        left.arguments++;
    }
    return left;
}
