/* Tells whether a header's generator is the same in two files that include it. */
#ifndef GAMUT_C_READ_IDENTITY_H
#define GAMUT_C_READ_IDENTITY_H

#include "core/unit.h"

/* The text of all that a spec reaches, with its macros expanded. Two specs with the same text have
 * the same verdict. NULL if the verdict may depend on more: on a variable that other code can
 * change, or on a function whose body is in another file. */
const char *c_spec_identity(Arena *arena, const Unit *unit, const Spec *spec);

#endif
