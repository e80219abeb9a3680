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

/* One round of the search: the changes to `base`, which has `made` of them already. */
typedef struct Round {
    Adjuster *adjuster;
    const Version *base;
    size_t made;
    Change hiding;
} Round;

static void set_aside(const Round *round, Changes *list, Change change)
{
    if (round->made == 0)
        PUSH(round->base->unit->arena, *list, change);
}

/* Whether the change gives the value that is missing. ANSWER_NO too if its runs go wrong. */
static Answer screen(const Round *round, Change change)
{
    Arena *arena = round->base->unit->arena;
    Change edits = VECTOR_COPY(arena, round->hiding);
    EACH(edit, change)
        PUSH(arena, edits, *edit);
    Version patched = version_change(round->base, edits, DILIGENCE_BRIEF);
    Symptom symptom =
        patched.spec ? probe_change(&round->adjuster->probe, &patched) : SYMPTOM_FAULT;
    if (symptom == SYMPTOM_EXCESS)
        set_aside(round, &round->adjuster->excessive, change);
    Answer fills = symptom == SYMPTOM_NONE ? fills_gap(round->base, &patched) : ANSWER_NO;
    version_close(&patched);
    return fills;
}

/* The changed version if it is a step forward: it gives the missing value, and is seen neither to
 * add an unnamed one nor to lose one. Otherwise its `spec` is NULL. */
static Version try_change(const Round *round, Change change)
{
    Answer fills = screen(round, change);
    Version patched =
        fills == ANSWER_NO ? (Version){0} : version_change(round->base, change, DILIGENCE_BRIEF);
    if (patched.spec) {
        Proof proof =
            judge(round->adjuster, &patched, fills, (Candidate){.holes = round->made + 1});
        if (proof.is_in_doubt && patched.diligence == DILIGENCE_BRIEF)
            set_aside(round, &round->adjuster->undecided, change);
        const Verdict *next = proof.verdict;
        if (next->status == STATUS_INCOMPLETE &&
            version_produces(round->base, next->arguments, next->value) == ANSWER_NO)
            return patched;
    }
    version_close(&patched);
    return patched;
}

/* The first step forward among the changes, or a longer one in the same place. */
static Version try_batch(const Round *round, Changes batch)
{
    Version step = {0};
    size_t step_place = 0;
    EACH(change, batch) {
        if (!goes_on(round->adjuster) || !budget_spend(&round->adjuster->loads, 1))
            break;
        round->base->stats->terms++;
        Version next = try_change(round, *change);
        bool is_better = next.spec && (!step.spec || change->items[0].start == step_place);
        version_close(is_better ? &step : &next);
        if (is_better) {
            step = next;
            step_place = change->items[0].start;
        }
    }
    return step;
}

/* A step forward is built on before the next batch of less likely changes is tried. */
static void try_changes(Adjuster *adjuster, const Version *base, Search *search, size_t made)
{
    enum { BATCH = 24, MOST_FIRST = 240, MOST_LATER = 120, MOST_FOLLOWED = 2 };
    Round round = {adjuster, base, made, version_hiding(base)};
    Clues clues = clues_of(search);
    Changes all = base->options->dialect->small_changes(base->unit, base->spec, &clues);
    size_t most = made == 0 ? MOST_FIRST : MOST_LATER, followed = 0;
    for (size_t first = 0; first < all.count && first < most; first += BATCH) {
        Changes batch = {all.items + first, all.count - first < BATCH ? all.count - first : BATCH,
                         0};
        Version step = try_batch(&round, batch);
        if (step.spec && goes_on(adjuster) && made + 1 < MOST_CHANGES && followed++ < MOST_FOLLOWED)
            try_changes(adjuster, &step, search_from_gap(&step), made + 1);
        version_close(&step);
    }
}

static void retry_undecided(Adjuster *adjuster)
{
    EACH(change, adjuster->undecided) {
        if (adjuster->mender->is_done || !mender_can_afford_proof(adjuster->mender))
            return;
        Version patched = version_change(adjuster->mender->original, *change, DILIGENCE_FULL);
        if (patched.spec)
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
        try_changes(&adjuster, original, search, 0);
    retry_undecided(&adjuster);
    return adjuster;
}

void adjust_loosely(Adjuster *adjuster)
{
    enum { MOST_PROOFS = 8 };
    const Mender *mender = adjuster->mender;
    int proofs = 0;
    EACH(change, adjuster->excessive) {
        if (mender->best.has_patch || adjuster->doubts <= 0 || proofs == MOST_PROOFS)
            return;
        Version patched = version_change(mender->original, *change, DILIGENCE_BRIEF);
        Answer fills = patched.spec ? fills_gap(mender->original, &patched) : ANSWER_NO;
        if (fills != ANSWER_NO && !probe_overruns(&adjuster->probe, &patched)) {
            judge(adjuster, &patched, fills, (Candidate){.holes = 1});
            proofs++;
        }
        version_close(&patched);
    }
}
