#include "repair/tune.h"

#include <math.h>

#include "base/text.h"

enum { MOST_STEPS = 8, MOST_READINGS = 150, MOST_REFUSALS = 6 };

/* A share is raised this far beyond what its clause needs, so that neither the error of an estimate
 * nor a small edit later on makes it fail. */
static const double margin = 1.5;

typedef struct Tuner {
    Mender *mender;
    Version base; /* with the steps so far */
    Mended made;  /* the same as a patch; no step may make its quality worse */
    Rates rates;  /* of `base` */
    bool is_enough;
    size_t clause;          /* the rate that the step at hand is to raise */
    int readings, refusals; /* those that are left */
} Tuner;

/* What one setting of a dial does. */
typedef struct Reading {
    double share;     /* of the clause at hand */
    double shortfall; /* of all the clauses */
    bool is_enough;
} Reading;

/* A dial, and how far it has been turned. */
typedef struct Turn {
    Dial dial;
    size_t next;
    unsigned cost;
} Turn;
typedef VECTOR(Turn) Turns;

static double goal_of(Odds odds)
{
    return fmin(margin * odds.needed, (1 + odds.needed) / 2);
}

static bool falls_short(Odds odds)
{
    return odds.share < odds.needed;
}

/* The doublings that the shares lack. One that no run has shown lacks ten. */
static double shortfall_of(Rates rates)
{
    const double unseen = 1.0 / 1024;
    double doublings = 0;
    EACH(rate, rates)
        doublings += fmax(0, -log2(rate->odds.share / rate->odds.needed + unseen));
    return doublings;
}

/* A clause that holds already may give up half of its lead. */
static Reading reading_from(const Tuner *tuner, Rates rates)
{
    if (rates.count != tuner->rates.count)
        return (Reading){.shortfall = INFINITY};
    Odds own = rates.items[tuner->clause].odds;
    Reading reading = {own.share, shortfall_of(rates), own.share >= goal_of(own)};
    for (size_t i = 0; i < rates.count; i++) {
        Odds old = tuner->rates.items[i].odds, new = rates.items[i].odds;
        reading.is_enough &=
            falls_short(old) || new.share >= fmin(goal_of(old), (old.share + old.needed) / 2);
    }
    return reading;
}

static Reading read_setting(Tuner *tuner, Proposal setting)
{
    tuner->readings--;
    tuner->base.stats->terms++;
    Version version = version_change(&tuner->base, setting, DILIGENCE_BRIEF);
    Reading reading = reading_from(
        tuner, version.spec ? runs_estimate_rates(version.unit->arena, &version) : (Rates){0});
    version_trace(&tuner->base, setting, "the clause holds in %.3g of the runs", reading.share);
    version_close(&version);
    return reading;
}

/* Whether a strong setting raises the share at all. */
static bool has_effect(Tuner *tuner, Dial dial)
{
    enum { STRONG = 5 };
    const double least_gain = 1.25, least_part = 0.02;
    Odds old = tuner->rates.items[tuner->clause].odds;
    return dial.count == 1 ||
           read_setting(tuner, dial.items[dial.count > STRONG ? STRONG : dial.count - 1]).share >
               least_gain * old.share + least_part * old.needed;
}

static void move_to(Tuner *tuner, Mended made)
{
    Version next = version_load(&tuner->base, made.texts, DILIGENCE_FULL);
    version_close(&tuner->base);
    tuner->base = next;
    tuner->made = made;
    tuner->rates = runs_decide_rates(tuner->mender->arena, &next, &tuner->is_enough);
}

/* Makes the setting part of the patch, if it is proved and does no harm. */
static bool take_step(Tuner *tuner, Proposal setting)
{
    Version patched = version_change(&tuner->base, setting, DILIGENCE_FULL);
    Mended made = patched.spec ? mender_vet(tuner->mender, &patched) : (Mended){0};
    version_close(&patched);
    if (!made.has_patch || made.quality > tuner->made.quality) {
        version_trace(&tuner->base, setting, "%s",
                      made.has_patch ? quality_name(made.quality) : "not proved, or harmful");
        tuner->refusals--;
        return false;
    }
    made.holes = tuner->made.holes + 1;
    made.quality = tuner->made.quality;
    move_to(tuner, made);
    return true;
}

/* All weights come before any new branch. Among those, a strong setting of a likely one is as good
 * as a mild setting of the next. */
static Turns turns_of(const Tuner *tuner)
{
    enum { FOR_BRANCH = 20 };
    const Version *base = &tuner->base;
    const Dialect *dialect = base->options->dialect;
    Dials weights = dialect->weights(base->unit, base->spec);
    Dials aims = dialect->aims(base->unit, base->spec, tuner->rates.items[tuner->clause].place);
    Turns turns = {0};
    EACH(dial, weights)
        PUSH(base->unit->arena, turns, (Turn){*dial, 0, 0});
    for (size_t i = 0; i < aims.count; i++)
        PUSH(base->unit->arena, turns, (Turn){aims.items[i], 0, FOR_BRANCH + 2 * (unsigned)i});
    return turns;
}

static Turn *cheapest(Turns turns)
{
    Turn *best = NULL;
    EACH(turn, turns)
        if (turn->next < turn->dial.count && (!best || turn->cost < best->cost))
            best = turn;
    return best;
}

/* If no setting is enough, the one that comes nearest is a step too. False if there is none. */
static bool raise_clause(Tuner *tuner)
{
    const double least_progress = 0.5, for_notch = 0.2;
    Turns turns = turns_of(tuner);
    Proposal nearest = {0};
    double best = shortfall_of(tuner->rates) - least_progress;
    for (Turn *turn; tuner->readings > 0 && tuner->refusals > 0 && (turn = cheapest(turns));) {
        if (turn->next == 0 && !has_effect(tuner, turn->dial)) {
            turn->next = turn->dial.count;
            continue;
        }
        Proposal setting = turn->dial.items[turn->next];
        Reading reading = read_setting(tuner, setting);
        if (reading.is_enough && take_step(tuner, setting))
            return true;
        if (!reading.is_enough && reading.shortfall + for_notch * (double)turn->next < best) {
            best = reading.shortfall + for_notch * (double)turn->next;
            nearest = setting;
        }
        turn->next = reading.is_enough ? turn->dial.count : turn->next + 1;
        turn->cost++;
    }
    return nearest.file && take_step(tuner, nearest);
}

/* False if no clause falls short. */
static bool choose_clause(Tuner *tuner)
{
    for (tuner->clause = 0; tuner->clause < tuner->rates.count; tuner->clause++)
        if (falls_short(tuner->rates.items[tuner->clause].odds))
            return true;
    return false;
}

static OddsList odds_of(Arena *arena, Rates rates)
{
    OddsList odds = {0};
    EACH(rate, rates)
        PUSH(arena, odds, rate->odds);
    return odds;
}

/* The original as a patch that changes nothing, which tells what quality there is to keep. */
static Mended as_it_is(Mender *mender)
{
    Version copy = version_load(mender->original, (SourceFiles){0}, DILIGENCE_FULL);
    Mended mended = mender_vet(mender, &copy);
    version_close(&copy);
    return mended;
}

void tune(Mender *mender)
{
    Tuner tuner = {mender, *mender->original, .readings = MOST_READINGS, .refusals = MOST_REFUSALS};
    tuner.base.arena = NULL;
    Mended start = mender->best.has_patch ? mender->best : as_it_is(mender);
    if (!start.has_patch) {
        mender_obstruct(mender,
                        "its coverage is undecided, so no change could be shown to keep it");
        return;
    }
    move_to(&tuner, start);
    start.odds = odds_of(mender->arena, tuner.rates);
    for (int steps = 0; steps < MOST_STEPS && choose_clause(&tuner) && raise_clause(&tuner);)
        steps++;
    tuner.made.odds = odds_of(mender->arena, tuner.rates);
    if (tuner.made.holes > start.holes && tuner.is_enough)
        mender_keep(mender, tuner.made);
    else if (mender->best.has_patch)
        mender_keep(mender, start);
    mender_obstruct(mender, "no weight, bound or new branch that was tried makes the odds hold");
    version_close(&tuner.base);
}
