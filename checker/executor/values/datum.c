#include "executor/values/datum.h"

#include <assert.h>

#include "base/random.h"
#include "executor/symbolic/operator.h"

Datum *datum_new(Arena *arena, DatumKind kind, const DataType *type)
{
    Datum *datum = NEW(arena, Datum);
    datum->kind = kind;
    datum->type = type;
    return datum;
}

static size_t datum_size(const Datum *datum)
{
    if (!datum)
        return 0;
    size_t size = datum->kind == DATUM_RECORD ? 0 : datum->parts.count;
    EACH(part, datum->parts)
        size += datum_size(*part);
    return size;
}

size_t data_size(Data data)
{
    size_t size = 0;
    EACH(datum, data)
        size += datum_size(*datum);
    return size;
}

uint64_t data_hash(Data data)
{
    uint64_t hash = data.count;
    EACH(datum, data) {
        hash = random_next(&hash) + (*datum ? (uint64_t)(*datum)->bits * 8 + (*datum)->kind : 0);
        hash = random_next(&hash) +
               (*datum ? (uint64_t)((*datum)->bits >> 60) + data_hash((*datum)->parts) : 0);
    }
    return hash;
}

void datum_scalars(Arena *arena, Datum *datum, Data *scalars)
{
    if (!datum)
        return;
    if (datum->kind == DATUM_SCALAR)
        PUSH(arena, *scalars, datum);
    EACH(part, datum->parts)
        datum_scalars(arena, *part, scalars);
}

Wide datum_integer(const Datum *scalar)
{
    assert(scalar->kind == DATUM_SCALAR && !scalar->expr);
    return scalar->type->is_signed ? bits_signed(scalar->bits, scalar->width) : (Wide)scalar->bits;
}
