/* Bringing clang as near to the user's compiler as one file needs. */
#ifndef GAMUT_C_READ_TOOLCHAIN_H
#define GAMUT_C_READ_TOOLCHAIN_H

#include "c/read/parse.h"

/* The folder of the headers that come with the libclang in use, such as <stddef.h>, or NULL. */
const char *toolchain_resources(Arena *arena);

/* Changes the parse's flags in the light of its latest run: it wakes the latent arguments that the
 * text asks for, and lends a header that only GCC has. True if the parse should run again. */
bool toolchain_adapt(Parse *parse);

/* Why clang cannot read the text as the flags ask, or a remark with no message. */
Remark toolchain_refusal(const Parse *parse);

#endif
