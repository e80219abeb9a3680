/* A source that also takes a bound, or gives a float, as two functions:
 *
 *     unsigned below(unsigned n) { state = state * A + C; return (state >> 16) % n; }
 *
 *     step:   state = state * A + C; return state >> 16;
 *     rest:   return drawn % n;
 */
#ifndef GAMUT_EXECUTOR_SPLIT_H
#define GAMUT_EXECUTOR_SPLIT_H

#include "executor/ir/code.h"

typedef struct Split {
    uint64_t integers; /* bit i is set if parameter i is no pointer */
    Code *step;        /* its result does not depend on the integer parameters */
    Code *rest;        /* touches no memory, and finds that result in its register `registers` */
} Split;

/* Both codes are NULL if there is no one place
 * where a word from memory first meets those parameters, or becomes a float. */
Split code_split(Arena *arena, Code *code, uint64_t integers);

#endif
