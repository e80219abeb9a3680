/* The core language written out, for tests and for terms that the user's language cannot say. */
#ifndef GAMUT_CORE_NOTATION_H
#define GAMUT_CORE_NOTATION_H

#include "core/function.h"

/* A large term is cut short with "...". */
const char *term_notation(Arena *arena, const Term *term);

#endif
