/* The heap, and the functions on blocks of bytes. Allocation never fails. */
#include "executor/vm/builtins.h"

static Word size_argument(Vm *vm, const Invocation *call, size_t index)
{
    return builtin_argument(vm, call, index, vm->image->pointer_width, false);
}

static Word run_malloc(Vm *vm, const Invocation *call, int index)
{
    return word_pointing(
        vm_allocate(vm, OBJECT_HEAP, size_argument(vm, call, (size_t)index), undefined_cell));
}

static Word run_calloc(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    Word size = vm_binary(vm, OP_MUL, vm->image->pointer_width, size_argument(vm, call, 0),
                          size_argument(vm, call, 1));
    return word_pointing(vm_allocate(vm, OBJECT_HEAP, size, (Cell){0}));
}

static Word run_gamut_alloc(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    Object *block = vm_allocate(vm, OBJECT_HEAP, size_argument(vm, call, 1), (Cell){0});
    block->is_borrowed = true;
    return word_pointing(block);
}

/* The block that `free` may be given, or NULL for a null pointer. What the caller has passed in is
 * taken to come from `malloc`. */
static Object *block_to_free(Vm *vm, Word pointer)
{
    pointer = vm_use(vm, pointer);
    Object *block = pointer.object;
    if (!block && !pointer.expr && !pointer.bits)
        return NULL;
    if (!block || block->kind == OBJECT_OPAQUE || block->kind == OBJECT_OUTPUT)
        vm_refuse(vm, "a `free` of memory of unknown origin");
    if ((block->kind != OBJECT_HEAP && block->kind != OBJECT_ARGUMENT) || block->is_dead ||
        block->is_borrowed)
        vm_fault(vm, "a `free` of memory that is freed, or is not from `malloc`");
    vm_check(vm, vm_binary(vm, OP_EQ, vm->image->pointer_width, pointer, word_pointing(block)),
             "a `free` of the middle of a block");
    vm_note_change(vm, block);
    return block;
}

static Word run_free(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    Object *block = block_to_free(vm, call->arguments[0]);
    if (block)
        block->is_dead = true;
    return word_of(0);
}

/* The new block takes over the cells. Those past its size can no longer be reached. */
static Word run_realloc(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    unsigned width = vm->image->pointer_width;
    Word size = size_argument(vm, call, 1);
    Object *old = block_to_free(vm, call->arguments[0]);
    if (old)
        old->is_dead = true;
    if (old && vm_branch(vm, vm_binary(vm, OP_EQ, width, size, word_of(0)), false, NULL))
        return word_of(0);
    Object *block = vm_allocate(vm, OBJECT_HEAP, size, undefined_cell);
    if (!old)
        return word_pointing(block);
    if (!old->rest.undefined)
        (void)vm_cells(vm, old, 0, (uint64_t)vm_number(vm, old->size, width));
    block->cells = old->cells;
    block->capacity = old->capacity;
    block->filled = !size.expr && size.bits < old->filled ? (size_t)size.bits : old->filled;
    return word_pointing(block);
}

static Word run_usable_size(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    const Object *block = block_to_free(vm, call->arguments[0]);
    vm->is_guessing = true;
    return block ? block->size : word_of(0);
}

static Word run_copy(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    vm_copy(vm, call->arguments[0], call->arguments[1], size_argument(vm, call, 2),
            string_equal(call->name, "memcpy"));
    return call->arguments[0];
}

static Word run_apart(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    unsigned width = vm->image->pointer_width;
    Word a = vm_use(vm, call->arguments[0]), b = vm_use(vm, call->arguments[2]);
    if (!a.object || a.object != b.object)
        return word_of(0);
    Word overlaps = vm_binary(
        vm, OP_OR, 1,
        vm_binary(vm, OP_ULT, width, vm_binary(vm, OP_SUB, width, b, a), call->arguments[1]),
        vm_binary(vm, OP_ULT, width, vm_binary(vm, OP_SUB, width, a, b), call->arguments[3]));
    vm_check(vm, vm_binary(vm, OP_XOR, 1, overlaps, word_of(1)), "a copy that overlaps its source");
    return word_of(0);
}

static Word run_fill(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    vm_fill(vm, call->arguments[0], builtin_argument(vm, call, 1, BYTE_WIDTH, false),
            size_argument(vm, call, 2));
    return call->arguments[0];
}

const Builtin allocation_builtins[] = {
    {" malloc _test_malloc ", "i", run_malloc, 0, BUILTIN_ALLOCATES},
    {" aligned_alloc memalign ", "ii", run_malloc, 1, BUILTIN_ALLOCATES},
    {" calloc _test_calloc ", "ii", run_calloc, 0, BUILTIN_ALLOCATES},
    {" gamut_alloc ", "pi", run_gamut_alloc, 0, BUILTIN_ALLOCATES},
    {" realloc _test_realloc ", "pi", run_realloc, 0, BUILTIN_MOVES},
    {" free g_free _test_free ", "p", run_free, 0, BUILTIN_GIVES},
    {" malloc_usable_size ", "p", run_usable_size, 0, BUILTIN_GIVES},
    {" memcpy memmove ", "ppi", run_copy, 0, BUILTIN_WRITES},
    {" __gamut_apart ", "pipi", run_apart, 0, BUILTIN_GIVES},
    {" memset ", "pii", run_fill, 0, BUILTIN_WRITES},
    {0},
};
