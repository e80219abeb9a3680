#include "repair/mender.h"

#include "base/text.h"

static SpecNames names_of(const Mender *mender, Specs specs)
{
    const RepairOptions *options = mender->original->options;
    SpecNames names = {0};
    for (size_t i = 0; options->name_spec && i < specs.count; i++) {
        SpecName name = options->name_spec(mender->arena, specs.items[i]);
        name.name = string_copy(mender->arena, name.name);
        PUSH(mender->arena, names, name);
    }
    return names;
}

void mender_obstruct(Mender *mender, const char *obstacle)
{
    if (!mender->best.obstacle)
        mender->best.obstacle = string_copy(mender->arena, obstacle);
}

bool mender_can_afford_proof(const Mender *mender)
{
    enum { MOST_DOUBTS = 3 };
    return mender->doubts < MOST_DOUBTS;
}

Proof mender_judge(Mender *mender, Version *patched, Candidate candidate)
{
    patched->diligence = mender_can_afford_proof(mender) ? candidate.diligence : DILIGENCE_BRIEF;
    Proof proof = prove_patch(mender->original, patched);
    bool is_final = patched->diligence == DILIGENCE_FULL;
    mender->doubts += is_final && proof.is_in_doubt;
    if (proof.is_in_doubt && !proof.holds && is_final)
        mender_obstruct(
            mender,
            "a likely patch was neither proved nor refuted, and a larger --budget may help");
    Quality quality = proof.quality > candidate.limit ? proof.quality : candidate.limit;
    if (proof.holds && (!mender->best.has_patch || quality < mender->best.quality))
        mender->best = (Mended){.has_patch = true,
                                .quality = quality,
                                .holes = candidate.holes,
                                .text = file_copy(mender->arena, version_text(patched)),
                                .assumed = names_of(mender, proof.verdict->assumed)};
    /* A patch that is complete and is not seen to add too much is most likely the right one. */
    mender->is_done |= proof.holds && (quality == QUALITY_EXACT || (proof.is_in_doubt && is_final));
    return proof;
}
