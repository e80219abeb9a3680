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
    SourceFile text = version_text(base);
    const char *obstacle =
        base->options->dialect->write_plan(base->unit, base->spec, plan, &change);
    if (obstacle)
        mender_obstruct(mender, obstacle);
    return !obstacle && change_apply(base->unit->arena, change, &text)
               ? version_load(base, text, DILIGENCE_FULL)
               : (Version){0};
}

/* Whether the proof shows that the plan rests on a wrong guess. A value that it still misses joins
 * the samples. */
static bool try_plan(Mender *mender, Search *search, const Plan *plan, Quality limit)
{
    Version patched = version_with(mender, plan);
    bool is_refuted = false;
    if (patched.spec) {
        Proof proof =
            mender_judge(mender, &patched, (Candidate){limit, plan->fills.count, DILIGENCE_FULL});
        is_refuted = !proof.is_in_doubt && (!proof.holds || proof.quality == QUALITY_APPROXIMATE);
        TermList arguments;
        const Verdict *gap = proof.verdict;
        if (gap->status == STATUS_INCOMPLETE &&
            version_arguments(mender->original, gap->arguments, &arguments))
            samples_add_run(search, arguments,
                            import_value(search->unit, gap->value, search->spec->value->type));
    }
    version_close(&patched);
    return is_refuted;
}

/* The search takes a question that the solver does not settle quickly to have no answer. Where the
 * proof shows otherwise, it goes again and waits longer. */
static void try_synthesis(Mender *mender, Search *search, Liberty liberty)
{
    Quality limit = liberty == LIBERTY_EXCESS ? QUALITY_APPROXIMATE : QUALITY_EXACT;
    bool is_refuted = true;
    for (search->patience = 0; search->patience <= MOST_PATIENCE && is_refuted && !mender->is_done;
         search->patience++) {
        Plan plan;
        search->has_given_up = false;
        is_refuted =
            !synthesize(search, liberty, &plan) || try_plan(mender, search, &plan, QUALITY_EXACT);
        is_refuted &=
            search->has_given_up && !(mender->best.has_patch && mender->best.quality <= limit);
    }
}

static void try_fallback(Mender *mender, Search *search)
{
    search->patience = 1;
    for (int at_entry = 0; at_entry < 2 && !mender->best.has_patch; at_entry++) {
        Plan plan;
        if (fallback_plan(search, at_entry, &plan))
            try_plan(mender, search, &plan, QUALITY_FALLBACK);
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

Mended mend(Arena *arena, const Version *version)
{
    Mender mender = {.arena = arena, .original = version};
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
