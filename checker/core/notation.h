/* The core language written out, for tests and for terms that the user's language cannot say. */
#ifndef GAMUT_CORE_NOTATION_H
#define GAMUT_CORE_NOTATION_H

#include "base/map.h"
#include "core/function.h"

/* A large term is cut short with "...". */
const char *term_notation(Arena *arena, const Term *term);
/* The same, where each subterm that is a key of `names` is written as the string under it. */
const char *term_notation_with(Arena *arena, const Term *term, const Map *names);

#endif
