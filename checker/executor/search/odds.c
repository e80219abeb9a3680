/* The share of runs that satisfy each `often` clause.
 *
 * Few runs are counted one by one. Otherwise seeded runs are taken until Chernoff's bound decides:
 * after n runs with a share q, the chance of so low a q under a true share of p is below
 * exp(-n * KL(q, p)). The bound is looked at fewer than 100 times, so with n * KL >= ln(10^11) the
 * chance of failing a true clause, or of passing one that is a tenth short, is below 10^-9. */
#include <math.h>

#include "executor/search/reach.h"

enum {
    ODDS_STEPS = 1500000000,
    MOST_EXACT_RUNS = 4096,
    FIRST_LOOK = 1000,
    MOST_BARREN = 1000000,
    REDRAWS = 48,
    MOST_SITES = 32,
    HIT_STEPS = 1000000
};
static const double evidence_needed = 25.33, shortfall = 0.9, rounding = 1e-12;

typedef struct Odds {
    Study *study;
    Trial trial;
    Share *shares;
    Choices *hits; /* for each clause, the draws of one run that satisfies it */
} Odds;

/* Goes through all runs as an odometer does. */
typedef struct Odometer {
    Arena *arena;
    Choices choices;
} Odometer;

static Wide choose_next(void *context, const DrawRequest *request, size_t index)
{
    Odometer *odometer = context;
    if (index == odometer->choices.count)
        PUSH(odometer->arena, odometer->choices, (Choice){*request, request->lowest});
    return odometer->choices.items[index].value;
}

static double chance_of(Choice choice)
{
    const DrawRequest *request = &choice.request;
    if (request->is_bool)
        return (double)(choice.value ? request->yes : request->no) /
               (double)(request->yes + request->no);
    return 1 / (double)(request->highest - request->lowest + 1);
}

static uint64_t outcome_of(const Trial *trial)
{
    uint64_t outcome = trial->draws * (ENDING_PRUNED + 1) + trial->ending;
    for (size_t i = 0; trial->ending == ENDING_RETURNED && i < trial->asked.count; i++)
        outcome = 3 * outcome + trial->holds[i];
    return outcome;
}

/* Whether the run that has just been made says anything of the real program's odds. One that has
 * read a variable which the program may change is made again with other values there. */
static bool is_representative(Odds *odds, size_t runs)
{
    enum { ALWAYS_CHECKED = 256, CHECKED_ONE_IN = 64 };
    static const uint64_t changes[] = {1, UINT64_MAX, 50, 0x9e3779b97f4a7c15};
    Study *study = odds->study;
    Trial *trial = &odds->trial;
    if (study->vm->doubt.what || study->vm->contracts.count) {
        study->obstacle =
            study->vm->doubt.what
                ? stop_remark(study->vm->image, study->vm->doubt)
                : (Remark){.message = "a function whose spec says nothing of its odds"};
        return false;
    }
    if (!study->vm->reads_outside || (runs > ALWAYS_CHECKED && runs % CHECKED_ONE_IN))
        return true;
    uint64_t outcome = outcome_of(trial);
    bool is_same = true;
    for (size_t i = 0; i <= COUNT_OF(changes); i++) {
        trial->unsettles = i < COUNT_OF(changes) ? changes[i] : 0;
        study_try(study, trial);
        is_same &= trial->ending == ENDING_UNDEFINED || outcome_of(trial) == outcome;
    }
    if (!is_same)
        study->obstacle = (Remark){.message = "a variable that the program may change"};
    return is_same;
}

static bool count_exactly(Odds *odds)
{
    Trial *trial = &odds->trial;
    Odometer *odometer = NEW(odds->study->arena, Odometer);
    odometer->arena = odds->study->arena;
    Choices *choices = &odometer->choices;
    trial->chooser = (Chooser){choose_next, odometer};
    double produced = 0;
    for (size_t runs = 0; runs == 0 || choices->count; runs++) {
        study_try(odds->study, trial);
        double chance = 1, outcomes = 1;
        EACH(choice, *choices) {
            chance *= chance_of(*choice);
            outcomes *= (double)(choice->request.highest - choice->request.lowest + 1);
        }
        if (runs == MOST_EXACT_RUNS || outcomes > (double)MOST_EXACT_RUNS ||
            trial->ending > ENDING_UNDEFINED || !is_representative(odds, runs))
            return false;
        produced += trial->ending == ENDING_RETURNED ? chance : 0;
        for (size_t i = 0; trial->ending == ENDING_RETURNED && i < trial->asked.count; i++)
            odds->shares[i].share += trial->holds[i] ? chance : 0;
        while (choices->count && choices->items[choices->count - 1].value++ ==
                                     choices->items[choices->count - 1].request.highest)
            choices->count--;
    }
    for (size_t i = 0; i < trial->asked.count; i++) {
        Share *share = &odds->shares[i];
        share->share = produced > 0 ? share->share / produced : 0;
        share->is_decided = true;
        share->is_enough = share->share >= trial->asked.items[i].share - rounding;
    }
    return true;
}

static double divergence(double q, double p)
{
    return (q > 0 ? q * log(q / p) : 0) + (q < 1 ? (1 - q) * log((1 - q) / (1 - p)) : 0);
}

static bool judge(Share *share, double needed)
{
    double q = share->share = (double)share->hits / (double)share->runs, runs = (double)share->runs;
    bool is_short = q < needed && runs * divergence(q, needed) >= evidence_needed;
    bool is_ample =
        q > shortfall * needed && runs * divergence(q, shortfall * needed) >= evidence_needed;
    share->is_enough = !is_short;
    return share->is_decided = is_short || is_ample;
}

/* A run that does not end produces nothing, so it counts as a discard does. */
static void estimate(Odds *odds)
{
    Study *study = odds->study;
    Trial *trial = &odds->trial;
    uint64_t seed = 0, produced = 0, next_look = FIRST_LOOK;
    trial->chooser = chooser_fair(&seed);
    for (size_t i = 0; i < trial->asked.count; i++)
        odds->shares[i] = (Share){0};
    for (size_t open = trial->asked.count;
         open && !budget_is_spent(&study->budget) && (produced || seed < MOST_BARREN); seed++) {
        study_try(study, trial);
        if (trial->ending == ENDING_REFUSED || !is_representative(odds, seed))
            return;
        if (trial->ending != ENDING_RETURNED)
            continue;
        bool looks = ++produced == next_look;
        next_look += looks ? next_look / 4 : 0;
        for (size_t i = 0; i < trial->asked.count; i++) {
            Share *share = &odds->shares[i];
            if (share->is_decided)
                continue;
            if (trial->holds[i] && !share->hits++)
                odds->hits[i] = study_choices(study, study->arena);
            share->runs++;
            open -= looks && judge(share, trial->asked.items[i].share);
        }
    }
}

/* A hit with the draws of one call made again, and any beyond its own. */
typedef struct Redraw {
    Choices hit;
    const void *site;
    uint64_t seed;
} Redraw;

static Wide choose_mostly_again(void *context, const DrawRequest *request, size_t index)
{
    Redraw *redraw = context;
    const Choice *old = index < redraw->hit.count ? &redraw->hit.items[index] : NULL;
    if (old && request->site != redraw->site && old->value >= request->lowest &&
        old->value <= request->highest)
        return old->value;
    Chooser fair = chooser_fair(&redraw->seed);
    return fair.choose(fair.context, request, index);
}

static Choices search_for_hit(Study *study, Goal goal)
{
    study_fund(study, HIT_STEPS);
    Path path = path_start(study->arena, study->constraints);
    Choices hit = reach(study, goal, SEARCH_PATIENT, &path) == REACH_FOUND
                      ? study_choices(study, study->arena)
                      : (Choices){0};
    path_finish(&path);
    return hit;
}

static void find_costliest(Odds *odds, size_t clause)
{
    Study *study = odds->study;
    Trial *trial = &(Trial){.arguments = odds->trial.arguments, .asked = odds->trial.asked};
    Share *share = &odds->shares[clause];
    Redraw redraw = {.hit = odds->hits[clause]};
    if (!redraw.hit.count)
        redraw.hit = search_for_hit(study, (Goal){trial->arguments, &trial->asked.items[clause]});
    trial->chooser = (Chooser){choose_mostly_again, &redraw};
    Map seen = {.arena = study->arena};
    share->costliest_share = 1;
    EACH(choice, redraw.hit) {
        if (!(redraw.site = choice->request.site) || map_get(&seen, redraw.site) ||
            seen.count == MOST_SITES)
            continue;
        map_put(&seen, redraw.site, odds);
        double kept = 0;
        for (redraw.seed = 0; redraw.seed < REDRAWS; redraw.seed++) {
            study_try(study, trial);
            kept +=
                trial->ending == ENDING_RETURNED && trial->holds[clause] ? 1 / (double)REDRAWS : 0;
        }
        if (kept <= share->costliest_share && kept < 1 - rounding) {
            share->costliest_share = kept;
            share->costliest = instruction_place(study->vm->image, (LLVMValueRef)redraw.site);
            share->costliest_source = choice->request.source;
        }
    }
}

/* The runs have taken each bit of a source for a draw. */
static void doubt_weak_bits(Odds *odds)
{
    Study *study = odds->study;
    for (size_t i = 0; i < odds->trial.asked.count && study_has_weak_source(study); i++)
        if (!search_for_hit(study, (Goal){odds->trial.arguments, &odds->trial.asked.items[i]})
                 .count) {
            odds->shares[i] = (Share){0};
            study->obstacle = (Remark){.message = "a source whose low bits are not random"};
        }
}

Share *study_odds(Study *study, Data arguments)
{
    size_t count = study->subject.often.count;
    Odds odds = {study,
                 {.arguments = arguments, .asked = study->subject.often},
                 NEW_ARRAY(study->arena, Share, count),
                 NEW_ARRAY(study->arena, Choices, count)};
    study_fund(study, ODDS_STEPS);
    if (!count_exactly(&odds))
        estimate(&odds);
    doubt_weak_bits(&odds);
    for (size_t i = 0; i < count; i++)
        if (odds.shares[i].is_decided && !odds.shares[i].is_enough)
            find_costliest(&odds, i);
    return odds.shares;
}
