#include "executor/values/scene.h"

Scene *scene_new(Vm *vm, const Subject *subject)
{
    size_t count = subject->slots.count;
    unsigned width = vm->image->pointer_width;
    Scene *scene = NEW(vm->arena, Scene);
    *scene =
        (Scene){vm, subject,
                vm_allocate(vm, OBJECT_STACK, word_of(count * width / BYTE_WIDTH), undefined_cell),
                NEW_ARRAY(vm->arena, Object *, count)};
    for (size_t i = 0; i < count; i++) {
        scene->slots[i] = vm_allocate(vm, OBJECT_STACK, word_of(subject->slots.items[i].type->size),
                                      undefined_cell);
        vm_write(vm, scene->table, i * width / BYTE_WIDTH, word_pointing(scene->slots[i]), width);
    }
    return scene;
}

static Lvalue lvalue_at(const DataType *type, Word address)
{
    return (Lvalue){type, address, .width = (unsigned)type->size * BYTE_WIDTH, .self = address};
}

Lvalue scene_slot(const Scene *scene, size_t index)
{
    return lvalue_at(scene->subject->slots.items[index].type, word_pointing(scene->slots[index]));
}

/* One that nothing can change has only the value that it starts with. */
void scene_apply_settings(const Scene *scene)
{
    Vm *vm = scene->vm;
    for (size_t i = 0; i < scene->subject->slots.count; i++) {
        const char *function = scene->subject->slots.items[i].setting;
        if (!function)
            continue;
        Lvalue slot = scene_slot(scene, i);
        Word address = vm_call_harness(vm, function, word_pointing(scene->table), word_of(0));
        Word value = lvalue_load(vm, slot);
        if (!vm_touch(vm, address.object)->is_constant)
            vm_store(vm, address, value, slot.width);
        else if (!vm_branch(vm,
                            vm_binary(vm, OP_EQ, slot.width, value,
                                      vm_load(vm, address, slot.width, false)),
                            true, NULL))
            vm_end(vm, ENDING_DISCARDED, NULL);
    }
}

bool scene_holds(const Scene *scene, const Predicate *predicate)
{
    Vm *vm = scene->vm;
    Word truth = vm_call_harness(vm, predicate->function, word_pointing(scene->table), word_of(0));
    Word fails = vm_use(vm, vm_binary(vm, OP_EQ, WORD_WIDTH, truth, word_of(0)));
    return vm->is_requiring && fails.expr ? !path_insist(vm, fails.expr, false)
                                          : !vm_branch(vm, fails, false, NULL);
}

Word scene_count(const Scene *scene, Lvalue lvalue)
{
    return vm_call_harness(scene->vm, lvalue.type->extent.function, word_pointing(scene->table),
                           lvalue.self);
}

/* The members of a union or of an anonymous struct belong to the struct around it. */
Lvalue lvalue_member(Vm *vm, Lvalue record, size_t index)
{
    const DataMember *member = &record.type->members.items[index];
    Lvalue lvalue = lvalue_at(
        member->type, vm_offset(vm, record.address, word_of(member->bit_offset / BYTE_WIDTH)));
    if (member->type->kind != DATA_RECORD || !*member->name)
        lvalue.self = record.self;
    if (member->bit_width) {
        lvalue.shift = member->bit_offset % BYTE_WIDTH;
        lvalue.width = member->bit_width;
    }
    return lvalue;
}

Lvalue lvalue_element(Vm *vm, const DataType *type, Word first, size_t index)
{
    vm_charge(vm, 4);
    return lvalue_at(type->element,
                     vm_offset(vm, first, word_of((Bits)index * type->element->size)));
}

Word lvalue_load(Vm *vm, Lvalue lvalue)
{
    unsigned all = lvalue_size(lvalue) * BYTE_WIDTH;
    Word bytes = vm_load(vm, lvalue.address, all, lvalue.type->kind >= DATA_POINTER);
    if (lvalue.shift)
        bytes = vm_binary(vm, OP_LSHR, all, bytes, word_of(lvalue.shift));
    return vm_resize(vm, bytes, all, lvalue.width, false);
}

void lvalue_store(Vm *vm, Lvalue lvalue, Word value)
{
    unsigned all = lvalue_size(lvalue) * BYTE_WIDTH;
    if (all != lvalue.width) {
        Bits others = bits_mask(all) & ~(bits_mask(lvalue.width) << lvalue.shift);
        value = vm_binary(vm, OP_SHL, all, vm_resize(vm, value, lvalue.width, all, false),
                          word_of(lvalue.shift));
        value = vm_binary(
            vm, OP_OR, all, value,
            vm_binary(vm, OP_AND, all, vm_load(vm, lvalue.address, all, false), word_of(others)));
    }
    vm_store(vm, lvalue.address, value, all);
}

size_t union_member(Vm *vm, const DataType *type, Lvalue record)
{
    if (!type->tag)
        return type->variants.items[0].member;
    Lvalue tag = lvalue_member(vm, record, (size_t)(type->tag - record.type->members.items));
    Word value = lvalue_load(vm, tag);
    EACH(variant, type->variants) {
        Word is_it = vm_binary(vm, OP_EQ, tag.width, value,
                               word_of((Bits)variant->tag & bits_mask(tag.width)));
        Path *path = vm->mode.path;
        if (vm_branch(vm, is_it, !path->lessons || !constraints_random(vm->constraints, 3), NULL))
            return variant->member;
    }
    return SIZE_MAX;
}

const DataMember *flexible_member(const DataType *type)
{
    const DataMember *last = type->kind == DATA_RECORD && type->members.count
                                 ? &type->members.items[type->members.count - 1]
                                 : NULL;
    return last && last->type->kind == DATA_ARRAY && !last->type->length && has_extent(last->type)
               ? last
               : NULL;
}
