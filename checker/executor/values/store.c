/* From data to memory. Each object is exactly as large as its datum. */
#include "executor/values/scene.h"

typedef struct Store {
    Vm *vm;
    ObjectKind kind;
    VECTOR(Object *) boxes;
} Store;

static void store(Store *s, Lvalue lvalue, const Datum *datum);

static uint64_t size_of_target(const Datum *pointer)
{
    const DataType *element = pointer->type->element;
    const Datum *first = pointer->kind == DATUM_BOX ? pointer->parts.items[0] : NULL;
    const DataMember *tail = first ? flexible_member(element) : NULL;
    const Datum *rest = tail ? first->parts.items[first->parts.count - 1] : NULL;
    uint64_t end =
        rest ? tail->bit_offset / BYTE_WIDTH + rest->parts.count * tail->type->element->size : 0;
    return end > element->size ? end : pointer->parts.count * element->size;
}

static void store_elements(Store *s, Word first, const Datum *list)
{
    for (size_t i = 0; i < list->parts.count; i++)
        store(s, lvalue_element(s->vm, list->type, first, i), list->parts.items[i]);
}

/* The run finds these bytes as its caller left them. */
static Word store_target(Store *s, const Datum *pointer)
{
    Object *object = vm_allocate(s->vm, s->kind, word_of(size_of_target(pointer)), undefined_cell);
    if (pointer->kind == DATUM_BOX)
        PUSH(s->vm->arena, s->boxes, object);
    store_elements(s, word_pointing(object), pointer);
    for (size_t i = 0; i < object->filled; i++)
        if (object->cells[i].state == CELL_WRITTEN)
            object->cells[i].state = CELL_INITIAL;
    object->writes = 0;
    return word_pointing(object);
}

/* A callback is known only by its spec. */
static Word unknown_pointer(Vm *vm, const DataType *type)
{
    const Subject *spec = type->callback;
    return spec ? word_pointing(vm_function(vm, (Symbol){.name = spec->name, .contract = spec}))
                : vm_opaque(vm, true);
}

static void leave_unknown(Vm *vm, Lvalue lvalue)
{
    Object *object = lvalue.address.object;
    Cell *cells =
        vm_cells(vm, object, (uint64_t)lvalue.address.bits - object->base, lvalue.type->size);
    for (uint64_t i = 0; i < lvalue.type->size; i++)
        cells[i] = (Cell){.state = CELL_OUTSIDE};
}

static void store(Store *s, Lvalue lvalue, const Datum *datum)
{
    Vm *vm = s->vm;
    if (!datum) {
        if (s->kind == OBJECT_ARGUMENT &&
            (lvalue.type->kind == DATA_OPAQUE || lvalue.type->kind == DATA_FUNCTION))
            lvalue_store(vm, lvalue, unknown_pointer(vm, lvalue.type));
        else if (s->kind == OBJECT_ARGUMENT && lvalue.type->kind == DATA_OMITTED &&
                 !vm->mode.is_spec)
            leave_unknown(vm, lvalue);
        return;
    }
    if (datum->kind == DATUM_RECORD)
        for (size_t i = 0; i < datum->parts.count; i++) {
            if (datum->parts.items[i] || datum->type->kind == DATA_RECORD)
                store(s, lvalue_member(vm, lvalue, i), datum->parts.items[i]);
        }
    else if (datum->type->kind == DATA_ARRAY)
        store_elements(s, lvalue.address, datum);
    else if (datum->kind == DATUM_SCALAR || datum->kind == DATUM_NULL)
        lvalue_store(vm, lvalue, datum_word(datum));
    else if (datum->kind == DATUM_BACK)
        lvalue_store(vm, lvalue, word_pointing(s->boxes.items[(size_t)datum->bits]));
    else if (datum->kind == DATUM_OPEN)
        lvalue_store(vm, lvalue,
                     datum->type->kind == DATA_FUNCTION ? unknown_pointer(vm, datum->type)
                                                        : word_pointing(vm_open_object(vm, false)));
    else
        lvalue_store(vm, lvalue, store_target(s, datum));
}

void scene_store(const Scene *scene, Data data)
{
    Store arguments = {.vm = scene->vm, .kind = OBJECT_ARGUMENT},
          value = {.vm = scene->vm, .kind = OBJECT_HEAP};
    for (size_t i = 0; i < data.count; i++)
        if (data.items[i])
            store(scene->subject->slots.items[i].role == SLOT_ARGUMENT ? &arguments : &value,
                  scene_slot(scene, i), data.items[i]);
}
