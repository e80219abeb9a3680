/* Running clang to get a file's LLVM IR, unoptimised and with a trap before undefined behaviour. */
#ifndef GAMUT_EXECUTOR_COMPILE_H
#define GAMUT_EXECUTOR_COMPILE_H

#include <sys/types.h>

#include "base/place.h"
#include "base/text.h"

typedef struct Translation {
    const char *path;    /* absolute; NULL for `text` */
    const char *text;    /* of a file that is nowhere on disk */
    Strings arguments;   /* none of which writes a file or runs a program */
    SourceFiles unsaved; /* read in place of the files on disk */
    bool wraps_signed;   /* -fwrapv */
    const char *failure; /* why the file is known not to compile, or NULL */
} Translation;

typedef struct Compilation {
    pid_t child; /* 0 once it has ended */
    int output, errors;

    /* Set by compilation_finish. */
    SourceFile bitcode;
    const char *failure;
} Compilation;

/* Clang runs beside the caller. It is stopped if the arena is freed first. */
Compilation *compilation_start(Arena *arena, const Translation *translation);
void compilation_finish(Arena *arena, Compilation *compilation);

#endif
