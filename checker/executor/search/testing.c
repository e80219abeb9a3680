/* Reaching for named values one at a time. Gaps sit at the edges, so those come first. */
#include "executor/search/testing.h"

#include "base/random.h"

enum {
    MOST_UNREACHED = 3,
    FIRST_RUNS = 24,
    RUNS_PER_ELEMENT = 3,
    RESTARTS = 3,
    LARGEST = 1 << 14,
    STALE_TRIES = 60
};

/* A null pointer that is no part of the value is a caller's slip more than a gap. */
static bool has_open_null(const Study *study, Data data)
{
    for (size_t i = 0; i < data.count; i++)
        if (study->passings[i].is_open && data.items[i]->kind == DATUM_NULL)
            return true;
    return false;
}

Reach test_value(Campaign *campaign, const Predicate *clause, Data data)
{
    Study *study = campaign->study;
    Ruling *ruling = &campaign->ruling;
    Arena *scratch = arena_new();
    data = data_in_model(study, scratch, data);
    size_t index = (size_t)(clause - campaign->clauses.items);
    const void *key = map_number_key(data_hash(data) + index);
    Reach outcome = REACH_TOO_LARGE;
    if (!map_get(&campaign->tried, key) &&
        is_named(study, campaign->is_sometimes ? NULL : clause, data))
        outcome = reach_and_replay(study, campaign_goal(campaign, clause, data),
                                   campaign->steps_per_value);
    map_put(&campaign->tried, key, campaign);
    if (outcome == REACH_UNDECIDED && budget_is_spent(&study->budget))
        outcome = REACH_TOO_LARGE;
    if (outcome == REACH_NEVER && has_open_null(study, data))
        outcome = REACH_UNDECIDED;
    bool is_first_failure =
        (outcome == REACH_UNDECIDED || outcome == REACH_DOUBTED) && !ruling->clause;
    campaign->unreached += outcome == REACH_UNDECIDED;
    campaign->has_doubt |= outcome == REACH_DOUBTED;
    if (outcome == REACH_NEVER || is_first_failure) {
        ruling->status = outcome == REACH_NEVER ? STATUS_INCOMPLETE : STATUS_UNKNOWN;
        ruling->clause = clause;
        ruling->witness.data = data_in_model(study, study->arena, data);
    }
    ruling->values += outcome == REACH_FOUND;
    campaign->reached[index] += outcome == REACH_FOUND;
    arena_free(scratch);
    return outcome;
}

static void test_pick(Campaign *campaign, const Predicate *clause, Data data, Pick for_arguments,
                      Pick for_value)
{
    if (campaign_is_over(campaign))
        return;
    pick_model(campaign->study, data, for_arguments, for_value);
    (void)test_value(campaign, clause, data);
}

static void test_extremes(Campaign *campaign, const Predicate *clause, Data data)
{
    test_pick(campaign, clause, data, PICK_LEAST, PICK_LEAST);
    test_pick(campaign, clause, data, PICK_LEAST, PICK_HIGH);
    test_pick(campaign, clause, data, PICK_MODEST, PICK_LOW);
    test_pick(campaign, clause, data, PICK_MODEST, PICK_HIGH);
}

void test_small_values(Campaign *campaign, size_t size, size_t paths)
{
    EACH(clause, campaign->clauses) {
        bool is_cut = true;
        for (size_t now = 0; now <= size && is_cut; now++) {
            Naming naming = campaign_naming(campaign, clause, GROWTH_ALL, now);
            naming.runs_left = FIRST_RUNS * paths;
            for (size_t i = 0; i < paths && !campaign_is_over(campaign) && naming_next(&naming);
                 i++)
                test_extremes(campaign, clause, naming.data);
            is_cut = naming.is_cut || naming.is_partial;
            naming_finish(&naming);
        }
    }
}

/* The size of the value that it has tested, or SIZE_MAX if it has found none. A wrong early choice
 * is cheaper to leave by starting again than by going back. */
static size_t test_some_path(Campaign *campaign, const Predicate *clause, Growth growth,
                             size_t size)
{
    size_t found = SIZE_MAX;
    for (int start = 0; start < RESTARTS && found == SIZE_MAX && !campaign_is_over(campaign);
         start++) {
        Naming naming = campaign_naming(campaign, clause, growth, size);
        naming.runs_left = FIRST_RUNS + RUNS_PER_ELEMENT * (size < FIRST_RUNS ? size : FIRST_RUNS);
        if (naming_next(&naming)) {
            found = data_size(naming.data);
            Pick for_arguments = (Pick)random_below(&campaign->study->seed, PICK_MODEST + 1);
            test_pick(campaign, clause, naming.data,
                      growth == GROWTH_LARGEST ? PICK_LEAST : for_arguments, PICK_RANDOM);
            test_pick(campaign, clause, naming.data, PICK_MODEST,
                      growth == GROWTH_RANDOM ? PICK_MIXED : PICK_LEAST);
        }
        naming_finish(&naming);
    }
    return found;
}

/* Doubles the size while values grow with it, and then bisects to the last size that has one. */
void test_largest_values(Campaign *campaign)
{
    EACH(clause, campaign->clauses) {
        size_t good = 0, bad = 0, last = SIZE_MAX;
        for (size_t size = 4; size > good && size <= LARGEST && !campaign_is_over(campaign);
             size = bad ? (good + bad) / 2 : 2 * size) {
            size_t found = test_some_path(campaign, clause, GROWTH_LARGEST, size);
            if (found != SIZE_MAX && found == last && found < size)
                break;
            if (found == SIZE_MAX && good)
                bad = size;
            else if (found != SIZE_MAX)
                good = size;
            last = found;
        }
    }
}

void test_random_values(Campaign *campaign, size_t count, size_t largest)
{
    size_t stale = 0;
    count += campaign->ruling.values;
    while (campaign->clauses.count && stale < STALE_TRIES && campaign->ruling.values < count &&
           campaign->unreached < MOST_UNREACHED && !campaign_is_over(campaign)) {
        uint64_t *seed = &campaign->study->seed;
        size_t before = campaign->ruling.values;
        size_t size = 1 + (largest >> random_below(seed, 1 + wide_bit_length(largest)));
        EACH(clause, campaign->clauses)
            (void)test_some_path(campaign, clause, GROWTH_RANDOM, size);
        stale = campaign->ruling.values > before ? 0 : stale + 1;
    }
}
