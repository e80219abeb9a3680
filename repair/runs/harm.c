/* The search for harm. The original is searched only if the patched version shows a fault. */
#include <string.h>

#include "base/text.h"
#include "harness/harness.h"
#include "repair/runs/study.h"

enum { RUNS = 400, STEPS = 1500000, RUN_STEPS = 300000, EXTREME_DRAWS = 4 };

/* A loop that retries for ever needs one unlucky draw before it. A recursion that dies out under
 * fair draws need not under extreme ones, so only the first few are. */
static Wide choose_extreme_start(void *seed, const DrawRequest *request, size_t index)
{
    bool is_extreme = index < *(uint64_t *)seed % (EXTREME_DRAWS + 1);
    Chooser chooser = is_extreme ? chooser_extreme(seed) : chooser_fair(seed);
    return chooser.choose(chooser.context, request, index);
}

/* What seeded runs of a version show. */
typedef struct Conduct {
    const Version *version;
    bool has_returned, runs_away;
    Mishaps mishaps;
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

static Conduct conduct_of(const Version *version, Study *study)
{
    Arena *arena = version->unit->arena;
    DataList arguments = some_arguments(version, study);
    Conduct conduct = {.version = version};
    Budget budget = {STEPS};
    for (uint64_t seed = 0; seed < RUNS && arguments.count && !budget_is_spent(&budget); seed++) {
        bool seeks_effects = !conduct.has_returned || conduct.effects.count > 0;
        Trial trial = {.arguments = arguments.items[seed % arguments.count],
                       .chooser = {choose_extreme_start, &seed},
                       .arena = seeks_effects ? arena : NULL,
                       .step_limit = RUN_STEPS};
        study_try(study, &trial);
        budget_spend(&budget, trial.steps);
        conduct.runs_away |= trial.ending == ENDING_ENDLESS && !trial.is_unsure;
        mishaps_note(arena, &conduct.mishaps, &trial);
        if (trial.ending == ENDING_RETURNED && seeks_effects)
            note_effects(arena, &conduct, trial.written);
    }
    return conduct;
}

static bool loses_effect(const Conduct *old, const Conduct *new)
{
    EACH(name, old->effects)
        if (new->has_returned && !strings_contain(new->effects, *name))
            return true;
    return false;
}

/* A patch moves lines, so a mishap is known by the text of its line. That is empty for a line which
 * only one of the two versions has, and for a mishap with no place. */
static const char *shared_line(const Version *own, const Version *other, Mishap mishap)
{
    Unit *unit = own->unit;
    Place place = harness_place(unit, mishap.place);
    const SourceFile *file = place.line ? unit_input(unit, place.file) : NULL;
    const SourceFile *twin = file ? unit_input(other->unit, file->path) : NULL;
    if (!twin)
        return "";
    const char *start = file->bytes + place.start - (place.column - 1);
    start += strspn(start, " \t");
    const char *line = string_slice(unit->arena, start, strcspn(start, "\r\n"));
    return strstr(twin->bytes, line) ? line : "";
}

static bool is_old(const Conduct *old, const Conduct *new, Mishap mishap)
{
    const char *line = shared_line(new->version, old->version, mishap);
    EACH(known, old->mishaps)
        if (known->ending == mishap.ending &&
            string_equal(line, shared_line(old->version, new->version, *known)))
            return true;
    return false;
}

static bool has_new_mishap(const Conduct *old, const Conduct *new)
{
    EACH(mishap, new->mishaps)
        if (!is_old(old, new, *mishap))
            return true;
    return false;
}

/* A leak shows only when a run returns. If no old run does, the file's other generators tell
 * whether it frees what it allocates. This ends the original's study. */
static void add_leaks_of_others(Conduct *old)
{
    Version other = *old->version;
    EACH(spec, other.unit->specs) {
        other.spec = *spec;
        Study *study =
            *spec != old->version->spec && (*spec)->state != SPEC_INVALID ? study_of(&other) : NULL;
        Mishaps mishaps = study ? conduct_of(&other, study).mishaps : (Mishaps){0};
        EACH(mishap, mishaps)
            if (mishap->ending == ENDING_RETURNED) {
                PUSH(other.unit->arena, old->mishaps, *mishap);
                return;
            }
    }
}

Harm runs_harm(const Version *original, const Version *patched)
{
    Study *new_study = study_of(patched), *old_study = new_study ? study_of(original) : NULL;
    if (!old_study)
        return HARM_NONE;
    Conduct new = conduct_of(patched, new_study), old = conduct_of(original, old_study);
    if (new.runs_away && !old.runs_away)
        return HARM_RUNAWAY;
    if (loses_effect(&old, &new))
        return HARM_FAULT;
    study_seek_mishaps(new_study, &new.mishaps);
    if (has_new_mishap(&old, &new))
        study_seek_mishaps(old_study, &old.mishaps);
    if (!old.has_returned && has_new_mishap(&old, &new))
        add_leaks_of_others(&old);
    return has_new_mishap(&old, &new) ? HARM_FAULT : HARM_NONE;
}
