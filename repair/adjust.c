#include "repair/adjust.h"

#include "repair/round.h"
#include "repair/shares.h"
#include "repair/synthesis/seeds.h"

enum {
    MOST_LOADS = 320,
    MOST_LOADS_TO_RUN = 160, /* each of these is compiled too */
    LOADS_FOR_RULING = 6,    /* what the executor's verdict counts as */
    MOST_CHANGES = 4,
    MOST_DOUBTS = 6,
    MOST_STEPS = 6,
    MOST_STEPS_IN_ROUND = 2
};

/* What it costs that a change is only a step, that it leaves the old code's junk in place, and that
 * the executor cannot tell whether it gives what is missing. */
enum { FOR_STEP = 24, FOR_OLD_SYMPTOM = 14, FOR_GUESS = 24 };

typedef enum Stage { STAGE_FRESH, STAGE_SCREENED, STAGE_STEP, STAGE_DONE } Stage;

typedef struct Entry {
    Round *round;
    Proposal proposal;
    unsigned cost; /* with those of the steps before it */
    Stage stage;
    Screening screening;
} Entry;

typedef struct Agenda {
    Adjuster *adjuster;
    Arena *arena;
    VECTOR(Entry *) entries;
    VECTOR(Round *) rounds;
} Agenda;

static bool goes_on(const Adjuster *adjuster)
{
    return !adjuster->mender->is_done && adjuster->doubts > 0 && !budget_is_spent(&adjuster->loads);
}

static void add_round(Agenda *agenda, Round *round, Proposals proposals, unsigned cost)
{
    PUSH(agenda->arena, agenda->rounds, round);
    EACH(proposal, proposals) {
        Entry *entry = NEW(agenda->arena, Entry);
        *entry = (Entry){round, *proposal, cost + proposal->cost, STAGE_FRESH, {0}};
        PUSH(agenda->arena, agenda->entries, entry);
    }
}

/* Of the steps of one round, the one that gives the most missing values goes first. */
static Entry *next_entry(const Agenda *agenda)
{
    Entry *best = NULL;
    EACH(entry, agenda->entries)
        if ((*entry)->stage != STAGE_DONE && (!best || (*entry)->cost < best->cost))
            best = *entry;
    EACH(entry, agenda->entries)
        if (best && best->stage == STAGE_STEP && (*entry)->stage == STAGE_STEP &&
            (*entry)->round == best->round && (*entry)->screening.filled > best->screening.filled)
            best = *entry;
    return best;
}

/* A whole work limit goes at once only to the first change that is known to give what was missing.
 */
static Judgement judge(Adjuster *adjuster, Version *patched, Answer fills, size_t changes)
{
    bool is_likely = fills == ANSWER_YES && adjuster->mender->doubts == 0;
    Candidate candidate = {.holes = changes,
                           .diligence = is_likely ? DILIGENCE_FULL : DILIGENCE_BRIEF};
    Judgement judgement = mender_judge(adjuster->mender, patched, candidate);
    adjuster->doubts -= judgement.proof.is_in_doubt;
    if (patched->is_run)
        budget_spend(&adjuster->loads, LOADS_FOR_RULING);
    return judgement;
}

/* Judges variants of a proved change, until one of them does no harm and starves nothing. */
static void try_variants(Adjuster *adjuster, const Version *base, Proposals variants,
                         size_t changes)
{
    enum { MOST_VARIANTS = 8 };
    bool is_sound = false;
    for (size_t i = 0; i < variants.count && i < MOST_VARIANTS && !is_sound; i++) {
        Version patched = version_change(base, variants.items[i], DILIGENCE_BRIEF);
        Judgement judgement =
            patched.spec ? judge(adjuster, &patched, ANSWER_YES, changes) : (Judgement){0};
        is_sound = judgement.proof.holds && !judgement.harm && !judgement.starved;
        version_close(&patched);
    }
}

/* The mildest setting of each dial comes before the next of any. */
static Proposals other_weights(const Version *version)
{
    const Dialect *dialect = version->options->dialect;
    Dials dials = dialect->weights ? dialect->weights(version->unit, version->spec) : (Dials){0};
    Proposals settings = {0};
    for (size_t strength = 0, known = 1; known != settings.count; strength++) {
        known = settings.count;
        EACH(dial, dials)
            if (strength < dial->count)
                PUSH(version->unit->arena, settings, dial->items[strength]);
    }
    return settings;
}

/* A proved change whose odds are wrong gets other weights, or a choice of its own. */
static void mend_odds(Adjuster *adjuster, const Entry *entry, const Version *patched,
                      Judgement judgement)
{
    const Round *round = entry->round;
    const Version *base = &round->base;
    const Dialect *dialect = base->options->dialect;
    if (judgement.harm == HARM_RUNAWAY && judgement.proof.holds)
        try_variants(adjuster, patched, other_weights(patched), round->made + 2);
    else if (judgement.starved && dialect->rebalance)
        try_variants(adjuster, base,
                     dialect->rebalance(base->unit, base->spec, &round->clues, entry->proposal,
                                        judgement.starved),
                     round->made + 1);
}

static void move_on(Entry *entry, Stage stage, unsigned cost)
{
    entry->stage = stage;
    entry->cost += cost;
}

static void set_aside(const Entry *entry, Proposals *list)
{
    if (entry->round->made == 0)
        PUSH(entry->round->base.unit->arena, *list, entry->proposal);
}

static void prove_entry(Adjuster *adjuster, Entry *entry)
{
    Round *round = entry->round;
    Version patched = version_change(&round->base, entry->proposal, DILIGENCE_BRIEF);
    entry->stage = STAGE_DONE;
    if (patched.spec) {
        Judgement judgement = judge(adjuster, &patched, entry->screening.fills, round->made + 1);
        if (judgement.proof.is_in_doubt && patched.diligence == DILIGENCE_BRIEF)
            set_aside(entry, &adjuster->undecided);
        if (round_learn(round, judgement.proof.gap))
            move_on(entry, STAGE_STEP, FOR_STEP);
        mend_odds(adjuster, entry, &patched, judgement);
    }
    version_close(&patched);
}

static void screen_entry(Adjuster *adjuster, Entry *entry)
{
    entry->round->base.stats->terms++;
    Screening screening = entry->screening =
        round_try(entry->round, &adjuster->probe, entry->proposal);
    static const char *const symptoms[] = {[SYMPTOM_NONE] = "",
                                           [SYMPTOM_OLD] = ", keeps old junk",
                                           [SYMPTOM_EXCESS] = ", adds unnamed values",
                                           [SYMPTOM_FAULT] = ", fails"};
    version_trace(&entry->round->base, entry->proposal, "costs %u, gives %zu of %zu values%s",
                  entry->cost, screening.filled, entry->round->missing.count,
                  symptoms[screening.symptom]);
    if (screening.filled > 0 && entry->round->made == 0)
        mender_suspect(adjuster->mender, entry->proposal);
    if (screening.symptom == SYMPTOM_EXCESS)
        set_aside(entry, &adjuster->excessive);
    unsigned cost = screening.symptom == SYMPTOM_OLD ? FOR_OLD_SYMPTOM : 0;
    if (screening.fills == ANSWER_UNKNOWN && entry->round->base.is_run)
        cost += FOR_GUESS;
    if (screening.fills != ANSWER_NO)
        move_on(entry, STAGE_SCREENED, cost);
    else
        move_on(entry, screening.filled > 0 ? STAGE_STEP : STAGE_DONE, cost + FOR_STEP);
}

/* The changed version becomes the base of a round, unless it has lost a value. */
static void take_step(Agenda *agenda, Entry *entry)
{
    Round *round = entry->round;
    entry->stage = STAGE_DONE;
    if (round->made + 1 >= MOST_CHANGES || agenda->rounds.count > MOST_STEPS ||
        round->steps >= MOST_STEPS_IN_ROUND)
        return;
    Version next = version_change(&round->base, entry->proposal, DILIGENCE_BRIEF);
    Gap gap = next.spec ? version_gap(&next) : (Gap){.status = STATUS_INVALID};
    agenda->adjuster->doubts -= gap.status == STATUS_UNKNOWN;
    if (!round_learn(round, gap)) {
        version_close(&next);
        return;
    }
    round->steps++;
    Round *later =
        round_new(next, gap.missing, next.is_run ? NULL : search_from_gap(&next), round->made + 1);
    add_round(agenda, later,
              next.options->dialect->small_changes(next.unit, next.spec, &later->clues),
              entry->cost);
}

/* `x & (n + 1)` is mended by `x` as well as by `x % (n + 1)`, but only in theory. So a change that
 * starves some values, or keeps junk, is held against those that cost little more, unless it is so
 * cheap that it is surely the one. */
static void try_rivals(const Agenda *agenda, const Entry *winner)
{
    enum { SURE_COST = 12, FOR_RIVAL = 8, MOST_RIVALS = 16 };
    Adjuster *adjuster = agenda->adjuster;
    for (int rivals = 0; rivals < MOST_RIVALS && winner->cost > SURE_COST; rivals++) {
        Entry *rival = next_entry(agenda);
        Shares shares = adjuster->mender->best.shares;
        if (!rival || rival->cost > winner->cost + FOR_RIVAL || adjuster->doubts <= 0 ||
            (!shares_starve(shares) && shares.unnamed_values == 0))
            return;
        if (rival->stage == STAGE_FRESH)
            screen_entry(adjuster, rival);
        else if (rival->stage == STAGE_SCREENED)
            prove_entry(adjuster, rival);
        else
            rival->stage = STAGE_DONE;
    }
}

static void try_changes(Adjuster *adjuster, Search *search)
{
    const Version *original = adjuster->mender->original;
    Agenda agenda = {adjuster, original->unit->arena, {0}, {0}};
    Round *first = round_new(*original, adjuster->mender->missing, search, 0);
    add_round(
        &agenda, first,
        original->options->dialect->small_changes(original->unit, original->spec, &first->clues),
        0);
    for (Entry *entry; goes_on(adjuster) && (entry = next_entry(&agenda));) {
        budget_spend(&adjuster->loads, entry->stage != STAGE_STEP);
        if (entry->stage == STAGE_FRESH)
            screen_entry(adjuster, entry);
        else if (entry->stage == STAGE_SCREENED)
            prove_entry(adjuster, entry);
        else
            take_step(&agenda, entry);
        if (adjuster->mender->is_done)
            try_rivals(&agenda, entry);
    }
    EACH(entry, agenda.entries)
        if ((*entry)->stage == STAGE_SCREENED && !adjuster->mender->is_done &&
            adjuster->doubts-- > 0)
            prove_entry(adjuster, *entry);
    for (size_t i = 1; i < agenda.rounds.count; i++) {
        Version step = agenda.rounds.items[i]->base;
        version_close(&step);
    }
}

static void retry_undecided(Adjuster *adjuster)
{
    EACH(proposal, adjuster->undecided) {
        if (adjuster->mender->is_done || !mender_can_afford_proof(adjuster->mender))
            return;
        Version patched = version_change(adjuster->mender->original, *proposal, DILIGENCE_FULL);
        if (patched.spec)
            mender_judge(adjuster->mender, &patched,
                         (Candidate){.holes = 1, .diligence = DILIGENCE_FULL});
        version_close(&patched);
    }
}

Adjuster adjust_exactly(Mender *mender, Search *search)
{
    const Version *original = mender->original;
    Adjuster adjuster = {
        .mender = mender,
        .probe = probe_new(original, search ? seed_arguments(search) : (ArgumentLists){0}),
        .loads = {original->is_run ? MOST_LOADS_TO_RUN : MOST_LOADS},
        .doubts = MOST_DOUBTS};
    if (original->options->withheld.count == 0)
        try_changes(&adjuster, search);
    retry_undecided(&adjuster);
    return adjuster;
}

void adjust_loosely(Adjuster *adjuster)
{
    enum { MOST_PROOFS = 8 };
    const Mender *mender = adjuster->mender;
    int proofs = 0;
    EACH(proposal, adjuster->excessive) {
        bool is_mostly_named = mender->best.has_patch && (mender->best.quality == QUALITY_EXACT ||
                                                          mender->best.shares.unnamed_values < 0.5);
        if (is_mostly_named || adjuster->doubts <= 0 || proofs == MOST_PROOFS)
            return;
        Version patched = version_change(mender->original, *proposal, DILIGENCE_BRIEF);
        Answer fills = patched.spec ? version_produces(&patched, mender->missing) : ANSWER_NO;
        if (fills == ANSWER_YES)
            mender_suspect(adjuster->mender, *proposal);
        if (fills != ANSWER_NO && !probe_overruns(&adjuster->probe, &patched)) {
            judge(adjuster, &patched, fills, 1);
            proofs++;
        }
        version_close(&patched);
    }
}
