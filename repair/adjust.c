#include "repair/adjust.h"

#include "repair/synthesis/clues.h"
#include "repair/synthesis/seeds.h"

enum { MOST_LOADS = 600, MOST_CHANGES = 4, MOST_FULL_DOUBTS = 2, MOST_BRIEF_DOUBTS = 6 };

static bool goes_on(const Adjuster *adjuster)
{
    return !adjuster->mender->is_done && adjuster->brief_doubts > 0 &&
           !budget_is_spent(&adjuster->loads);
}

static Answer fills_gap(const Version *base, const Version *patched)
{
    const Verdict *gap = check_spec(base->checker, base->spec);
    return version_produces(patched, gap->arguments, gap->value);
}

/* Only a change that is known to give the missing value is worth a whole work limit at once. */
static Proof judge(Adjuster *adjuster, Version *patched, Answer fills, Candidate candidate)
{
    bool is_full = fills == ANSWER_YES && adjuster->full_doubts > 0;
    candidate.diligence = is_full ? DILIGENCE_FULL : DILIGENCE_BRIEF;
    Proof proof = mender_judge(adjuster->mender, patched, candidate);
    *(is_full ? &adjuster->full_doubts : &adjuster->brief_doubts) -= proof.is_in_doubt;
    return proof;
}

static void set_aside(Adjuster *adjuster, SourceFiles *list, SourceFile text, size_t changes)
{
    if (changes == 1)
        PUSH(adjuster->mender->arena, *list, file_copy(adjuster->mender->arena, text));
}

/* Whether the change is a step forward: it gives the missing value, and is seen neither to add an
 * unnamed one nor to lose one. `changes` counts it and those that `base` has. */
static bool try_change(Adjuster *adjuster, const Version *base, SourceFile text, size_t changes)
{
    const Version *original = adjuster->mender->original;
    Version patched = version_load(base, text, DILIGENCE_BRIEF);
    Symptom symptom =
        patched.spec ? probe_change(original, &patched, adjuster->arguments) : SYMPTOM_FAULT;
    if (symptom == SYMPTOM_EXCESS)
        set_aside(adjuster, &adjuster->excessive, text, changes);
    Answer fills = symptom == SYMPTOM_NONE ? fills_gap(base, &patched) : ANSWER_NO;
    bool is_progress = false;
    if (fills != ANSWER_NO) {
        Proof proof = judge(adjuster, &patched, fills, (Candidate){.holes = changes});
        const Verdict *next = proof.verdict;
        if (proof.is_in_doubt && patched.diligence == DILIGENCE_BRIEF)
            set_aside(adjuster, &adjuster->undecided, text, changes);
        is_progress = next->status == STATUS_INCOMPLETE &&
                      version_produces(base, next->arguments, next->value) == ANSWER_NO;
    }
    version_close(&patched);
    return is_progress;
}

static void try_changes(Adjuster *adjuster, const Version *base, Search *search, size_t changes);

static void follow(Adjuster *adjuster, const Version *base, SourceFile text, size_t changes)
{
    Version next = version_load(base, text, DILIGENCE_FULL);
    if (next.spec && check_spec(next.checker, next.spec)->status == STATUS_INCOMPLETE)
        try_changes(adjuster, &next, search_from_gap(&next), changes + 1);
    version_close(&next);
}

/* Changes are tried a batch at a time. The last step forward of a batch is likely the longest, and
 * is built on before the next batch. */
static void try_changes(Adjuster *adjuster, const Version *base, Search *search, size_t changes)
{
    enum { BATCH = 40, MOST_FIRST = 240, MOST_LATER = 120, MOST_FOLLOWED = 2 };
    Clues clues = clues_of(search);
    Changes all = base->options->dialect->small_changes(base->unit, base->spec, &clues);
    size_t most = changes == 1 ? MOST_FIRST : MOST_LATER, followed = 0;
    all.count = all.count < most ? all.count : most;
    SourceFile step = {0};
    for (size_t i = 0; i < all.count && goes_on(adjuster); i++) {
        SourceFile text = version_text(base);
        Arena *scratch = arena_new();
        if (budget_spend(&adjuster->loads, 1) && change_apply(scratch, all.items[i], &text) &&
            try_change(adjuster, base, text, changes))
            step = file_copy(search->arena, text);
        arena_free(scratch);
        base->stats->terms++;
        if (!step.path || ((i + 1) % BATCH != 0 && i + 1 < all.count))
            continue;
        if (goes_on(adjuster) && changes < MOST_CHANGES && followed++ < MOST_FOLLOWED)
            follow(adjuster, base, step, changes);
        step = (SourceFile){0};
    }
}

static void retry_undecided(Adjuster *adjuster)
{
    EACH(text, adjuster->undecided) {
        if (adjuster->mender->is_done || adjuster->full_doubts <= 0)
            return;
        Version patched = version_load(adjuster->mender->original, *text, DILIGENCE_FULL);
        judge(adjuster, &patched, ANSWER_YES, (Candidate){.holes = 1});
        version_close(&patched);
    }
}

Adjuster adjust_exactly(Mender *mender, Search *search)
{
    const Version *original = mender->original;
    Adjuster adjuster = {.mender = mender,
                         .arguments = seed_arguments(search),
                         .loads = {MOST_LOADS},
                         .full_doubts = MOST_FULL_DOUBTS,
                         .brief_doubts = MOST_BRIEF_DOUBTS};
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
        if (mender->best.has_patch || adjuster->brief_doubts <= 0 || proofs == MOST_PROOFS)
            return;
        Version patched = version_load(mender->original, *text, DILIGENCE_BRIEF);
        Answer fills = fills_gap(mender->original, &patched);
        if (fills != ANSWER_NO &&
            !probe_overruns(mender->original, &patched, adjuster->arguments)) {
            judge(adjuster, &patched, fills, (Candidate){.limit = QUALITY_APPROXIMATE, .holes = 1});
            proofs++;
        }
        version_close(&patched);
    }
}
