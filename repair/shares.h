/* How often a patched generator gives what was missing, and how often what it gave before. */
#ifndef GAMUT_REPAIR_SHARES_H
#define GAMUT_REPAIR_SHARES_H

#include "repair/version.h"

/* From seeded runs at the arguments of a value that the original misses. The answer lives in
 * `arena`. */
Shares shares_of(Arena *arena, const Version *original, const Version *patched, Example missing);

Starved shares_starve(Shares shares);

/* Whether there are enough runs to tell that nothing starves. */
bool shares_are_sound(Shares shares);

#endif
