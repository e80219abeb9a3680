/* The arguments that clang is given for a file. They suit libclang and the clang driver alike.
 *
 * A flag that can change what the source means is followed or refused. No other passes, so no flag
 * of the build can load a plugin, run a program or write a file.
 */
#ifndef GAMUT_C_READ_FLAGS_H
#define GAMUT_C_READ_FLAGS_H

#include "core/unit.h"

/* Arguments that are added only if the user's own text has one of the words. `-O2` sets a macro
 * that also makes the C library put inline code in the place of functions that Gamut knows. */
typedef struct Latent {
    const char *words, *arguments; /* each separated by spaces */
} Latent;

typedef struct Flags {
    Strings arguments;
    Strings processor;   /* -march and the like, which clang may not know; they only set macros */
    Strings directories; /* in which the arguments have headers sought */
    SourceFiles headers; /* that the arguments need and the disk may lack */
    VECTOR(Latent) latent;
    const char *refusal; /* why the file cannot be read with the build's flags, or NULL */
    const char *charset; /* a flag that clang can follow only for literals in ASCII, or NULL */

    /* What the syntax tree does not show. */
    bool signed_overflow_wraps;
    bool merges_tentative_definitions; /* so `int x;` may be another file's `int x = 1;` */
    bool zeroes_locals;                /* that have no initializer */
    bool fills_locals;                 /* likewise, with a pattern that differs between compilers */
    bool has_loose_floats;             /* their arithmetic need not be IEEE's */
} Flags;

Flags flags_filter(Arena *arena, const Request *request);

#endif
