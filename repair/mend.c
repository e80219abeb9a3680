#include "repair/mend.h"

#include "repair/adjust.h"
#include "repair/synthesis/fallback.h"
#include "repair/synthesis/samples.h"
#include "repair/synthesis/synthesize.h"
#include "repair/tune.h"

/* The version with the plan written into it. Its `spec` is NULL if there is none to judge. */
static Version version_with(Mender *mender, const Plan *plan)
{
    const Version *base = mender->original;
    Change change = {0};
    const char *obstacle =
        base->options->dialect->write_plan(base->unit, base->spec, plan, &change);
    if (obstacle)
        mender_obstruct(mender, obstacle);
    return obstacle ? (Version){0}
                    : version_change(base, (Proposal){base->spec->place.file, change, 0},
                                     DILIGENCE_FULL);
}

/* A value that the patched generator still misses joins the samples. The judgement has no gap. */
static Judgement try_plan(Mender *mender, Search *search, const Plan *plan, Candidate candidate)
{
    Version patched = version_with(mender, plan);
    candidate.holes = plan->fills.count;
    Judgement judgement = patched.spec ? mender_judge(mender, &patched, candidate) : (Judgement){0};
    Gap gap = judgement.proof.gap;
    Example missing;
    if (patched.spec && gap.status == STATUS_INCOMPLETE &&
        version_import(mender->original, gap.missing, &missing))
        samples_add_run(search, missing.arguments, missing.value);
    judgement.proof.gap.missing = (Example){0};
    version_close(&patched);
    return judgement;
}

static bool has_branch_at_return(const Plan *plan)
{
    EACH(fill, plan->fills)
        if (fill->site->kind == SITE_RETURN)
            return true;
    return false;
}

/* One search and the proof of its plan. Returns whether more patience may do better. */
static bool search_once(Mender *mender, Search *search, Liberty liberty)
{
    Plan plan;
    search->has_given_up = false;
    if (!synthesize(search, liberty, &plan))
        return search->has_given_up && search->patience == 0;
    bool is_hasty = search->has_given_up && search->patience < MOST_PATIENCE;
    Candidate candidate = {.diligence = is_hasty ? DILIGENCE_BRIEF : DILIGENCE_FULL};
    Judgement judgement = try_plan(mender, search, &plan, candidate);
    if (judgement.harm == HARM_FAULT && has_branch_at_return(&plan)) {
        search->avoids_returns = true;
        return search_once(mender, search, liberty);
    }
    Proof proof = judgement.proof;
    bool is_as_hoped = proof.holds && (liberty == LIBERTY_EXCESS || proof.quality == QUALITY_SAFE);
    return is_hasty && !is_as_hoped;
}

/* The search takes a question that the solver does not settle quickly to have no answer. A plan
 * that rests on such a guess gets a brief proof; if that fails, the search goes again and waits
 * longer. */
static void try_synthesis(Mender *mender, Search *search, Liberty liberty)
{
    search->patience = 0;
    while (!mender->is_done && search_once(mender, search, liberty))
        search->patience++;
}

static void try_fallback(Mender *mender, Search *search)
{
    search->patience = 1;
    for (int at_entry = 0; at_entry < 2 && !mender->best.has_patch; at_entry++) {
        Plan plan;
        if (fallback_plan(search, at_entry, &plan))
            try_plan(mender, search, &plan, (Candidate){.limit = QUALITY_FALLBACK});
    }
    mender_obstruct(mender, fallback_obstacle(search));
}

static void mend_exactly(Mender *mender, Search *search)
{
    try_synthesis(mender, search, LIBERTY_OPEN_SITES);
    if (mender->is_done)
        return;
    Adjuster adjuster = adjust_exactly(mender, search);
    try_synthesis(mender, search, LIBERTY_ANY_SITE);
    adjust_loosely(&adjuster);
    if (!mender->best.has_patch)
        try_synthesis(mender, search, LIBERTY_EXCESS);
    try_fallback(mender, search);
}

static void close_gap(Mender *mender)
{
    const Version *version = mender->original;
    if (version->is_run) {
        adjust_exactly(mender, NULL);
        mender_obstruct(mender, "no small change closes the gap, and only those are tried on code "
                                "that the prover cannot decide");
        return;
    }
    Search *search = search_from_gap(version);
    switch (version->options->strategy) {
    case STRATEGY_EXACT:
        mend_exactly(mender, search);
        break;
    case STRATEGY_COMPLETE:
        try_fallback(mender, search);
        break;
    case STRATEGY_SAFE:
        try_synthesis(mender, search, LIBERTY_ANY_SITE);
        mender_obstruct(mender, "no patch that the search found could be proved");
        break;
    }
    version->stats->terms += search->enumerated;
}

Mended mend(Arena *arena, const Version *version, Gap gap, Observer observer)
{
    Mender mender = {arena, version, gap.missing, observer, .best = {0}};
    bool has_gap = gap.status == STATUS_INCOMPLETE;
    if (has_gap)
        close_gap(&mender);
    if ((mender.best.has_patch || !has_gap) && runs_have_rates(version) &&
        version->options->strategy == STRATEGY_EXACT)
        tune(&mender);
    mender_obstruct(&mender, "only the default strategy tunes odds");
    return mender.best;
}

Mended mend_nothing(Arena *arena, const Version *original, Version *patched)
{
    return mender_vet(&(Mender){.arena = arena, .original = original}, patched);
}
