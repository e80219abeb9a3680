#include "repair/round.h"

#include "repair/import.h"
#include "repair/synthesis/clues.h"

enum { MOST_EXTREMES = 4, MOST_EXAMPLES = 8 };

static Answer produces(const Version *version, Example example)
{
    return version_produces(version, example.arguments, example.value);
}

/* Whether the base misses the value. */
static bool add_example(Round *round, Example example)
{
    Answer answer = produces(&round->base, example);
    Examples *examples = answer == ANSWER_NO ? &round->missing : &round->kept;
    if (answer != ANSWER_UNKNOWN && examples->count < MOST_EXAMPLES)
        PUSH(round->base.unit->arena, *examples, example);
    return answer == ANSWER_NO;
}

Round *round_new(Version base, Search *search, size_t made)
{
    Arena *arena = base.unit->arena;
    const Verdict *gap = check_spec(base.checker, base.spec);
    TermList extremes = {0};
    Round *round = NEW(arena, Round);
    *round =
        (Round){base, made, .hiding = version_hiding(&base), .clues = clues_of(search, &extremes)};
    PUSH(arena, round->missing, (Example){gap->arguments, gap->value});
    for (size_t i = 0; i < extremes.count && i < MOST_EXTREMES; i++)
        if (extremes.items[i] != gap->value)
            add_example(round, (Example){gap->arguments, extremes.items[i]});
    return round;
}

static void test_examples(const Round *round, const Version *patched, Trial *trial)
{
    trial->fills = produces(patched, round->missing.items[0]);
    for (size_t i = 0; i < round->kept.count && trial->fills == ANSWER_YES; i++)
        trial->fills = produces(patched, round->kept.items[i]);
    if (trial->fills != ANSWER_YES)
        return;
    trial->filled = 1;
    for (size_t i = 1; i < round->missing.count; i++)
        trial->filled += produces(patched, round->missing.items[i]) != ANSWER_NO;
    trial->fills = trial->filled == round->missing.count ? ANSWER_YES : ANSWER_NO;
}

Trial round_try(const Round *round, const Probe *probe, Proposal proposal)
{
    Version patched = version_change(&round->base, proposal, round->hiding, DILIGENCE_BRIEF);
    Trial trial = {patched.spec ? probe_change(probe, &patched) : SYMPTOM_FAULT, ANSWER_NO, 0};
    if (trial.symptom <= SYMPTOM_OLD)
        test_examples(round, &patched, &trial);
    if (trial.symptom == SYMPTOM_OLD && (trial.fills != ANSWER_NO || trial.filled > 0) &&
        probe_finds_new_value(probe, &patched))
        trial = (Trial){SYMPTOM_EXCESS, ANSWER_NO, 0};
    version_close(&patched);
    return trial;
}

bool round_learn(Round *round, const Verdict *verdict)
{
    const Version *base = &round->base;
    Example example = {0};
    if (verdict->status != STATUS_INCOMPLETE ||
        !version_arguments(base, verdict->arguments, &example.arguments))
        return false;
    example.value = import_value(base->unit, verdict->value, base->spec->value->type);
    return example.value && add_example(round, example);
}
