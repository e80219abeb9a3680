/* The conditions under which the value in memory is a given one. The walk follows the datum, and
 * goes on past a part that differs, so that a search can blame the earliest. */
#include "executor/values/scene.h"

typedef struct Matcher {
    const Scene *scene;
    Vm *vm;
    Match match;
    Words boxes;
} Matcher;

static void match(Matcher *m, Lvalue lvalue, const Datum *datum);

static void demand(Matcher *m, Word condition, size_t depth)
{
    if (condition.expr || !condition.bits || condition.undefined)
        PUSH(m->vm->arena, m->match.demands,
             (Demand){condition.undefined ? word_of(0) : condition, depth});
}

/* Reads a scalar or a pointer. False if it is not there, or was never set. */
static bool peek(Matcher *m, Lvalue lvalue, Word *word, size_t *depth)
{
    Vm *vm = m->vm;
    unsigned width = vm->image->pointer_width;
    Object *object = vm_touch(vm, lvalue.address.object);
    if (object->kind == OBJECT_OPAQUE || object->kind == OBJECT_FUNCTION)
        vm_refuse(vm, "a value that points to data of unknown origin");
    Bits offset = (lvalue.address.bits - object->base) & bits_mask(width),
         end = offset + lvalue_size(lvalue);
    Word is_outside =
        end >> (width - 2) ? word_of(1) : vm_binary(vm, OP_ULT, width, object->size, word_of(end));
    if (object->kind == OBJECT_ARGUMENT && is_outside.bits)
        vm_refuse(vm, "a value that goes beyond what the spec says of an argument");
    demand(m, vm_binary(vm, OP_XOR, 1, is_outside, word_of(1)), SIZE_MAX);
    if (is_outside.bits)
        return false;
    Word size = object->size;
    object->size = word_of(end);
    *word = lvalue_load(vm, lvalue);
    object->size = size;
    Cell cell = object_cell(object, (uint64_t)offset);
    *depth = cell.depth;
    bool is_callers = object->kind == OBJECT_OUTPUT &&
                      (cell.state == CELL_INITIAL || lvalue.shift || lvalue.width % BYTE_WIDTH);
    m->match.is_unwritten |= word->undefined && is_callers;
    if (word->undefined && !is_callers && vm->reads_output)
        (void)vm_use(vm, *word);
    if (word->undefined && !is_callers)
        demand(m, word_of(0), SIZE_MAX);
    return !word->undefined;
}

static Word is_nan(Vm *vm, Word bits, unsigned width)
{
    Word magnitude = vm_binary(vm, OP_AND, width, bits, word_of(bits_mask(width - 1)));
    return vm_binary(vm, OP_ULT, width, word_of(rank_of(__builtin_inf(), width)), magnitude);
}

static void match_scalar(Matcher *m, Word word, size_t depth, const Datum *datum)
{
    Vm *vm = m->vm;
    if (word.object)
        vm_refuse(vm, "an address in an integer of the value");
    bool wants_nan = datum->type->kind == DATA_FLOAT &&
                     vm_branch(vm, is_nan(vm, datum_word(datum), datum->width), false, NULL);
    demand(m,
           wants_nan ? is_nan(vm, word, datum->width)
                     : vm_binary(vm, OP_EQ, datum->width, word, datum_word(datum)),
           depth);
}

static void match_elements(Matcher *m, Lvalue owner, Word first, const Datum *list)
{
    for (size_t i = 0; i < list->parts.count; i++)
        match(m, lvalue_element(m->vm, owner.type, first, i), list->parts.items[i]);
    if (owner.type->extent.function)
        demand(m,
               vm_binary(m->vm, OP_EQ, WORD_WIDTH, scene_count(m->scene, owner),
                         word_of(list->parts.count)),
               SIZE_MAX);
}

/* An object that should not be there is blamed on what led to its allocation. */
static void match_pointer(Matcher *m, Lvalue lvalue, Word pointer, size_t depth, const Datum *datum)
{
    Vm *vm = m->vm;
    if (datum->kind == DATUM_LIST && !datum->parts.count) {
        match_elements(m, lvalue, pointer, datum);
        return;
    }
    if (datum->kind == DATUM_BACK && (datum->bits >= m->boxes.count || m->match.is_unwritten))
        return; /* its box has been missed, and that is demanded already */
    if (datum->kind == DATUM_NULL || datum->kind == DATUM_BACK) {
        Word wanted = datum->kind == DATUM_NULL ? word_of(0) : m->boxes.items[(size_t)datum->bits];
        bool is_new =
            datum->kind == DATUM_NULL && pointer.object && pointer.object->kind == OBJECT_HEAP;
        demand(m, vm_binary(vm, OP_EQ, lvalue.width, pointer, wanted),
               is_new ? pointer.object->depth : depth);
        return;
    }
    if (!pointer.object && (pointer.expr || pointer.bits))
        vm_refuse(vm, "a value with a pointer that is made from a number");
    if (!pointer.object || pointer.object->is_dead) {
        demand(m, word_of(0), pointer.object ? SIZE_MAX : depth);
        return;
    }
    if (pointer.expr)
        pointer = (Word){.bits = vm_number(vm, (Word){.expr = pointer.expr}, lvalue.width),
                         .object = pointer.object};
    if (datum->kind == DATUM_BOX)
        PUSH(vm->arena, m->boxes, pointer);
    match_elements(m, lvalue, pointer, datum);
}

static void match(Matcher *m, Lvalue lvalue, const Datum *datum)
{
    Word word;
    size_t depth = 0;
    if (!datum)
        return;
    vm_charge(m->vm, 8);
    if (datum->kind == DATUM_RECORD) {
        for (size_t i = 0; i < datum->parts.count; i++)
            match(m, lvalue_member(m->vm, lvalue, i), datum->parts.items[i]);
    } else if (datum->type->kind == DATA_ARRAY) {
        match_elements(m, lvalue, lvalue.address, datum);
    } else if (peek(m, lvalue, &word, &depth)) {
        if (datum->kind == DATUM_SCALAR)
            match_scalar(m, word, depth, datum);
        else
            match_pointer(m, lvalue, word, depth, datum);
    }
}

Match scene_match(const Scene *scene, Data data)
{
    Matcher m = {.scene = scene, .vm = scene->vm};
    for (size_t i = 0; i < data.count; i++)
        if (scene->subject->slots.items[i].role != SLOT_ARGUMENT)
            match(&m, scene_slot(scene, i), data.items[i]);
    return m.match;
}
