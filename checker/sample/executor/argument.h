/* The values that --arg takes for C, read by the type that they must have:
 *
 *     value = integer | 'c' | real | ENUMERATOR | true | false | NULL
 *           | "text" | [value, ...] | {value, ...}
 *
 * Braces hold a struct's members in order. A pointer that is not NULL is written as its target. */
#ifndef GAMUT_SAMPLE_EXECUTOR_ARGUMENT_H
#define GAMUT_SAMPLE_EXECUTOR_ARGUMENT_H

#include "executor/values/datum.h"

/* The value, or else NULL with `*expected` set to what should have stood in the text. */
Datum *argument_read(Arena *arena, const DataType *type, const char *text, const char **expected);

#endif
