/* Judging a patched version. This is the only place that gives a patch its quality.
 *
 * - QUALITY_TESTED rests on the executor's evidence, and every other quality but QUALITY_SAFE on a
 * `complete` verdict on the patched text, and on each other generator that the patch can affect
 * keeping its own.
 * - QUALITY_EXACT rests also on a proof that each value produced is named, or was produced before.
 */
#ifndef GAMUT_REPAIR_PROOF_H
#define GAMUT_REPAIR_PROOF_H

#include "repair/version.h"

typedef struct Proof {
    bool holds;
    Quality quality;
    bool is_in_doubt; /* a claim was neither proved nor refuted */
    Gap gap;          /* of the generator; it lives in the patched version */
    Specs assumed;    /* likewise */
} Proof;

/* Changes the specs of `patched`, which serves for nothing more afterwards. */
Proof prove_patch(const Version *original, Version *patched);

#endif
