#include "repair/mend.h"

#include "repair/adjust.h"
#include "repair/import.h"
#include "repair/synthesis/fallback.h"
#include "repair/synthesis/samples.h"
#include "repair/synthesis/synthesize.h"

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
                                     (Change){0}, DILIGENCE_FULL);
}

/* A value that the patched generator still misses joins the samples. The proof has no verdict. */
static Proof try_plan(Mender *mender, Search *search, const Plan *plan, Candidate candidate)
{
    Version patched = version_with(mender, plan);
    if (!patched.spec) {
        version_close(&patched);
        return (Proof){0};
    }
    candidate.holes = plan->fills.count;
    Proof proof = mender_judge(mender, &patched, candidate).proof;
    const Verdict *gap = proof.verdict;
    TermList arguments;
    if (gap->status == STATUS_INCOMPLETE &&
        version_arguments(mender->original, gap->arguments, &arguments))
        samples_add_run(search, arguments,
                        import_value(search->unit, gap->value, search->spec->value->type));
    proof.verdict = NULL;
    version_close(&patched);
    return proof;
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
    Proof proof = try_plan(mender, search, &plan, candidate);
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

Mended mend(Arena *arena, const Version *version, Observer observer)
{
    Mender mender = {.arena = arena, .original = version, .observer = observer};
    Search *search = search_from_gap(version);
    switch (version->options->strategy) {
    case STRATEGY_EXACT:
        mend_exactly(&mender, search);
        break;
    case STRATEGY_COMPLETE:
        try_fallback(&mender, search);
        break;
    case STRATEGY_SAFE:
        try_synthesis(&mender, search, LIBERTY_ANY_SITE);
        mender_obstruct(&mender, "no patch that the search found could be proved");
        break;
    }
    version->stats->terms += search->enumerated;
    return mender.best;
}

Mended mend_nothing(Arena *arena, const Version *original, Version *patched)
{
    Mender mender = {.arena = arena, .original = original};
    mender_judge(&mender, patched, (Candidate){.diligence = DILIGENCE_FULL});
    return mender.best;
}
