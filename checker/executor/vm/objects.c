/* Objects, and words in their cells. */
#include <llvm-c/Core.h>
#include <string.h>

#include "executor/sources/sources.h"
#include "executor/vm/vm.h"

enum {
    OBJECT_COST = 24,
    MOST_CELLS = 1 << 22,
    SPACING = 64,
    UNKNOWN_ROOM = 1 << 16,
    OPEN_SIZE = 1 << 20
};

const Cell undefined_cell = {.undefined = UINT8_MAX};

Object *vm_allocate(Vm *vm, ObjectKind kind, Word size, Cell rest)
{
    vm_charge(vm, OBJECT_COST);
    Object *object = NEW(vm->arena, Object);
    rest.depth = (uint32_t)vm->mode.path->next;
    *object = (Object){kind,
                       vm->next_address,
                       size,
                       .rest = rest,
                       .origin = {.object = object},
                       .depth = rest.depth,
                       .serial = ++vm->objects};
    uint64_t room = size.expr || size.bits > MOST_CELLS ? UNKNOWN_ROOM : (uint64_t)size.bits;
    vm->next_address += (room / SPACING + 2) * SPACING;
    if (vm->next_address > bits_mask(vm->image->pointer_width))
        vm_end(vm, ENDING_ENDLESS, "a run that uses up its addresses");
    if (kind == OBJECT_ARGUMENT)
        PUSH(vm->arena, vm->arguments, object);
    Object **list = kind == OBJECT_STACK ? &vm->stack : kind == OBJECT_HEAP ? &vm->heap : NULL;
    if (list) {
        object->older = *list;
        *list = object;
    }
    return object;
}

Object *vm_open_object(Vm *vm, bool is_random)
{
    Object *object =
        vm_allocate(vm, OBJECT_ARGUMENT, word_of(OPEN_SIZE), (Cell){.state = CELL_OUTSIDE});
    object->is_random = is_random;
    return object;
}

Object *vm_function(Vm *vm, Symbol symbol)
{
    Object *object = vm_allocate(vm, OBJECT_FUNCTION, word_of(0), undefined_cell);
    symbol.is_linked = symbol.is_bound = true;
    object->symbol = arena_copy(vm->arena, &symbol, 1, sizeof symbol);
    return object;
}

Word vm_opaque(Vm *vm, bool may_be_null)
{
    Object *object = vm_allocate(vm, OBJECT_OPAQUE, word_of(0), undefined_cell);
    object->may_be_null = may_be_null;
    return word_pointing(object);
}

/* A variable that never changes shares its cells with all runs. */
Object *vm_touch(Vm *vm, Object *object)
{
    if (object->kind != OBJECT_GLOBAL || object->run == vm->runs)
        return object;
    Symbol *symbol = object->symbol;
    const Object *initial = variable_initial(vm->image, symbol);
    if (symbol->problem)
        vm_refuse(vm, "%s", symbol->problem);
    if (!initial)
        vm_refuse(vm, "`%s`, whose contents are not known", symbol->name);
    object->size = initial->size;
    object->rest = initial->rest;
    object->is_constant = initial->is_constant;
    object->filled = object->capacity = initial->filled;
    object->is_random = object->is_read = false;
    object->writes = object->drawn_at = 0;
    object->cells = initial->cells;
    if (!initial->is_constant) {
        vm_charge(vm, (int64_t)initial->filled);
        object->cells = arena_copy(vm->arena, initial->cells, initial->filled, sizeof(Cell));
        object->is_random = probe_wants_random_globals(vm);
        PUSH(vm->arena, vm->globals, object);
    }
    object->run = vm->runs;
    return object;
}

Cell *vm_cells(Vm *vm, Object *object, uint64_t offset, uint64_t size)
{
    uint64_t end = offset + size;
    if (end > MOST_CELLS || end < offset)
        vm_end(vm, ENDING_ENDLESS, "an object of more than 4 MiB");
    if (end > object->capacity) {
        bool is_small = !object->size.expr && object->size.bits <= SPACING;
        size_t capacity =
            is_small && end <= object->size.bits ? (size_t)object->size.bits : 2 * end;
        vm_charge(vm, (int64_t)capacity);
        Cell *cells = NEW_ARRAY(vm->arena, Cell, capacity);
        object->cells =
            object->filled ? memcpy(cells, object->cells, object->filled * sizeof *cells) : cells;
        object->capacity = capacity;
    }
    while (object->filled < end)
        object->cells[object->filled++] = object->rest;
    return object->cells + offset;
}

static Expr *byte_of(Vm *vm, Cell cell)
{
    Expr *whole = cell.origin ? cell.origin->expr : NULL;
    if (!whole)
        return expr_constant(vm->pool, cell.bits, BYTE_WIDTH);
    return expr_resize(vm->pool, expr_with(vm->pool, OP_LSHR, whole, (Bits)cell.part * BYTE_WIDTH),
                       BYTE_WIDTH);
}

static Cell cell_for_part(const Vm *vm, const Object *object, uint64_t offset, unsigned size,
                          unsigned part)
{
    return object_cell(object, offset + (vm->image->is_big_endian ? size - 1 - part : part));
}

static Word concatenate(Vm *vm, const Object *object, uint64_t offset, unsigned size)
{
    Expr *all = expr_constant(vm->pool, 0, size * BYTE_WIDTH);
    for (unsigned part = 0; part < size; part++) {
        Cell cell = cell_for_part(vm, object, offset, size, part);
        if (cell.origin && cell.origin->object)
            vm_refuse(vm, "a use of a part of an address");
        Expr *byte = expr_resize(vm->pool, byte_of(vm, cell), all->width);
        all = expr_binary(vm->pool, OP_OR,
                          expr_with(vm->pool, OP_SHL, byte, (Bits)part * BYTE_WIDTH), all);
    }
    return word_of_expr(all);
}

Word vm_assemble(Vm *vm, const Object *object, uint64_t offset, unsigned width)
{
    unsigned size = (width + BYTE_WIDTH - 1) / BYTE_WIDTH;
    const Origin *origin = object_cell(object, offset).origin;
    Word word = word_of(0);
    bool is_whole = true;
    for (unsigned part = size; part-- > 0;) {
        Cell cell = cell_for_part(vm, object, offset, size, part);
        word.bits = word.bits << BYTE_WIDTH | cell.bits;
        word.undefined = word.undefined << BYTE_WIDTH | cell.undefined;
        is_whole &= cell.origin == origin && (!origin || cell.part == part);
    }
    Bits undefined = word.undefined & bits_mask(width);
    if (!is_whole || (origin && origin->object && width != vm->image->pointer_width))
        word = concatenate(vm, object, offset, size);
    else if (origin)
        word = (Word){.bits = word.bits, .expr = origin->expr, .object = origin->object};
    if (word.expr && word.expr->width != width)
        word = word_of_expr(expr_resize(vm->pool, word.expr, width));
    word.bits &= word.expr ? 0 : bits_mask(width);
    word.undefined = undefined;
    return word;
}

static void put(Vm *vm, Cell *cells, Word value, unsigned width, CellState state)
{
    Cell pattern = {.state = (uint8_t)state, .depth = (uint32_t)vm->mode.path->next};
    if (value.expr) {
        Origin *origin = NEW(vm->arena, Origin);
        *origin = (Origin){value.expr, value.object};
        pattern.origin = origin;
        vm_charge(vm, 2);
    }
    cells_write(vm->image, cells, value, width, pattern);
}

static bool is_unknown(Cell cell)
{
    return cell.state == CELL_OUTSIDE || cell.state == CELL_DRAWN;
}

static Word unknown_word(Vm *vm, Object *object, uint64_t offset, Word initial, unsigned width,
                         bool is_pointer)
{
    const char *name = object->symbol ? object->symbol->name : "what an argument points to";
    if (is_pointer && object->is_random && !vm->mode.probe && !initial.object) {
        Object *target = vm_open_object(vm, true);
        target->may_be_null = vm->mode.is_exhaustive;
        return word_pointing(target);
    }
    if (is_pointer && (!initial.object || vm->mode.is_exhaustive))
        return vm_opaque(vm, true);
    if (initial.object) {
        if (vm->mode.is_exhaustive)
            vm_refuse(vm, "the pointer in `%s`, which may change", name);
        vm_doubt(vm, "a pointer that the program may change");
        return initial;
    }
    if (object->is_random)
        return vm_draw_bits(vm, object->symbol ? name : "random", width);
    return vm_outside(vm, name, object->base + offset, width, interval_full(width), initial.bits);
}

/* Bytes from outside get their value when they are first read, as one word if all of them are new.
 */
static void take_from_outside(Vm *vm, Object *object, uint64_t offset, unsigned size,
                              bool is_pointer)
{
    Cell *cells = vm_cells(vm, object, offset, size);
    bool are_all_new = size <= sizeof(uint64_t);
    for (unsigned i = 0; i < size; i++) {
        are_all_new &= is_unknown(cells[i]);
        if (cells[i].state == CELL_DRAWN && !vm_is_concrete(vm))
            vm_doubt(vm, "a use of a random source's state beside its draws");
    }
    unsigned step = are_all_new ? size : 1, width = step * BYTE_WIDTH;
    for (unsigned i = 0; i < size; i += step) {
        if (!is_unknown(cells[i]))
            continue;
        Word initial = cells[i].origin && cells[i].origin->expr
                           ? word_of(0)
                           : vm_assemble(vm, object, offset + i, width);
        if (!vm->mode.probe || !probe_reads(vm, object, offset + i, step, &initial))
            initial =
                unknown_word(vm, object, offset + i, initial, width, is_pointer && are_all_new);
        put(vm, cells + i, initial, width, CELL_INITIAL);
        vm_note_change(vm, object);
    }
}

Word vm_read(Vm *vm, Object *object, uint64_t offset, unsigned width, bool is_pointer)
{
    unsigned size = (width + BYTE_WIDTH - 1) / BYTE_WIDTH;
    for (unsigned i = 0; i < size; i++) {
        Cell cell = object_cell(object, offset + i);
        vm->reads_output |= cell_is_left_open(object, cell);
        if (is_unknown(cell))
            take_from_outside(vm, object, offset, size, is_pointer);
    }
    return vm_assemble(vm, object, offset, width);
}

Cell *vm_cells_to_write(Vm *vm, Object *object, uint64_t offset, uint64_t size)
{
    if (object->is_constant && object->symbol && !LLVMIsGlobalConstant(object->symbol->definition))
        vm_refuse(vm, "a write to `%s`, which was taken to keep its value", object->symbol->name);
    if (object->is_constant)
        vm_fault(vm, "a write to a constant");
    Cell *cells = vm_cells(vm, object, offset, size);
    bool outlives_run = object->kind != OBJECT_STACK && object->kind != OBJECT_HEAP;
    for (uint64_t i = 0; object->drawn_at && outlives_run && i < size; i++)
        if (cells[i].state == CELL_DRAWN)
            vm_doubt(vm, "a generator that sets its source's state after a draw");
    object->writes++;
    vm_note_change(vm, object);
    return cells;
}

void vm_write(Vm *vm, Object *object, uint64_t offset, Word value, unsigned width)
{
    put(vm, vm_cells_to_write(vm, object, offset, (width + BYTE_WIDTH - 1) / BYTE_WIDTH), value,
        width, CELL_WRITTEN);
}

/* Each global that the run can change is a root of its own. */
static void mark_targets(Map *reached, const Object *object)
{
    for (size_t i = 0; i < object->filled && !object->is_dead; i++) {
        Object *target = object->cells[i].origin ? object->cells[i].origin->object : NULL;
        if (!target || target->symbol || map_get(reached, target))
            continue;
        map_put(reached, target, target);
        mark_targets(reached, target);
    }
}

bool vm_has_leak(Vm *vm, Object *root)
{
    Map reached = {.arena = vm->arena};
    mark_targets(&reached, root);
    EACH(global, vm->globals)
        mark_targets(&reached, *global);
    for (Object *block = vm->heap; block; block = block->older)
        if (!block->is_dead && !block->is_borrowed && !map_get(&reached, block))
            return true;
    return false;
}
