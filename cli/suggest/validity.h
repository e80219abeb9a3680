/* What the project says of a value elsewhere: in validity functions and in assertions. */
#ifndef GAMUT_SUGGEST_VALIDITY_H
#define GAMUT_SUGGEST_VALIDITY_H

#include "suggest/value.h"

typedef struct Validity {
    Conditions conditions;
    const char *witness; /* the function that says so */
    bool *bounds_part; /* by part: the conditions limit it on both sides, so its range is theirs */
    bool takes_size;   /* the function is given the generator's own size */
} Validity;

Validity validity_of(Arena *arena, FileSurveys *surveys, const Sketch *sketch, const Value *value);

/* The function's own assertions about its numbers. */
Strings assertions_on_arguments(Arena *arena, CXCursor function);

#endif
