/* One spelling for each compiler flag. This needs no libclang. */
#ifndef GAMUT_C_READ_SPELLINGS_H
#define GAMUT_C_READ_SPELLINGS_H

#include "base/text.h"

/* The flags in their short spellings, and with those that are handed on to the preprocessor or to
 * clang itself set free: `--define-macro=A` and `-Wp,-DA` are `-DA`. */
Strings plain_flags(Arena *arena, Strings flags);

#endif
