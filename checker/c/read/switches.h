/* The compiler flags that come in groups, of which the last one counts: `-O2 -O0` is `-O0`. */
#ifndef GAMUT_C_READ_SWITCHES_H
#define GAMUT_C_READ_SWITCHES_H

#include "c/read/flags.h"

/* Adds what the switches among `words`, which are plain flags, come to. */
void switches_apply(Arena *arena, Strings words, Flags *flags);

#endif
