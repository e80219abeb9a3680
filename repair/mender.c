#include "repair/mender.h"

#include "base/text.h"
#include "c/read/lexer.h"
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
    double unnamed = new.shares.unnamed_values, known = old.shares.unnamed_values;
    bool is_junk_telling = new.quality == QUALITY_APPROXIMATE || unnamed == 0 || known == 0;
    if (new.shares.runs && old.shares.runs &&unnamed != known &&is_junk_telling)
        return unnamed < known;
    return shares_starve(old.shares) != STARVED_NONE && shares_are_sound(new.shares);
}

static Mended patch_of(const Mender *mender, const Version *patched, Proof proof)
{
    return (Mended){.has_patch = true,
                    .quality = proof.quality,
                    .texts = files_copy(mender->arena, version_texts(patched)),
                    .assumed = names_of(mender, proof.assumed)};
}

Mended mender_vet(Mender *mender, Version *patched)
{
    Proof proof = prove_patch(mender->original, patched);
    return proof.holds && runs_harm(mender->original, patched) == HARM_NONE
               ? patch_of(mender, patched, proof)
               : (Mended){0};
}

void mender_keep(Mender *mender, Mended mended)
{
    mended.suspect = mender->best.suspect;
    mender->best = mended;
    if (mender->observer.notify)
        mender->observer.notify(mender->observer.context, mended);
}

void mender_suspect(Mender *mender, Proposal proposal)
{
    const SourceFile *file = unit_input(mender->original->unit, proposal.file);
    Edit edit = proposal.change.items[proposal.change.count - 1];
    Place start = {string_copy(mender->arena, file->path), 1, 1, 0, 0};
    if (!mender->best.suspect.line)
        mender->best.suspect = place_within(start, file->bytes, edit.start, edit.end - edit.start);
}

/* The baselines that the other strategies make are kept as they are. */
static Harm harm_of(const Mender *mender, const Version *patched)
{
    Harm harm = patched->options->strategy == STRATEGY_EXACT ? runs_harm(mender->original, patched)
                                                             : HARM_NONE;
    if (harm != HARM_NONE)
        version_trace(patched, (Proposal){0}, "it does harm");
    return harm;
}

/* The one step that every proved patch goes through before it is kept. */
static void screen(Mender *mender, const Version *patched, Mended mended, Judgement *judgement)
{
    if (!patched->is_run && (judgement->harm = harm_of(mender, patched)) != HARM_NONE) {
        mender_obstruct(mender, "the patches that close the gap make some runs fail, leak or go on "
                                "for ever");
        return;
    }
    mended.shares = shares_of(mender->arena, mender->original, patched, mender->missing);
    judgement->starved = shares_starve(mended.shares);
    if (is_better(mended, mender->best))
        mender_keep(mender, mended);
}

/* Evidence from other values says nothing of the one that was missing. */
static Proof prove_gap_closed(const Mender *mender, Version *patched)
{
    Proof proof = prove_patch(mender->original, patched);
    if (proof.holds && proof.quality == QUALITY_TESTED &&
        !version_surely_produces(patched, mender->missing))
        return (Proof){.is_in_doubt = true, .gap.status = STATUS_UNKNOWN};
    return proof;
}

/* The executor's verdict takes longer than its search for harm, which then comes first. */
Judgement mender_judge(Mender *mender, Version *patched, Candidate candidate)
{
    Judgement judgement = {.harm = patched->is_run ? harm_of(mender, patched) : HARM_NONE};
    if (judgement.harm != HARM_NONE)
        return judgement;
    patched->diligence = mender_can_afford_proof(mender) ? candidate.diligence : DILIGENCE_BRIEF;
    Proof proof = judgement.proof = prove_gap_closed(mender, patched);
    bool is_final = patched->diligence == DILIGENCE_FULL;
    mender->doubts += is_final && proof.is_in_doubt;
    if (proof.is_in_doubt && !proof.holds && is_final)
        mender_obstruct(
            mender,
            "a likely patch was neither proved nor refuted, and a larger --budget may help");
    Quality quality = proof.quality > candidate.limit ? proof.quality : candidate.limit;
    version_trace(patched, (Proposal){0}, "the patched generator is %s",
                  proof.holds ? quality_name(quality) : status_name(proof.gap.status));
    if (!proof.holds)
        return judgement;
    Mended mended = patch_of(mender, patched, proof);
    mended.quality = quality;
    mended.holes = candidate.holes;
    if (!mender->best.has_patch || quality <= mender->best.quality)
        screen(mender, patched, mended, &judgement);

    /* A patch that is complete and is not seen to add too much is most likely the right one. */
    bool is_best_possible = quality == QUALITY_EXACT || patched->is_run;
    mender->is_done |=
        judgement.harm == HARM_NONE && (is_best_possible || (proof.is_in_doubt && is_final));
    return judgement;
}
