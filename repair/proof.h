/* Judging a patched version. This is the only place that gives a patch its quality.
 *
 * - Every quality but QUALITY_SAFE rests on a `complete` verdict on the patched text, and on each
 *   other generator that the patch can affect keeping its own.
 * - QUALITY_EXACT rests also on a proof that each value produced is named, or was produced before.
 */
#ifndef GAMUT_REPAIR_PROOF_H
#define GAMUT_REPAIR_PROOF_H

#include "repair/version.h"

typedef struct Proof {
    bool holds;
    Quality quality;
    bool is_in_doubt;       /* a claim was neither proved nor refuted */
    const Verdict *verdict; /* on the generator; it lives in the patched version */
} Proof;

/* Changes the specs of `patched`, which serves for nothing more afterwards. */
Proof prove_patch(const Version *original, Version *patched);

#endif
