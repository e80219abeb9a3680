#include "repair/round.h"

#include "repair/synthesis/clues.h"

enum { MOST_EXTREMES = 4, MOST_EXAMPLES = 8 };

/* Whether the base misses the value. */
static bool add_example(Round *round, Example example)
{
    Answer answer = version_produces(&round->base, example);
    Examples *examples = answer == ANSWER_NO ? &round->missing : &round->kept;
    if (answer != ANSWER_UNKNOWN && examples->count < MOST_EXAMPLES)
        PUSH(round->base.unit->arena, *examples, example);
    return answer == ANSWER_NO;
}

Round *round_new(Version base, Example missing, Search *search, size_t made)
{
    Arena *arena = base.unit->arena;
    TermList extremes = {0};
    Round *round = NEW(arena, Round);
    *round = (Round){base, made, .hiding = version_hiding(&base),
                     .clues = search ? clues_of(search, &extremes) : runs_clues(&base, missing)};
    PUSH(arena, round->missing, missing);
    for (size_t i = 0; i < extremes.count && i < MOST_EXTREMES; i++)
        if (extremes.items[i] != missing.value)
            add_example(round, (Example){missing.arguments, extremes.items[i], NULL});
    return round;
}

static void test_examples(const Round *round, const Version *patched, Screening *screening)
{
    screening->fills = version_produces(patched, round->missing.items[0]);
    for (size_t i = 0; i < round->kept.count && screening->fills == ANSWER_YES; i++)
        screening->fills = version_produces(patched, round->kept.items[i]);
    if (screening->fills != ANSWER_YES)
        return;
    screening->filled = 1;
    for (size_t i = 1; i < round->missing.count; i++)
        screening->filled += version_produces(patched, round->missing.items[i]) != ANSWER_NO;
    screening->fills = screening->filled == round->missing.count ? ANSWER_YES : ANSWER_NO;
}

Screening round_try(const Round *round, const Probe *probe, Proposal proposal)
{
    Version patched = version_draft(&round->base, proposal, round->hiding);
    Screening screening = {patched.spec ? probe_change(probe, &patched) : SYMPTOM_FAULT, ANSWER_NO,
                           0};
    if (screening.symptom <= SYMPTOM_OLD)
        test_examples(round, &patched, &screening);
    if (screening.symptom == SYMPTOM_OLD &&
        (screening.fills != ANSWER_NO || screening.filled > 0) &&
        probe_finds_new_value(probe, &patched))
        screening = (Screening){SYMPTOM_EXCESS, ANSWER_NO, 0};
    version_close(&patched);
    return screening;
}

bool round_learn(Round *round, Gap gap)
{
    Example example;
    return gap.status == STATUS_INCOMPLETE && version_import(&round->base, gap.missing, &example) &&
           add_example(round, example);
}
