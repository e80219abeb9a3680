#include "repair/adjust.h"

#include "repair/synthesis/clues.h"
#include "repair/synthesis/seeds.h"

enum { MOST_LOADS = 600, MOST_CHANGES = 4, MOST_DOUBTS = 8 };

static bool goes_on(const Adjuster *adjuster)
{
    return !adjuster->mender->is_done && adjuster->doubts > 0 && !budget_is_spent(&adjuster->loads);
}

static Answer fills_gap(const Version *base, const Version *patched)
{
    const Verdict *gap = check_spec(base->checker, base->spec);
    return version_produces(patched, gap->arguments, gap->value);
}

/* A whole work limit goes at once only to the first change that is known to give the missing value.
 */
static Proof judge(Adjuster *adjuster, Version *patched, Answer fills, Candidate candidate)
{
    bool is_likely = fills == ANSWER_YES && adjuster->mender->doubts == 0;
    candidate.diligence = is_likely ? DILIGENCE_FULL : DILIGENCE_BRIEF;
    Proof proof = mender_judge(adjuster->mender, patched, candidate);
    adjuster->doubts -= proof.is_in_doubt;
    return proof;
}

static void set_aside(Adjuster *adjuster, SourceFiles *list, SourceFile text, size_t changes)
{
    if (changes == 1)
        PUSH(adjuster->mender->arena, *list, file_copy(adjuster->mender->arena, text));
}

/* Whether the change is a step forward: it gives the value that `base` misses, and is seen neither
 * to add an unnamed one nor to lose one. `changes` counts it and those that `base` has. */
static bool try_change(Adjuster *adjuster, const Version *base, Version *patched, size_t changes)
{
    Symptom symptom = probe_change(&adjuster->probe, patched);
    if (symptom == SYMPTOM_EXCESS)
        set_aside(adjuster, &adjuster->excessive, version_text(patched), changes);
    Answer fills = symptom == SYMPTOM_NONE ? fills_gap(base, patched) : ANSWER_NO;
    if (fills == ANSWER_NO)
        return false;
    Proof proof = judge(adjuster, patched, fills, (Candidate){.holes = changes});
    if (proof.is_in_doubt && patched->diligence == DILIGENCE_BRIEF)
        set_aside(adjuster, &adjuster->undecided, version_text(patched), changes);
    const Verdict *next = proof.verdict;
    return next->status == STATUS_INCOMPLETE &&
           version_produces(base, next->arguments, next->value) == ANSWER_NO;
}

/* The first step forward among the changes, or a longer one in the same place. Its `spec` is NULL
 * if there is none, and it must be closed. */
static Version try_batch(Adjuster *adjuster, const Version *base, Changes batch, size_t changes)
{
    Version step = {0};
    size_t step_place = 0;
    EACH(change, batch) {
        if (!goes_on(adjuster) || !budget_spend(&adjuster->loads, 1))
            break;
        base->stats->terms++;
        Version patched = version_change(base, *change, DILIGENCE_BRIEF);
        if (patched.spec && try_change(adjuster, base, &patched, changes) &&
            (!step.spec || change->items[0].start == step_place)) {
            version_close(&step);
            step = patched;
            step_place = change->items[0].start;
        } else {
            version_close(&patched);
        }
    }
    return step;
}

/* A step forward is built on before the next batch of less likely changes is tried. */
static void try_changes(Adjuster *adjuster, const Version *base, Search *search, size_t changes)
{
    enum { BATCH = 24, MOST_FIRST = 240, MOST_LATER = 120, MOST_FOLLOWED = 2 };
    Clues clues = clues_of(search);
    Changes all = base->options->dialect->small_changes(base->unit, base->spec, &clues);
    size_t most = changes == 1 ? MOST_FIRST : MOST_LATER, followed = 0;
    for (size_t first = 0; first < all.count && first < most; first += BATCH) {
        Changes batch = {all.items + first, all.count - first < BATCH ? all.count - first : BATCH,
                         0};
        Version step = try_batch(adjuster, base, batch, changes);
        if (step.spec && goes_on(adjuster) && changes < MOST_CHANGES && followed++ < MOST_FOLLOWED)
            try_changes(adjuster, &step, search_from_gap(&step), changes + 1);
        version_close(&step);
    }
}

static void retry_undecided(Adjuster *adjuster)
{
    EACH(text, adjuster->undecided) {
        if (adjuster->mender->is_done || !mender_can_afford_proof(adjuster->mender))
            return;
        Version patched = version_load(adjuster->mender->original, *text, DILIGENCE_FULL);
        mender_judge(adjuster->mender, &patched,
                     (Candidate){.holes = 1, .diligence = DILIGENCE_FULL});
        version_close(&patched);
    }
}

Adjuster adjust_exactly(Mender *mender, Search *search)
{
    const Version *original = mender->original;
    Adjuster adjuster = {.mender = mender,
                         .probe = probe_new(original, seed_arguments(search)),
                         .loads = {MOST_LOADS},
                         .doubts = MOST_DOUBTS};
    if (original->options->withheld.count == 0)
        try_changes(&adjuster, original, search, 1);
    retry_undecided(&adjuster);
    return adjuster;
}

void adjust_loosely(Adjuster *adjuster)
{
    enum { MOST_PROOFS = 8 };
    const Mender *mender = adjuster->mender;
    int proofs = 0;
    EACH(text, adjuster->excessive) {
        if (mender->best.has_patch || adjuster->doubts <= 0 || proofs == MOST_PROOFS)
            return;
        Version patched = version_load(mender->original, *text, DILIGENCE_BRIEF);
        Answer fills = fills_gap(mender->original, &patched);
        if (fills != ANSWER_NO && !probe_overruns(&adjuster->probe, &patched)) {
            judge(adjuster, &patched, fills, (Candidate){.holes = 1});
            proofs++;
        }
        version_close(&patched);
    }
}
