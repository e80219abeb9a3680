/* The search for one generator's patch, best kind of patch first:
 *
 * 1. new code at its holes and discards;
 * 2. one small change, or a few;
 * 3. new branches anywhere;
 * 4. any of these that adds unnamed values too;
 * 5. a default generator.
 */
#ifndef GAMUT_REPAIR_MEND_H
#define GAMUT_REPAIR_MEND_H

#include "repair/version.h"

typedef struct Mended {
    bool has_patch;
    Quality quality;
    size_t holes;    /* the places at which it puts new code */
    SourceFile text; /* the file that defines the generator, patched */
    SpecNames assumed;
    const char *obstacle; /* if there is no patch: why not, as a clause */
} Mended;

/* The generator is incomplete, and the version has sites. The answer lives in `arena`. */
Mended mend(Arena *arena, const Version *version);

/* The quality of a version that needs no more changes. It must be closed afterwards. */
Mended mend_nothing(Arena *arena, const Version *original, Version *patched);

#endif
