/* What the stages of one generator's repair share: the best patch so far, and the work that is
 * left for proofs. */
#ifndef GAMUT_REPAIR_MENDER_H
#define GAMUT_REPAIR_MENDER_H

#include "repair/mend.h"
#include "repair/proof.h"
#include "repair/runs.h"

typedef struct Mender {
    Arena *arena;
    const Version *original;
    Example missing; /* a value that the original lacks, unless only its odds are wrong */
    Observer observer;
    Mended best;
    int doubts;   /* how many proofs have used up a whole work limit */
    bool is_done; /* no better patch is likely */
} Mender;

/* What a patch is, apart from its text. */
typedef struct Candidate {
    Quality limit; /* its quality is at best this */
    size_t holes;
    Diligence diligence; /* of its proof */
} Candidate;

typedef struct Judgement {
    Proof proof;
    Harm harm;       /* that a proved patch adds; then it is not kept */
    Starved starved; /* by a proved patch; then one that starves nothing beats it */
} Judgement;

/* Proves and screens the version, and keeps it if it beats the best so far. After a few doubts,
 * every proof is brief. */
Judgement mender_judge(Mender *mender, Version *patched, Candidate candidate);

/* The version as a patch, if it is proved and does no harm. It is not kept, and has no shares. */
Mended mender_vet(Mender *mender, Version *patched);

void mender_keep(Mender *mender, Mended mended);

/* Notes that a change gives the missing value. The first such is where the fault most likely is. */
void mender_suspect(Mender *mender, Proposal proposal);

bool mender_can_afford_proof(const Mender *mender);

/* Says why there is no patch, unless an earlier stage has. */
void mender_obstruct(Mender *mender, const char *obstacle);

#endif
