/* The searches that a verdict is made of. They stop at the first ruling. */
#ifndef GAMUT_EXECUTOR_TESTING_H
#define GAMUT_EXECUTOR_TESTING_H

#include "executor/search/naming.h"
#include "executor/search/reach.h"

/* The work on a set of `covers` clauses, or of `sometimes` clauses. */
typedef struct Campaign {
    Study *study;
    Predicates clauses;
    bool is_sometimes;
    int64_t steps_per_value;
    Ruling ruling;

    Map tried;        /* the hashes of data */
    size_t *reached;  /* by clause */
    size_t unreached; /* values for which the search has neither found draws nor ended */
    bool has_doubt;   /* some value has only a run that the real program may not have */
} Campaign;

static inline bool campaign_is_over(const Campaign *campaign)
{
    return campaign->ruling.status != STATUS_UNKNOWN || budget_is_spent(&campaign->study->budget);
}

static inline Naming campaign_naming(Campaign *campaign, const Predicate *clause, Growth growth,
                                     size_t size)
{
    return naming_start(campaign->study, campaign->is_sometimes ? NULL : clause, growth, size);
}

static inline Goal campaign_goal(const Campaign *campaign, const Predicate *clause, Data data)
{
    return (Goal){data, campaign->is_sometimes ? clause : NULL};
}

/* testing.c: reaches for the value that `data` has in the model. */
Reach test_value(Campaign *campaign, const Predicate *clause, Data data);

/* The extremes of the first `paths` paths through each clause, for each size up to `size`. */
void test_small_values(Campaign *campaign, size_t size, size_t paths);
void test_largest_values(Campaign *campaign);
void test_random_values(Campaign *campaign, size_t count, size_t largest);

/* proving.c */
typedef enum Proof { PROOF_NONE, PROOF_BOUNDED, PROOF_WHOLE } Proof;

/* Of each clause, for the values of up to that size. */
Proof prove_coverage(Campaign *campaign, size_t size);

/* faults.c: these put a run that breaks `only` or is undefined into the ruling. */
void try_for_faults(Study *study, Ruling *ruling, size_t runs);
Proof search_for_faults(Study *study, Ruling *ruling, size_t size);

#endif
