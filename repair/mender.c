#include "repair/mender.h"

#include "base/text.h"
#include "repair/shares.h"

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

static bool is_better(Mended new, Mended old)
{
    if (!old.has_patch || new.quality != old.quality)
        return !old.has_patch || new.quality < old.quality;
    if (new.quality == QUALITY_APPROXIMATE &&new.shares.runs &&
        old.shares.runs &&new.shares.unnamed_values != old.shares.unnamed_values)
        return new.shares.unnamed_values < old.shares.unnamed_values;
    return shares_starve(old.shares) != STARVED_NONE && shares_starve(new.shares) == STARVED_NONE;
}

/* The one step that every proved patch goes through before it is kept. */
static void screen(Mender *mender, const Version *patched, Mended mended, Judgement *judgement)
{
    mended.shares = shares_of(mender->arena, mender->original, patched);
    judgement->starved = shares_starve(mended.shares);
    if (!is_better(mended, mender->best))
        return;
    mended.texts = files_copy(mender->arena, version_texts(patched));
    mended.assumed = names_of(mender, judgement->proof.verdict->assumed);
    mender->best = mended;
    if (mender->observer.notify)
        mender->observer.notify(mender->observer.context, mended);
}

Judgement mender_judge(Mender *mender, Version *patched, Candidate candidate)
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
    Judgement judgement = {.proof = proof};
    if (!proof.holds)
        return judgement;
    if (!mender->best.has_patch || quality <= mender->best.quality)
        screen(mender, patched,
               (Mended){.has_patch = true, .quality = quality, .holes = candidate.holes},
               &judgement);

    /* A patch that is complete and is not seen to add too much is most likely the right one. */
    mender->is_done |= judgement.harm == HARM_NONE &&
                       (quality == QUALITY_EXACT || (proof.is_in_doubt && is_final));
    return judgement;
}
