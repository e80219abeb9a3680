/* One spec comment can mean different things in two files, because their macros, types and
 * predicates may differ. A proof in one file serves another only if the meaning is the same. */
#ifndef GAMUT_ENGINE_MEANING_H
#define GAMUT_ENGINE_MEANING_H

#include "core/spec.h"

/* Words that stand for the spec, whatever else its unit holds: a digest of its clauses and their
 * predicates, and one of each field in its types. NULL if the spec is not lowered.
 *
 * A proof serves a file if it has each of that file's words. It may have more, because a file knows
 * only those members of a union that it uses. */
const char *spec_meaning(Arena *arena, const Spec *spec);

#endif
