#include "repair/probe.h"

#include "core/evaluate.h"
#include "core/rewrite.h"

enum { RUNS = 24, STEPS = 60000, STEPS_PER_RUN = 8000, MOST_EXCUSED = 4 };

/* Draws that favour the ends of a range, where a widened draw goes too far. */
typedef struct Prober {
    Source source;
    Terms *terms;
    uint64_t state;
    bool has_discarded; /* the run has got to a discard that the user wrote */
} Prober;

static void note_site(Source *source, const Site *site)
{
    ((Prober *)source)->has_discarded |= site->kind == SITE_DISCARD;
}

static Term *draw_near_ends(Source *source, const Step *step, TermList operands)
{
    enum { NEAR = 8, FAR = 1000 };
    Prober *prober = (Prober *)source;
    prober->state = prober->state * 6364136223846793005U + 1442695040888963407U;
    uint64_t bits = prober->state >> 33;
    if (step->kind == STEP_CHOICE) {
        bool is_forced = operands.items[0]->min == 0 || operands.items[1]->min == 0;
        return term_bool(prober->terms, is_forced ? operands.items[0]->min != 0 : bits % 2);
    }
    if (step->kind != STEP_RANGE)
        return NULL;
    Wide low = operands.items[0]->min, high = operands.items[1]->min;
    low = wide_is_finite(low) ? low : wide_min(high, 0) - FAR;
    high = wide_is_finite(high) ? high : wide_max(low, 0) + FAR;
    Wide span = high - low + 1, offset = (Wide)(bits / 4);
    Wide choices[] = {low + offset % wide_min(span, NEAR), high, low + offset % span, low};
    return term_integer(prober->terms, choices[bits % 4]);
}

/* What some runs of one version on one list of arguments gave. */
typedef struct Runs {
    TermList arguments;
    TermList unnamed;
    bool has_failed, has_hazard;
} Runs;

static Runs run_some(const Version *version, TermList arguments)
{
    Terms *terms = version->unit->terms;
    const Spec *spec = version->spec;
    Runs runs = {0};
    Prober prober = {{draw_near_ends, note_site}, terms, 0, false};
    Budget budget = {version_arguments(version, arguments, &runs.arguments) ? STEPS : -1};
    for (int i = 0; i < RUNS && !budget_is_spent(&budget) && !runs.has_hazard; i++) {
        Term *value = NULL;
        prober.has_discarded = false;
        Budget share = {STEPS_PER_RUN};
        Outcome outcome =
            run_function(terms, spec->generator, runs.arguments, &prober.source, &share, &value);
        budget_spend(&budget, STEPS_PER_RUN - share.steps);
        runs.has_failed |= outcome == RUN_FAILED && !prober.has_discarded;
        runs.has_hazard |= outcome == RUN_MET_HAZARD;
        if (outcome != RUN_PRODUCED)
            continue;
        Term *is_named =
            evaluate(terms, spec_names(terms, spec, runs.arguments, value), NULL, &budget);
        if (is_named && term_is_false(is_named))
            term_list_add(version->unit->arena, &runs.unnamed, value);
    }
    return runs;
}

static bool ever_fails(const Version *version, ArgumentLists arguments)
{
    EACH(list, arguments) {
        Runs runs = run_some(version, *list);
        if (runs.has_failed || runs.has_hazard)
            return true;
    }
    return false;
}

Symptom probe_change(const Version *original, const Version *patched, ArgumentLists arguments)
{
    Symptom symptom = SYMPTOM_NONE;
    bool has_failed = false;
    EACH(list, arguments) {
        Runs runs = run_some(patched, *list);
        if (runs.has_hazard)
            return SYMPTOM_FAULT;
        has_failed |= runs.has_failed;
        for (size_t i = 0; i < runs.unnamed.count && i < MOST_EXCUSED && !symptom; i++)
            if (version_produces(original, runs.arguments, runs.unnamed.items[i]) == ANSWER_NO)
                symptom = SYMPTOM_EXCESS;
    }
    return has_failed && !ever_fails(original, arguments) ? SYMPTOM_FAULT : symptom;
}
