/* The search for harm. The original is searched only for what the patched version shows. */
#include "base/text.h"
#include "repair/runs/study.h"

enum {
    FAULTS = 1 << ENDING_FAILED | 1 << ENDING_UNDEFINED | MEETS_LEAK,
    RUNS = 400,
    STEPS = 1500000,
    RUN_STEPS = 300000,
    EXTREME_DRAWS = 4
};

/* A loop that retries for ever needs one unlucky draw before it. A recursion that dies out under
 * fair draws need not under extreme ones, so only the first few are. */
static Wide choose_extreme_start(void *seed, const DrawRequest *request, size_t index)
{
    bool is_extreme = index < *(uint64_t *)seed % (EXTREME_DRAWS + 1);
    Chooser chooser = is_extreme ? chooser_extreme(seed) : chooser_fair(seed);
    return chooser.choose(chooser.context, request, index);
}

/* What seeded runs show. */
typedef struct Conduct {
    unsigned endings;
    bool has_returned;
    Strings effects; /* the globals that each run which returns has changed */
} Conduct;

static void note_effects(Arena *arena, Conduct *conduct, Strings written)
{
    Strings common = {0};
    EACH(name, written)
        if (!conduct->has_returned || strings_contain(conduct->effects, *name))
            PUSH(arena, common, *name);
    conduct->effects = common;
    conduct->has_returned = true;
}

static Conduct conduct_of(const Version *version, Study *study, DataList arguments)
{
    Arena *arena = version->unit->arena;
    Conduct conduct = {0};
    Budget budget = {STEPS};
    for (uint64_t seed = 0; seed < RUNS && arguments.count && !budget_is_spent(&budget); seed++) {
        bool seeks_effects = !conduct.has_returned || conduct.effects.count > 0;
        Trial trial = {.arguments = arguments.items[seed % arguments.count],
                       .chooser = {choose_extreme_start, &seed},
                       .arena = seeks_effects ? arena : NULL,
                       .step_limit = RUN_STEPS};
        study_try(study, &trial);
        budget_spend(&budget, trial.steps);
        conduct.endings |= trial.is_unsure ? 0 : 1U << trial.ending;
        if (trial.ending == ENDING_RETURNED && seeks_effects)
            note_effects(arena, &conduct, trial.written);
    }
    return conduct;
}

static bool loses_effect(Conduct old, Conduct new)
{
    EACH(name, old.effects)
        if (new.has_returned && !strings_contain(new.effects, *name))
            return true;
    return false;
}

Harm runs_harm(const Version *original, const Version *patched)
{
    Study *new_study = study_of(patched), *old_study = new_study ? study_of(original) : NULL;
    if (!old_study)
        return HARM_NONE;
    Conduct new = conduct_of(patched, new_study, some_arguments(patched, new_study));
    Conduct old = conduct_of(original, old_study, some_arguments(original, old_study));
    if (new.endings & ~old.endings & 1 << ENDING_ENDLESS)
        return HARM_RUNAWAY;
    unsigned faults = (new.endings | study_endings(new_study)) & FAULTS & ~old.endings;
    return (faults && (faults & ~study_endings(old_study))) || loses_effect(old, new) ? HARM_FAULT
                                                                                      : HARM_NONE;
}
