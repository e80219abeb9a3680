/* The executor's values, as series of numbers. */
#ifndef GAMUT_SAMPLE_EXECUTOR_SHAPES_H
#define GAMUT_SAMPLE_EXECUTOR_SHAPES_H

#include "executor/values/datum.h"
#include "sample/shape.h"

/* `width` is that of a bit-field, and otherwise 0. */
Datum *scalar_of(Arena *arena, const DataType *type, unsigned width, Wide number);

Shapes shapes_for_data(Arena *arena);

/* Counts the slots of `data` that are no arguments, and returns their size. */
size_t shapes_count_data(Shapes *shapes, const Subject *subject, Data data);

#endif
