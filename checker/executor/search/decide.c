/* The order of the searches, and the share of the steps that each gets. */
#include "executor/search/testing.h"

/* In steps, of which the machine takes some 40 million a second. */
enum {
    SPOT_STEPS = 120000,
    SMALL_STEPS = 3000000,
    PROOF_STEPS = 16000000,
    FAULT_STEPS = 4000000,
    LARGE_STEPS = 6000000,
    RANDOM_STEPS = 6000000,
    SEED_STEPS = 3000000,
    VALUE_STEPS = 2000000,
};
enum {
    SMALL_SIZE = 3,
    SMALL_PATHS = 12,
    MOST_VALUES = 2000,
    RANDOM_SIZE = 48,
    FAULT_RUNS = 400,
    SPOT_RUNS = 24,
    WEAK_VALUES = 200,
    LARGEST_PROOF = 1 << 14
};

static Campaign campaign_on(Study *study, Predicates clauses, bool is_sometimes,
                            int64_t steps_per_value)
{
    study->doubt = (Stop){0};
    return (Campaign){study,
                      clauses,
                      is_sometimes,
                      (int64_t)((double)steps_per_value * study->effort),
                      {.status = STATUS_UNKNOWN},
                      .tried = {.arena = study->arena},
                      .reached = NEW_ARRAY(study->arena, size_t, clauses.count)};
}

static Ruling conclude(Campaign *campaign)
{
    Study *study = campaign->study;
    Ruling ruling = campaign->ruling;
    ruling.assumed = study->assumed;
    ruling.sources = study->sources;
    if (ruling.status == STATUS_INCOMPLETE && study->blames_weak_bits)
        ruling.reason = stop_remark(study->vm->image, study->doubt);
    if (ruling.status != STATUS_UNKNOWN)
        return ruling;
    ruling.has_doubt = campaign->has_doubt;
    ruling.reason =
        ruling.has_doubt ? stop_remark(study->vm->image, study->doubt) : study->obstacle;
    if (study->obstacle.message && !ruling.values && !ruling.has_doubt)
        ruling.status = STATUS_UNSUPPORTED;
    return ruling;
}

static bool has_reached_each_clause(const Campaign *campaign)
{
    for (size_t i = 0; i < campaign->clauses.count; i++)
        if (!campaign->reached[i])
            return false;
    return !campaign->unreached && !campaign->has_doubt && !campaign->study->misses_alias &&
           !campaign->study->subject.omitted;
}

/* Goes on from the size that has been proved. Each size is twice the last, so the proofs that are
 * made again cost no more than the last one. */
static Proof prove_by_growing_size(Campaign *campaign, Proof best, size_t largest)
{
    size_t *proved = &campaign->ruling.size;
    while (best != PROOF_WHOLE && (best == PROOF_NONE || *proved < largest)) {
        size_t size = best == PROOF_NONE ? 0 : *proved < 4 ? *proved + 1 : 2 * *proved;
        Proof proof = prove_coverage(campaign, size);
        if (proof == PROOF_NONE)
            break;
        best = proof;
        *proved = size;
    }
    return best;
}

/* Separate paths keep the solver's work simple, and merged ones keep them few. */
static Proof prove(Campaign *campaign)
{
    Study *study = campaign->study;
    study_fund(study, PROOF_STEPS / 4);
    Proof proof = prove_by_growing_size(campaign, PROOF_NONE, LARGEST_PROOF);
    study_fund(study, PROOF_STEPS);
    study->merges = true;
    proof = prove_by_growing_size(campaign, proof, LARGEST_PROOF);
    study->merges = false;
    return study->subject.is_guessed ? PROOF_NONE : proof;
}

static Ruling decide(Campaign *campaign, bool checks_only)
{
    Study *study = campaign->study;
    Ruling *ruling = &campaign->ruling;
    study_fund(study, SMALL_STEPS);
    test_small_values(campaign, SMALL_SIZE, SMALL_PATHS);
    Proof coverage = prove(campaign);
    if (coverage != PROOF_WHOLE || study->is_guessing || !has_reached_each_clause(campaign)) {
        study_fund(study, LARGE_STEPS);
        test_largest_values(campaign);
        study_fund(study, RANDOM_STEPS);
        test_random_values(campaign, MOST_VALUES, RANDOM_SIZE);
    }
    Proof soundness = PROOF_WHOLE;
    if (checks_only) {
        study_fund(study, FAULT_STEPS / 4);
        try_for_faults(study, ruling, FAULT_RUNS);
        study_fund(study, study->subject.only.count
                              ? (coverage == PROOF_WHOLE ? PROOF_STEPS : FAULT_STEPS)
                              : FAULT_STEPS / 8);
        study->merges = true;
        soundness = search_for_faults(study, ruling, SMALL_SIZE);
        study->merges = false;
        soundness = study->subject.only.count ? soundness : PROOF_WHOLE;
    }
    coverage = study->is_guessing ? PROOF_NONE : coverage;
    ruling->is_tested =
        has_reached_each_clause(campaign) && (campaign->clauses.count || study->has_returned);
    ruling->is_bounded = ruling->is_tested && coverage == PROOF_BOUNDED && ruling->size;
    if (ruling->status == STATUS_UNKNOWN && ruling->is_tested && coverage == PROOF_WHOLE &&
        soundness == PROOF_WHOLE)
        ruling->status = STATUS_COMPLETE;
    return conclude(campaign);
}

Ruling study_decide(Study *study)
{
    Campaign campaign = campaign_on(study, study->subject.covers, false, VALUE_STEPS);
    return decide(&campaign, true);
}

Ruling study_sometimes(Study *study)
{
    Campaign campaign = campaign_on(study, study->subject.sometimes, true, VALUE_STEPS);
    return decide(&campaign, false);
}

static void spot_faults(Study *study, Ruling *ruling)
{
    study_fund(study, SPOT_STEPS);
    try_for_faults(study, ruling, SPOT_RUNS);
    study_fund(study, SPOT_STEPS / 2);
    (void)search_for_faults(study, ruling, 1);
}

Ruling study_spot_faults(Study *study)
{
    Ruling ruling = {.status = STATUS_UNKNOWN};
    study->constraints->never_asks_z3 = true;
    spot_faults(study, &ruling);
    study->constraints->never_asks_z3 = false;
    return ruling;
}

bool study_has_weak_source(const Study *study)
{
    EACH(source, study->sources)
        if ((*source)->weak_bits)
            return true;
    return false;
}

/* The prover takes weak bits for draws, so only these runs can tell whether that matters. */
Ruling study_spot_check(Study *study)
{
    Campaign campaign = campaign_on(study, study->subject.covers, false, SPOT_STEPS);
    study->constraints->never_asks_z3 = study->is_brief = true;
    study_fund(study, SPOT_STEPS);
    test_small_values(&campaign, 2, 4);
    study_fund(study, SPOT_STEPS);
    test_random_values(&campaign, 16, 6);
    study_fund(study, SPOT_STEPS);
    (void)prove_by_growing_size(&campaign, PROOF_NONE, 2);
    if (study_has_weak_source(study)) {
        study->constraints->never_asks_z3 = false;
        campaign = campaign.ruling.status == STATUS_UNKNOWN
                       ? campaign_on(study, study->subject.covers, false, VALUE_STEPS)
                       : campaign;
        study_fund(study, SMALL_STEPS);
        test_small_values(&campaign, SMALL_SIZE, SMALL_PATHS);
        study_fund(study, SMALL_STEPS);
        test_random_values(&campaign, WEAK_VALUES, RANDOM_SIZE);
        study_fund(study, SMALL_STEPS);
        (void)prove_by_growing_size(&campaign, PROOF_NONE, SMALL_SIZE);
        campaign.ruling.is_tested = has_reached_each_clause(&campaign);
    }
    spot_faults(study, &campaign.ruling);
    study->constraints->never_asks_z3 = study->is_brief = false;
    Ruling ruling = conclude(&campaign);
    ruling.status = ruling.status == STATUS_UNSUPPORTED ? STATUS_UNKNOWN : ruling.status;
    return ruling;
}

bool study_rules_out(Study *study, Data data)
{
    study_fund(study, SPOT_STEPS);
    EACH(clause, study->subject.covers)
        if (is_named(study, clause, data) || study->vm->ending != ENDING_DISCARDED)
            return false;
    return true;
}

Production study_can_produce(Study *study, Data data)
{
    study_fund(study, (int64_t)4 * SPOT_STEPS);
    Reach outcome = reach_and_replay(study, (Goal){.data = data}, study->budget.steps / 2);
    return outcome == REACH_FOUND && !study->vm->reads_outside ? PRODUCED
           : outcome == REACH_NEVER                            ? NEVER_PRODUCED
                                                               : MAYBE_PRODUCED;
}

Data study_find_seedless(Study *study)
{
    Data seedless = {0};
    study_fund(study, SEED_STEPS);
    EACH(clause, study->subject.covers) {
        Naming naming = naming_start(study, clause, GROWTH_RANDOM, 0);
        bool has_path = naming_next(&naming);
        for (int i = 0;
             has_path && i < SMALL_PATHS && !seedless.count && !budget_is_spent(&study->budget);
             i++) {
            pick_model(study, naming.data, PICK_MODEST, i ? PICK_RANDOM : PICK_HIGH);
            Data data = data_in_model(study, study->arena, naming.data);
            Path path = path_start(naming.arena, study->constraints);
            if (reach(study, (Goal){.data = data}, SEARCH_SEEDS, &path) == REACH_NEVER)
                seedless = data;
            path_finish(&path);
        }
        naming_finish(&naming);
    }
    return seedless;
}
