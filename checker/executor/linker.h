/* Where the executor gets the files of the program that it runs. */
#ifndef GAMUT_EXECUTOR_LINKER_H
#define GAMUT_EXECUTOR_LINKER_H

#include "executor/ir/compile.h"

typedef struct Linker {
    Translation checked; /* with the functions that subject.h describes at its end */
    void *context;

    /* The paths of the other files that may define a name, or with `wants_uses` may use it. */
    Strings (*find)(void *context, const char *name, bool wants_uses);
    Translation (*translation)(void *context, const char *path);
} Linker;

#endif
