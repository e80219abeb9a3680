/* The shares of the `often` clauses. */
#include <math.h>

#include "base/text.h"
#include "repair/runs/study.h"

enum { HITS = 100, FEWEST_RUNS = 1000, MOST_RUNS = 200000, STEPS = 20000000, RUN_STEPS = 300000 };

/* The runs at which a clause that has just the share it needs holds HITS times. */
static uint64_t runs_needed(Predicates clauses)
{
    double runs = FEWEST_RUNS;
    EACH(clause, clauses)
        runs = fmax(runs, (double)HITS / clause->share);
    return (uint64_t)fmin(runs, MOST_RUNS);
}

static Share *estimate(Arena *arena, Study *study, Data arguments)
{
    Predicates clauses = study_subject(study)->often;
    Share *shares = NEW_ARRAY(arena, Share, clauses.count);
    uint64_t seed = 0, wanted = runs_needed(clauses);
    Trial trial = {arguments, chooser_fair(&seed), clauses, .step_limit = RUN_STEPS};
    for (Budget budget = {STEPS}; shares[0].runs < wanted && !budget_is_spent(&budget); seed++) {
        study_try(study, &trial);
        budget_spend(&budget, 1 + trial.steps);
        for (size_t i = 0; trial.ending == ENDING_RETURNED && i < clauses.count; i++) {
            shares[i].hits += trial.holds[i];
            shares[i].share = (double)shares[i].hits / (double)++shares[i].runs;
        }
    }
    return shares;
}

bool runs_have_rates(const Version *version)
{
    const Subject *subject = subject_of(version);
    return subject && subject->often.count > 0;
}

/* `is_enough` is NULL for a mere estimate. */
static Rates rates_of(Arena *arena, const Version *version, bool *is_enough)
{
    Rates rates = {0};
    const Subject *subject = subject_of(version);
    Study *study = runs_have_rates(version) ? study_of(version) : NULL;
    for (size_t given = 0; study && (given == 0 || given < subject->givens.count); given++) {
        Data arguments;
        if (study_given(study, given, &arguments))
            return (Rates){0};
        Share *shares =
            is_enough ? study_odds(study, arguments) : estimate(arena, study, arguments);
        for (size_t i = 0; i < subject->often.count; i++) {
            const Predicate *clause = &subject->often.items[i];
            Odds odds = {string_copy(arena, clause->text),
                         shown_arguments_in(arena, study_subject(study), arguments),
                         shares[i].share, clause->share, shares[i].runs};
            PUSH(arena, rates, (Rate){clause->place, odds});
            if (is_enough)
                *is_enough &= shares[i].is_decided && shares[i].is_enough;
        }
    }
    return rates;
}

Rates runs_estimate_rates(Arena *arena, const Version *version)
{
    return rates_of(arena, version, NULL);
}

Rates runs_decide_rates(Arena *arena, const Version *version, bool *is_enough)
{
    *is_enough = true;
    return rates_of(arena, version, is_enough);
}
