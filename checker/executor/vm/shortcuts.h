/* The interpreter's fast paths, for plain numbers of up to 64 bits in plain memory. Each gives
 * what the general function beside it in interpret.c would. */
#ifndef GAMUT_EXECUTOR_SHORTCUTS_H
#define GAMUT_EXECUTOR_SHORTCUTS_H

#include "executor/vm/vm.h"

static inline bool is_number(const Word *a)
{
    return !((uintptr_t)a->expr | (uintptr_t)a->object | a->undefined);
}

static inline bool is_address(const Word *a)
{
    return a->object && !((uintptr_t)a->expr | a->undefined) && a->object->kind < OBJECT_OPAQUE;
}

static inline void set_address(Word *to, Object *object, Bits bits)
{
    to->bits = bits;
    to->undefined = 0;
    to->expr = NULL;
    to->object = object;
}

static inline void set_number(Word *to, Bits bits)
{
    set_address(to, NULL, bits);
}

static inline uint64_t low_bits(unsigned width)
{
    return UINT64_MAX >> (WORD_WIDTH - width);
}

static inline int64_t with_sign(uint64_t bits, unsigned width)
{
    return (int64_t)(bits << (WORD_WIDTH - width)) >> (WORD_WIDTH - width);
}

static inline Bits apply_to_numbers(const Instruction *i, Bits a, Bits b)
{
    if (i->width > WORD_WIDTH || i->from > WORD_WIDTH)
        return bits_apply(i->op, i->width, i->from, a, b);
    uint64_t x = (uint64_t)a, y = (uint64_t)b, mask = low_bits(i->width);
    switch (i->op) {
    case OP_ADD:
        return (x + y) & mask;
    case OP_SUB:
        return (x - y) & mask;
    case OP_MUL:
        return x * y & mask;
    case OP_AND:
        return x & y;
    case OP_OR:
        return x | y;
    case OP_XOR:
        return x ^ y;
    case OP_SHL:
        return y < i->width ? x << y & mask : 0;
    case OP_LSHR:
        return y < i->width ? x >> y : 0;
    case OP_EQ:
        return x == y;
    case OP_ULT:
        return x < y;
    case OP_SLT:
        return with_sign(x, i->from) < with_sign(y, i->from);
    case OP_ZEXT:
    case OP_TRUNC:
        return x & mask;
    case OP_SEXT:
        return (uint64_t)with_sign(x, i->from) & mask;
    default:
        return bits_apply(i->op, i->width, i->from, a, b);
    }
}

static inline bool signed_overflows(const Instruction *i, uint64_t a, uint64_t b)
{
    Wide x = with_sign(a, i->from), y = with_sign(b, i->from);
    Wide exact = i->op == OP_ADD ? x + y : i->op == OP_SUB ? x - y : x * y;
    return exact != with_sign((uint64_t)exact, i->from);
}

/* The cells of an access that needs no check but these, or NULL. */
static inline Cell *plain_cells(const Vm *vm, const Word *pointer, unsigned width)
{
    if (!is_address(pointer) || width > WORD_WIDTH || width % BYTE_WIDTH ||
        vm->image->is_big_endian)
        return NULL;
    const Object *object = pointer->object;
    uint64_t offset = (uint64_t)pointer->bits - object->base, end = offset + width / BYTE_WIDTH;
    bool is_ready = object->kind != OBJECT_GLOBAL || object->run == vm->runs;
    bool fits =
        offset < end && end <= object->filled && !object->size.expr && end <= object->size.bits;
    return is_ready && fits && !object->is_dead ? object->cells + offset : NULL;
}

static inline bool load_plainly(const Vm *vm, Word *to, const Word *pointer, unsigned width)
{
    const Cell *cells = plain_cells(vm, pointer, width);
    const Origin *origin = cells ? cells->origin : NULL;
    if (!cells || (origin && (origin->expr || width != vm->image->pointer_width)))
        return false;
    uint64_t bits = 0;
    for (unsigned i = width / BYTE_WIDTH; i-- > 0;) {
        if (cells[i].undefined || cells[i].state > CELL_WRITTEN || cells[i].origin != origin ||
            (origin && cells[i].part != i))
            return false;
        bits = bits << BYTE_WIDTH | cells[i].bits;
    }
    pointer->object->is_read = true;
    set_address(to, origin ? origin->object : NULL, bits);
    return true;
}

static inline bool store_plainly(Vm *vm, const Word *pointer, const Word *value, unsigned width)
{
    Cell *cells = is_number(value) && vm_is_concrete(vm) ? plain_cells(vm, pointer, width) : NULL;
    if (!cells || pointer->object->is_constant || pointer->object->drawn_at)
        return false;
    pointer->object->writes++;
    for (unsigned i = 0; i < width / BYTE_WIDTH; i++)
        cells[i] =
            (Cell){(uint8_t)((uint64_t)value->bits >> i * BYTE_WIDTH), .state = CELL_WRITTEN};
    return true;
}

#endif
