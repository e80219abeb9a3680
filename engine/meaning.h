/* One spec comment can mean different things in two files, because their macros, types and
 * predicates may differ. A proof in one file serves another only if the meaning is the same. */
#ifndef GAMUT_ENGINE_MEANING_H
#define GAMUT_ENGINE_MEANING_H

#include "core/spec.h"

/* A digest of the spec's clauses and of all that they reach, whatever else its unit holds. NULL if
 * the spec is not lowered. */
const char *spec_meaning(Arena *arena, const Spec *spec);

#endif
