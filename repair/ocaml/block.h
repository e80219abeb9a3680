/* New code as lines, before they have a place in the file. */
#ifndef GAMUT_REPAIR_OCAML_BLOCK_H
#define GAMUT_REPAIR_OCAML_BLOCK_H

#include "repair/ocaml/express.h"

typedef struct MlLine {
    unsigned depth; /* in steps of indentation, from that of the first line */
    const char *text;
} MlLine;

typedef struct MlBlock {
    VECTOR(MlLine) lines;
    MlLevel level;
    bool is_conditional; /* it starts with `if`, and so can follow an `else` on its line */
    bool is_unfinished;  /* it ends with `else`, and the old code is to follow */
} MlBlock;

/* The branches, and then `old` in case none is taken. If that is NULL, the block is unfinished. */
MlBlock ml_block(MlWriter *writer, Branches branches, const char *old);

/* The lines, with `separator` and then `step` for each level of depth between each two. */
const char *ml_block_text(Arena *arena, MlBlock block, const char *separator, const char *step);

#endif
