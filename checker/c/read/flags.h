/* The arguments that clang is given for a file.
 *
 * Only the flags on an allowlist pass: those that change what the source means. So no flag of the
 * build can load a plugin, run a program or write a file.
 */
#ifndef GAMUT_C_READ_FLAGS_H
#define GAMUT_C_READ_FLAGS_H

#include "core/unit.h"

typedef struct Flags {
    Strings arguments;
    Strings processor;   /* -march and the like, which clang may not know; they only set macros */
    Strings directories; /* in which the arguments have headers sought */
    SourceFiles headers; /* that the arguments need and the disk may lack */
    const char *refusal; /* why the file cannot be read with the build's flags, or NULL */
    bool signed_overflow_wraps;
} Flags;

Flags flags_filter(Arena *arena, const Request *request);

#endif
