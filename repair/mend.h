/* The search for one generator's patch, best kind of patch first:
 *
 * 1. new code at its holes and discards;
 * 2. one small change, or a few;
 * 3. new branches anywhere;
 * 4. any of these that adds unnamed values too;
 * 5. a default generator.
 *
 * A generator that only the executor can read gets the second kind alone. Then the odds are tuned.
 */
#ifndef GAMUT_REPAIR_MEND_H
#define GAMUT_REPAIR_MEND_H

#include "repair/version.h"

typedef struct Mended {
    bool has_patch;
    Quality quality;
    size_t holes;      /* the places at which it puts new code */
    SourceFiles texts; /* the patched files, among others that are as they were */
    Shares shares;
    OddsList odds; /* with the patch */
    Place suspect;
    SpecNames assumed;
    const char *obstacle; /* if there is no patch: why not, as a clause */
} Mended;

/* Is told of each patch that is better than those before it. */
typedef struct Observer {
    void (*notify)(void *context, Mended best);
    void *context;
} Observer;

/* The generator has the gap, or else is rare, and the version has sites. The answer lives in
 * `arena`. */
Mended mend(Arena *arena, const Version *version, Gap gap, Observer observer);

/* The quality of a version that needs no more changes. It must be closed afterwards. */
Mended mend_nothing(Arena *arena, const Version *original, Version *patched);

#endif
