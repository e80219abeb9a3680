/* Small sets of integers, in the order in which they came. */
#ifndef GAMUT_REPAIR_INTEGERS_H
#define GAMUT_REPAIR_INTEGERS_H

#include "base/vector.h"
#include "base/wide.h"

typedef VECTOR(Wide) Integers;

/* Adds the value unless it is there. */
void integers_add(Arena *arena, Integers *integers, Wide value);

#endif
