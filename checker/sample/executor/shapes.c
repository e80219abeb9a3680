#include "sample/executor/shapes.h"

#include <limits.h>
#include <string.h>

#include "base/text.h"

/* Where in a value a part stands: a slot or a member, or among the elements of one. */
typedef struct Position {
    const void *role;
    const char *name, *owner;
    bool is_element;
} Position;

Datum *scalar_of(Arena *arena, const DataType *type, unsigned width, Wide number)
{
    Datum *scalar = datum_new(arena, DATUM_SCALAR, type);
    scalar->width = width ? width : (unsigned)type->size * CHAR_BIT;
    size_t spare = sizeof scalar->bits * CHAR_BIT - scalar->width;
    scalar->bits = (UnsignedWide)number << spare >> spare;
    return scalar;
}

static const char *label(void *arena, const void *type, Wide number)
{
    if (((const DataType *)type)->is_bool)
        return number ? "true" : "false";
    return datum_literal(arena, scalar_of(arena, type, 0, number), false);
}

Shapes shapes_for_data(Arena *arena)
{
    return (Shapes){arena, label, .context = arena};
}

static double real_of(const Datum *scalar)
{
    float single;
    double real;
    memcpy(&single, &(uint32_t){(uint32_t)scalar->bits}, sizeof single);
    memcpy(&real, &(uint64_t){(uint64_t)scalar->bits}, sizeof real);
    return scalar->type->size == sizeof single ? single : real;
}

static void count_number(Shapes *shapes, Series *series, const Datum *scalar)
{
    if (scalar->type->size > sizeof(uint64_t))
        return;
    if (scalar->type->kind == DATA_INTEGER)
        shapes_count(shapes, series, datum_integer(scalar));
    else if (!shapes->is_naming)
        PUSH(shapes->arena, series->reals, real_of(scalar));
}

static void count_scalar(Shapes *shapes, Position at, const Datum *scalar)
{
    Series *series = shapes_series(shapes, at.role);
    if (!series->title)
        *series =
            (Series){SERIES_FIELD,
                     string_format(shapes->arena, "%s%s%s%s", at.is_element ? "elements of " : "",
                                   at.name, at.owner ? " of " : "", at.owner ? at.owner : ""),
                     .type = scalar->type};
    count_number(shapes, series, scalar);
}

static void count_pointer(Shapes *shapes, const Datum *pointer)
{
    static const char *choices[] = {"NULL", "non-NULL"};
    const DataType *target = pointer->type->element;
    Series *series = shapes_series(shapes, target ? target : pointer->type);
    if (!series->title)
        *series = (Series){SERIES_CHOICE, pointer->type->name, .choices = {choices, 2, 2}};
    shapes_count(shapes, series, pointer->kind != DATUM_NULL);
}

static void count_part(Shapes *shapes, Position at, const Datum *part)
{
    if (!part)
        return;
    if (part->kind == DATUM_SCALAR)
        count_scalar(shapes, at, part);
    else if (part->kind != DATUM_RECORD && part->kind != DATUM_LIST)
        count_pointer(shapes, part);
    at.is_element |= part->kind == DATUM_LIST;
    size_t terminator = part->kind == DATUM_LIST && part->type->extent.is_string;
    for (size_t i = 0; i + terminator < part->parts.count; i++) {
        const DataMember *member =
            part->kind == DATUM_RECORD ? &part->type->members.items[i] : NULL;
        count_part(shapes, member ? (Position){member, member->name, part->type->name, false} : at,
                   part->parts.items[i]);
    }
}

size_t shapes_count_data(Shapes *shapes, const Subject *subject, Data data)
{
    size_t size = 0, count = 0;
    for (size_t i = 0; i < data.count; i++)
        count += data.items[i] && subject->slots.items[i].role != SLOT_ARGUMENT;
    Series *whole = shapes_series(shapes, shapes);
    whole->title = "size";
    for (size_t i = 0; i < data.count; i++) {
        const Slot *slot = &subject->slots.items[i];
        Datum *part = slot->role == SLOT_ARGUMENT ? NULL : data.items[i];
        part = part && slot->is_object && part->kind == DATUM_BOX ? part->parts.items[0] : part;
        if (part && part->kind == DATUM_SCALAR && count == 1) {
            whole->title = "value";
            whole->type = part->type;
            count_number(shapes, whole, part);
            return 0;
        }
        count_part(shapes, (Position){slot, .name = slot->name}, part);
        size += data_size((Data){&part, 1, 1});
    }
    shapes_count(shapes, whole, (Wide)size);
    return size;
}
