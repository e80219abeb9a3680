/* From memory to data. A length that is still open is chosen on the way. */
#include "executor/values/scene.h"

typedef struct Capture {
    const Scene *scene;
    Vm *vm;
    Arena *arena;
    Map boxes; /* Object -> the DATUM_BACK that stands for it */
    size_t box_count, depth;
    bool is_argument;
} Capture;

static Datum *capture(Capture *c, Lvalue lvalue);

static bool ends_string(Vm *vm, Lvalue element)
{
    Word is_nul = vm_binary(vm, OP_EQ, element.width, lvalue_load(vm, element), word_of(0));
    return vm_branch(vm, is_nul, !vm->mode.path->lessons || !constraints_random(vm->constraints, 4),
                     NULL);
}

/* Of an array in place, no more can count than it holds. */
static size_t count_elements(Capture *c, Lvalue owner, Word first)
{
    Vm *vm = c->vm;
    const DataType *type = owner.type;
    size_t room = type->kind == DATA_ARRAY && type->length ? type->length : MOST_ELEMENTS;
    if (!has_extent(type))
        return type->length;
    for (size_t count = 0; type->extent.is_string && count < room; count++)
        if (ends_string(vm, lvalue_element(vm, type, first, count)))
            return count + 1;
    Word count =
        type->extent.is_string ? word_of(room + 1) : vm_use(vm, scene_count(c->scene, owner));
    if (!vm_branch(vm, vm_binary(vm, OP_ULT, WORD_WIDTH, count, word_of(room + 1)), true, NULL))
        vm_end(vm, ENDING_DISCARDED, NULL);
    bool from_high = vm->mode.path->lessons && constraints_random(vm->constraints, 2);
    return (size_t)(count.expr
                        ? path_concretize(vm, count.expr, (Interval){0, (Wide)room}, from_high)
                        : count.bits);
}

static Datum *capture_list(Capture *c, Lvalue owner, Word first)
{
    Datum *list = datum_new(c->arena, DATUM_LIST, owner.type);
    size_t count = count_elements(c, owner, first);
    for (size_t i = 0; i < count; i++)
        PUSH(c->arena, list->parts, capture(c, lvalue_element(c->vm, owner.type, first, i)));
    return list;
}

static Datum *capture_pointer(Capture *c, Lvalue lvalue)
{
    Vm *vm = c->vm;
    Word pointer = lvalue_load(vm, lvalue);
    bool is_null =
        vm_branch(vm, vm_binary(vm, OP_EQ, lvalue.width, pointer, word_of(0)), true, NULL);
    pointer = vm_use(vm, pointer);
    if (has_extent(lvalue.type) && !(is_null && c->is_argument))
        return capture_list(c, lvalue, pointer);
    if (is_null)
        return datum_new(c->arena, DATUM_NULL, lvalue.type);
    const void *key = map_number_key(
        (uint64_t)vm_number(vm, (Word){.bits = pointer.bits, .expr = pointer.expr}, lvalue.width));
    Datum *back = map_get(&c->boxes, key);
    if (back && back->type->element == lvalue.type->element)
        return back;
    back = datum_new(c->arena, DATUM_BACK, lvalue.type);
    back->bits = c->box_count++;
    map_put(&c->boxes, key, back);
    Datum *box = datum_new(c->arena, DATUM_BOX, lvalue.type);
    PUSH(c->arena, box->parts, capture(c, lvalue_element(vm, lvalue.type, pointer, 0)));
    return box;
}

static Datum *capture_union(Capture *c, Lvalue lvalue, Lvalue record)
{
    size_t chosen = union_member(c->vm, lvalue.type, record);
    if (chosen == SIZE_MAX)
        return NULL;
    Datum *datum = datum_new(c->arena, DATUM_RECORD, lvalue.type);
    for (size_t i = 0; i < lvalue.type->members.count; i++)
        PUSH(c->arena, datum->parts,
             i == chosen ? capture(c, lvalue_member(c->vm, lvalue, i)) : NULL);
    return datum;
}

static Datum *capture_record(Capture *c, Lvalue record)
{
    Datum *datum = datum_new(c->arena, DATUM_RECORD, record.type);
    for (size_t i = 0; i < record.type->members.count; i++) {
        Lvalue member = lvalue_member(c->vm, record, i);
        PUSH(c->arena, datum->parts,
             member.type->tag ? capture_union(c, member, record) : capture(c, member));
    }
    return datum;
}

static Datum *capture_scalar(Capture *c, Lvalue lvalue)
{
    Word word = vm_use(c->vm, lvalue_load(c->vm, lvalue));
    if (word.object)
        vm_refuse(c->vm, "an address in an integer of the value");
    Datum *scalar = datum_new(c->arena, DATUM_SCALAR, lvalue.type);
    scalar->width = lvalue.width;
    scalar->bits = word.bits;
    scalar->expr = word.expr;
    return scalar;
}

static Datum *capture(Capture *c, Lvalue lvalue)
{
    vm_charge(c->vm, 12);
    if (++c->depth > DEEPEST_VALUE)
        vm_end(c->vm, ENDING_ENDLESS, "a value that is nested too deeply");
    if (c->is_argument && lvalue.type->as_argument)
        lvalue.type = lvalue.type->as_argument;
    DataKind kind = lvalue.type->kind;
    Datum *datum = kind <= DATA_FLOAT     ? capture_scalar(c, lvalue)
                   : kind == DATA_RECORD  ? capture_record(c, lvalue)
                   : kind == DATA_UNION   ? capture_union(c, lvalue, lvalue)
                   : kind == DATA_ARRAY   ? capture_list(c, lvalue, lvalue.address)
                   : kind == DATA_POINTER ? capture_pointer(c, lvalue)
                                          : NULL;
    c->depth--;
    return datum;
}

/* Arguments and the value have their boxes counted apart. */
Data scene_capture(const Scene *scene, Arena *arena, const bool *is_wanted)
{
    Vm *vm = scene->vm;
    Capture arguments = {scene, vm, arena, .boxes = {.arena = vm->arena}}, value = arguments;
    arguments.is_argument = true;
    Data data = {0};
    for (size_t i = 0; i < scene->subject->slots.count; i++) {
        Capture *c = scene->subject->slots.items[i].role == SLOT_ARGUMENT ? &arguments : &value;
        PUSH(arena, data, is_wanted[i] ? capture(c, scene_slot(scene, i)) : NULL);
    }
    return data;
}
