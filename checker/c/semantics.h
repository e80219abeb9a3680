/* What a file's compiler flags change in its meaning, and its syntax tree does not show. */
#ifndef GAMUT_C_SEMANTICS_H
#define GAMUT_C_SEMANTICS_H

#include <stdbool.h>

typedef struct Semantics {
    bool signed_overflow_wraps;
    bool zeroes_locals;    /* that have no initializer */
    bool fills_locals;     /* likewise, with a pattern that differs between compilers */
    bool has_loose_floats; /* their arithmetic need not be IEEE's */
} Semantics;

#endif
