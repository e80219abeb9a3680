/* Numbers and sets of them, as they would stand in a spec. */
#ifndef GAMUT_SUGGEST_PHRASE_H
#define GAMUT_SUGGEST_PHRASE_H

#include "suggest/value.h"

typedef VECTOR(NamedConstant) NamedConstants;

/* Those of an enum's declaration, or none for any other cursor. */
NamedConstants named_enumerators(Arena *arena, CXCursor declaration);
CXCursor part_enum(const Part *part);

const char *phrase_constant(Arena *arena, const Part *part, Wide value);

/* That the part is among the spread's values, or NULL if that says nothing. It has no `||` outside
 * parentheses. */
const char *phrase_spread(Arena *arena, const Sketch *sketch, const Part *part, Spread spread);

/* That the sum is not negative: `low <= high`. */
const char *phrase_need(Arena *arena, Affine sum);

#endif
