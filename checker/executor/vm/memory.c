/* Loads and stores through pointers, each checked against the pointer's object.
 *
 * With a symbolic index, `alphabet[rand() % 26]` is one lookup in a table, and a small array of
 * expressions is a chain of selections. Any other index is given each of its values in turn. */

#include "executor/vm/shortcuts.h"

enum { LONGEST_TABLE = 4096, LONGEST_CHAIN = 32 };

/* The offsets `first + k * stride`, for k below `count`; `index` is k. */
typedef struct Access {
    Object *object;
    Word offset;
    Expr *index;
    uint64_t first, stride, count;
} Access;

static Object *object_behind(Vm *vm, Word pointer)
{
    Object *object = pointer.object;
    if (!object && !pointer.expr && pointer.bits < 4096)
        vm_fault(vm, "a use of a null pointer");
    if (!object || object->kind == OBJECT_OPAQUE || object->kind == OBJECT_FUNCTION)
        vm_refuse(vm, object ? "an access through a pointer to data of unknown type or origin"
                             : "an access through a pointer that is made from a number");
    if (object->is_dead)
        vm_fault(vm, object->kind == OBJECT_HEAP ? "a use of freed memory"
                                                 : "a use of a local whose function has returned");
    return vm_touch(vm, object);
}

static void check_bounds(Vm *vm, const Object *object, Word offset, Word size)
{
    unsigned width = vm->image->pointer_width;
    if (object->kind == OBJECT_OUTPUT && !offset.expr && !(offset.bits >> (width - 2)))
        return;
    Word is_outside = vm_binary(vm, OP_ULT, width, object->size, size);
    Word room = vm_binary(vm, OP_SUB, width, object->size, size);
    if (object->size.expr && !size.expr && !offset.expr &&
        !((offset.bits | size.bits) >> (width - 2)))
        is_outside = vm_binary(vm, OP_ULT, width, object->size, word_of(offset.bits + size.bits));
    else
        is_outside =
            vm_binary(vm, OP_OR, 1, is_outside, vm_binary(vm, OP_ULT, width, room, offset));
    if (object->is_prefix) {
        if ((vm->is_cut = vm_branch(vm, is_outside, false, NULL)))
            vm_end(vm, ENDING_PRUNED, NULL);
    } else if (object->kind != OBJECT_ARGUMENT && object->kind != OBJECT_OUTPUT)
        vm_check(vm, vm_binary(vm, OP_XOR, 1, is_outside, word_of(1)),
                 "an access outside an object");
    else if (vm_branch(vm, is_outside, false, NULL))
        vm_refuse(vm, "an access beyond what the spec says of an argument");
}

static Access locate(Vm *vm, Word pointer, Word size)
{
    unsigned width = vm->image->pointer_width;
    if (pointer.undefined || !pointer.object || pointer.object->kind == OBJECT_LAZY)
        pointer = vm_use(vm, pointer);
    Object *object = object_behind(vm, pointer);
    Word offset = word_of((pointer.bits - object->base) & bits_mask(width));
    if (pointer.expr)
        offset = word_of_expr(expr_with(vm->pool, OP_SUB, pointer.expr, object->base));
    if (offset.expr || size.expr || object->size.expr ||
        offset.bits + size.bits > object->size.bits)
        check_bounds(vm, object, offset, size);
    return (Access){.object = object, .offset = offset};
}

/* Splits `12 * i + 4` into its index, stride and start. Leaves `count` 0 if they are too many. */
static void list_offsets(Vm *vm, Access *access, unsigned size)
{
    Expr *index = access->offset.expr;
    Wide first = 0, stride = 1;
    if (index->op == OP_ADD && expr_is_constant(index->operands[1])) {
        first = bits_signed(index->operands[1]->number, index->width);
        index = index->operands[0];
    }
    if ((index->op == OP_MUL || index->op == OP_SHL) && expr_is_constant(index->operands[1]) &&
        index->operands[1]->number < (index->op == OP_SHL ? 16 : UINT16_MAX)) {
        Wide factor = (Wide)index->operands[1]->number;
        stride = index->op == OP_SHL ? wide_power((unsigned)factor) : factor;
        index = index->operands[0];
    }
    Interval steps = interval_signed(index->bounds, index->width);
    Wide limit = wide_power(index->width - 1);
    if (stride > 1 && (steps.low * stride < -limit || steps.high * stride >= limit))
        return;
    Word object_size = access->object->size;
    Wide room = (Wide)(object_size.expr ? object_size.expr->ones : object_size.bits) - size;
    Wide low = wide_max(steps.low, -wide_floor_divide(first, stride));
    Wide high = wide_min(steps.high, wide_floor_divide(room - first, stride));
    if (low > high || high - low >= LONGEST_TABLE || room >= limit / 2)
        return;
    access->index = expr_with(vm->pool, OP_SUB, index, (Bits)low);
    access->first = (uint64_t)(first + low * stride);
    access->stride = (uint64_t)stride;
    access->count = (uint64_t)(high - low + 1);
}

/* The word at each offset, if all are numbers or expressions that are fully set; else NULL. */
static Word *plain_words(Vm *vm, const Access *access, unsigned width)
{
    vm_charge(vm, 4 * (int64_t)access->count);
    for (uint64_t k = 0; k < access->count; k++)
        for (unsigned i = 0; i * BYTE_WIDTH < width; i++) {
            Cell cell = object_cell(access->object, access->first + k * access->stride + i);
            if (cell.undefined || cell.state > CELL_WRITTEN ||
                (cell.origin && cell.origin->object) ||
                (cell.origin && access->count > LONGEST_CHAIN))
                return NULL;
        }
    Word *words = NEW_ARRAY(vm->arena, Word, access->count);
    for (uint64_t k = 0; k < access->count; k++)
        words[k] = vm_assemble(vm, access->object, access->first + k * access->stride, width);
    return access->count ? words : NULL;
}

static Word select_word(Vm *vm, const Access *access, const Word *words, unsigned width)
{
    Bits *table = NEW_ARRAY(vm->arena, Bits, access->count);
    bool is_table = true;
    for (uint64_t k = 0; k < access->count; k++) {
        table[k] = words[k].bits;
        is_table &= !words[k].expr;
    }
    if (is_table)
        return word_of_expr(expr_lookup(vm->pool, table, access->count, width, access->index));
    Expr *chosen = vm_expr(vm, words[access->count - 1], width);
    for (uint64_t k = access->count - 1; k-- > 0;)
        chosen = expr_select(vm->pool, expr_with(vm->pool, OP_EQ, access->index, k),
                             vm_expr(vm, words[k], width), chosen);
    return word_of_expr(chosen);
}

static uint64_t concrete_offset(Vm *vm, const Access *access)
{
    return (uint64_t)(access->offset.expr ? vm_number(vm, access->offset, vm->image->pointer_width)
                                          : access->offset.bits);
}

Word vm_load(Vm *vm, Word pointer, unsigned width, bool is_pointer)
{
    unsigned size = (width + BYTE_WIDTH - 1) / BYTE_WIDTH;
    /* A search for all runs may allow more: here, that a fuzzer's byte differs at each reading. */
    if (pointer.expr && pointer.object && pointer.object->is_random && !pointer.object->writes &&
        vm->mode.is_exhaustive && !vm->mode.probe && !vm->mode.seeks_faults && !is_pointer)
        return vm_draw_bits(vm, "random", width);
    Access access = locate(vm, pointer, word_of(size));
    access.object->is_read = true;
    if (access.offset.expr) {
        list_offsets(vm, &access, size);
        const Word *words = plain_words(vm, &access, width);
        if (words)
            return select_word(vm, &access, words, width);
    }
    return vm_read(vm, access.object, concrete_offset(vm, &access), width, is_pointer);
}

bool vm_peek(Vm *vm, Word pointer, unsigned width, Word *word)
{
    const Cell *cells = plain_cells(vm, &pointer, width);
    for (unsigned i = 0; cells && i < width / BYTE_WIDTH; i++) {
        bool is_address = cells[i].origin && cells[i].origin->object;
        if (cells[i].state > CELL_WRITTEN || cells[i].undefined ||
            (is_address && (width != vm->image->pointer_width || cells[i].part != i ||
                            cells[i].origin != cells->origin)))
            return false;
    }
    if (cells)
        *word = vm_load(vm, pointer, width, false);
    return cells;
}

void vm_store(Vm *vm, Word pointer, Word value, unsigned width)
{
    unsigned size = (width + BYTE_WIDTH - 1) / BYTE_WIDTH;
    Access access = locate(vm, pointer, word_of(size));
    if (access.offset.expr && !value.object && !value.undefined)
        list_offsets(vm, &access, size);
    bool is_chain = access.count && access.count <= LONGEST_CHAIN && access.stride >= size;
    const Word *words = is_chain ? plain_words(vm, &access, width) : NULL;
    if (!words)
        vm_write(vm, access.object, concrete_offset(vm, &access), value, width);
    for (uint64_t k = 0; words && k < access.count; k++) {
        Word is_here = word_of_expr(expr_with(vm->pool, OP_EQ, access.index, k));
        vm_write(vm, access.object, access.first + k * access.stride,
                 vm_select(vm, is_here, value, words[k], width), width);
    }
}

static bool is_wanted_whole(const Object *object, uint64_t offset, uint64_t size)
{
    return offset % sizeof(uint64_t) == 0 && size >= sizeof(uint64_t) && !object->is_random;
}

/* Bytes from outside are read first, so that both copies are the same. */
static void copy_cells(Vm *vm, Object *to, uint64_t to_offset, Object *from, uint64_t offset,
                       uint64_t size)
{
    vm_charge(vm, (int64_t)(size < INT32_MAX ? size : INT32_MAX));
    for (uint64_t i = 0; i < size; i++) {
        Cell cell = object_cell(from, offset + i);
        vm->reads_output |= cell_is_left_open(from, cell);
        if (cell.state > CELL_WRITTEN)
            (void)vm_read(vm, from, offset + i,
                          is_wanted_whole(from, offset + i, size - i) ? WORD_WIDTH : BYTE_WIDTH,
                          false);
    }
    Cell *cells = vm_cells_to_write(vm, to, to_offset, size);
    bool goes_down = to == from && to_offset > offset;
    for (uint64_t n = 0; n < size; n++) {
        uint64_t i = goes_down ? size - 1 - n : n;
        cells[i] = object_cell(from, offset + i);
        cells[i].state = CELL_WRITTEN;
        if (!cells[i].origin && !cells[i].depth)
            cells[i].depth = (uint32_t)vm->mode.path->next;
    }
}

/* Clang also copies a struct onto itself with `memcpy`. */
void vm_copy(Vm *vm, Word to, Word from, Word size, bool must_lie_apart)
{
    size = word_of(vm_number(vm, size, vm->image->pointer_width));
    if (!size.bits)
        return;
    Access source = locate(vm, from, size), target = locate(vm, to, size);
    uint64_t offset = concrete_offset(vm, &source), to_offset = concrete_offset(vm, &target);
    source.object->is_read = true;
    if (must_lie_apart && source.object == target.object && offset != to_offset &&
        offset < to_offset + size.bits && to_offset < offset + size.bits)
        vm_fault(vm, "a copy between ranges that overlap");
    copy_cells(vm, target.object, to_offset, source.object, offset, (uint64_t)size.bits);
}

/* Filling a whole object needs neither its size nor its cells. */
void vm_fill(Vm *vm, Word to, Word byte, Word size)
{
    size = vm_use(vm, size);
    if (!size.expr && !size.bits)
        return;
    Access access = locate(vm, to, size);
    Object *object = access.object;
    if (word_equal(size, object->size) && word_equal(access.offset, word_of(0)) && !byte.expr &&
        !object->drawn_at) {
        (void)vm_cells_to_write(vm, object, 0, 0);
        object->filled = 0;
        object->rest = (Cell){(uint8_t)byte.bits, (uint8_t)byte.undefined, .state = CELL_WRITTEN,
                              .depth = (uint32_t)vm->mode.path->next};
        return;
    }
    uint64_t count = (uint64_t)vm_number(vm, size, vm->image->pointer_width),
             offset = concrete_offset(vm, &access);
    Cell *cells = vm_cells_to_write(vm, object, offset, count);
    vm_charge(vm, (int64_t)count / 2);
    if (count)
        vm_write(vm, object, offset, byte, BYTE_WIDTH);
    for (uint64_t i = 1; i < count; i++)
        cells[i] = cells[0];
}

const char *vm_text(Vm *vm, Word pointer)
{
    Text text = {.arena = vm->arena};
    for (;; pointer = vm_offset(vm, pointer, word_of(1))) {
        vm_charge(vm, 2);
        Word character = vm_use(vm, vm_load(vm, pointer, BYTE_WIDTH, false));
        if (character.expr || !character.bits)
            return character.expr ? NULL : text_string(&text);
        text_add_bytes(&text, &(char){(char)character.bits}, 1);
    }
}
