#include "suggest/trial.h"

#include <string.h>

#include "report/shorten.h"

enum { MOST_HUNCHES = 4, MOST_RETRIES = 4, LONGEST_EXCLUSION = 60 };

/* What comes less often than this is starved: a thousand trials may well miss it. */
#define STARVED_SHARE 0.001

static Proposal question_of(Arena *arena, Trial *trial)
{
    Generator *generator = trial->generator;
    switch (trial->stage) {
    case STAGE_ABSENCE:
        return trial->hunch < generator->hunches.count && trial->hunch < MOST_HUNCHES
                   ? draft_absence(arena, generator, &generator->hunches.items[trial->hunch])
                   : (Proposal){0};
    case STAGE_INTENT:
        return draft_intent(arena, generator);
    case STAGE_TODAY:
        return draft_today(arena, generator);
    case STAGE_LANDMARKS:
        return draft_landmarks(arena, generator);
    case STAGE_BOUNDS:
        return draft_bounds(arena, generator);
    case STAGE_LIVENESS:
        return draft_liveness(arena, generator);
    default:
        return (Proposal){0};
    }
}

static void finish(Trial *trial)
{
    bool is_decided = trial->status != STATUS_UNKNOWN || !trial->draft.clauses.count;
    trial->stage = is_decided ? STAGE_DONE : STAGE_VERDICT;
    trial->question = trial->draft;
}

/* Goes to the first stage from `stage` on that has something to ask. */
static void go_to(Arena *arena, Trial *trial, Stage stage)
{
    trial->retries = 0;
    for (trial->stage = stage; trial->stage < STAGE_ODDS; trial->stage++)
        if ((trial->question = question_of(arena, trial)).clauses.count)
            return;
    finish(trial);
}

Trial trial_start(Arena *arena, Generator *generator)
{
    Trial trial = {.generator = generator, .status = STATUS_INVALID};
    bool only_moves = generator->value.parts.count;
    EACH(part, generator->value.parts)
        only_moves &= part->is_only_moved;
    go_to(arena, &trial,
          is_shuffle(generator) ? STAGE_INTENT
          : only_moves          ? STAGE_DONE
                                : STAGE_ABSENCE);
    return trial;
}

/* A place in a companion is named as that names it. */
static Place place_of(Syntax *syntax, const Generator *generator, CXCursor site)
{
    return site.kind ? syntax_place(syntax_of_cursor(syntax, site), site) : generator->place;
}

static void confirm(Arena *arena, Syntax *syntax, Trial *trial, Hunch *hunch, NamedValues example)
{
    const Generator *generator = trial->generator;
    const char *part = hunch->part->text;
    hunch->is_confirmed = true;
    if (!example.count)
        PUSH(arena, example, (NamedValue){part, hunch->example});
    const char *message =
        string_equal(part, "result")
            ? string_format(arena, "%s never returns %s", generator->name, hunch->words)
            : string_format(arena, "%s never gives %s for %s", generator->name, hunch->words, part);
    PUSH(arena, trial->suspicions,
         (Suspicion){place_of(syntax, generator, hunch->part->number.site), NULL, message,
                     hunch->reason, example, hunch->confidence});
}

/* A proof that no run gives the values confirms a hunch. Where there is none either way, a missing
 * value among those that the sketch rules out does. */
static void answer_hunch(Arena *arena, Syntax *syntax, Trial *trial, const Result *verdict)
{
    Hunch *hunch = &trial->generator->hunches.items[trial->hunch];
    bool is_absence = trial->stage == STAGE_ABSENCE;
    if (verdict->status == (is_absence ? STATUS_COMPLETE : STATUS_INCOMPLETE)) {
        confirm(arena, syntax, trial, hunch, is_absence ? (NamedValues){0} : verdict->example);
    } else if (is_absence ? verdict->status == STATUS_UNSOUND && verdict->clause
                          : verdict->status == STATUS_COMPLETE) {
        hunch->is_refuted = true;
    } else if (is_absence && !hunch->is_guess) {
        trial->stage = STAGE_PRESENCE;
        trial->question = draft_presence(arena, trial->generator, hunch);
        return;
    }
    trial->hunch++;
    go_to(arena, trial, STAGE_ABSENCE);
}

static Suspicion suspicion_of(Arena *arena, const char *generator, const DeadEnd *end)
{
    const char *choice = cursor_text(arena, end->choice), *value = wide_decimal(arena, end->value);
    const char *first = cursor_text(arena, cursor_children(arena, end->site).items[0]);
    Suspicion suspicion = {.confidence = CONFIDENCE_HIGH};
    if (end->kind == DEAD_SWAP) {
        suspicion.message =
            string_format(arena, "%s never leaves an element of %s where it was", generator, first);
        suspicion.reason =
            "the draw stays below the place that it swaps with, so each shuffle is one cycle";
        PUSH(arena, suspicion.example, (NamedValue){first, "the order that it starts in"});
        return suspicion;
    }
    suspicion.message =
        string_format(arena,
                      end->kind == DEAD_CASE ? "%s never reaches `case %s`"
                                             : "%s never picks the last entry of %s",
                      generator, first);
    suspicion.reason = string_format(arena, "the draw that chooses is never %s", value);
    PUSH(arena, suspicion.example, (NamedValue){*choice ? choice : "choice", value});
    return suspicion;
}

/* These need no checker: the range of `x % 5` is certain, whatever x is. */
void trial_finish(Arena *arena, Syntax *syntax, Trial *trial)
{
    const Generator *generator = trial->generator;
    EACH(end, generator->sketch.dead_ends) {
        if (!end->is_dead || trial->suspicions.count)
            continue;
        Suspicion suspicion = suspicion_of(arena, generator->name, end);
        suspicion.place = place_of(syntax, generator, end->choice);
        PUSH(arena, trial->suspicions, suspicion);
    }
    bool fails = trial->status == STATUS_INCOMPLETE || trial->status == STATUS_UNSOUND;
    if (fails && !trial->suspicions.count)
        trial->question = trial->draft = (Proposal){0};
}

static void suspect_gap(Arena *arena, Trial *trial, const Result *verdict)
{
    const Generator *generator = trial->generator;
    if (is_shuffle(generator)) {
        PUSH(arena, trial->suspicions,
             (Suspicion){generator->place, NULL,
                         string_format(arena, "%s never gives some orders", generator->name),
                         "its name says that it shuffles", verdict->example, CONFIDENCE_HIGH});
        return;
    }
    const char *witness = generator->validity.witness;
    const char *values = verdict->missing && strlen(verdict->missing) <= LONGEST_EXCLUSION
                             ? string_format(arena, "a value with %s", verdict->missing)
                             : "some values of its type";
    PUSH(arena, trial->suspicions,
         (Suspicion){generator->place, NULL,
                     string_format(arena, "%s never produces %s", generator->name, values),
                     witness ? string_format(arena, "%s accepts the example", witness)
                             : "its code chooses among all the members of each enum and flag",
                     verdict->example, witness ? CONFIDENCE_MEDIUM : CONFIDENCE_LOW});
}

static Proposal without_clause(Arena *arena, Proposal proposal, const char *condition)
{
    Strings kept = {0};
    bool has_claim = false;
    EACH(clause, proposal.clauses)
        if (!string_equal(*clause, string_format(arena, "sometimes %s", condition))) {
            PUSH(arena, kept, *clause);
            has_claim |= string_starts_with(*clause, "sometimes ");
        }
    return (Proposal){has_claim && kept.count < proposal.clauses.count ? kept : (Strings){0},
                      false};
}

/* The draft less what the verdict shows to be missing. It has no clauses if that cannot be said. */
static Proposal narrowed(Arena *arena, const Trial *trial, const Result *verdict)
{
    if (verdict->status != STATUS_INCOMPLETE || !verdict->clause || trial->retries == MOST_RETRIES)
        return (Proposal){0};
    if (trial->stage == STAGE_LANDMARKS)
        return without_clause(arena, trial->question, verdict->clause);
    if (trial->stage != STAGE_TODAY || trial->retries || !verdict->missing ||
        verdict->misses_more || strlen(verdict->missing) > LONGEST_EXCLUSION ||
        trial->generator->value.links.count || strstr(verdict->missing, "*/"))
        return (Proposal){0};
    Strings clauses = VECTOR_COPY(arena, trial->question.clauses);
    const char **covers = &clauses.items[clauses.count - 1];
    *covers = string_equal(*covers, "covers true")
                  ? string_format(arena, "covers !(%s)", verdict->missing)
                  : string_format(arena, "%s && !(%s)", *covers, verdict->missing);
    return (Proposal){clauses, false};
}

/* The lower, the better a draft of this status is to leave in a file. */
static int demerit(Status status)
{
    static const int demerits[] = {
        [STATUS_COMPLETE] = 0,   [STATUS_UNKNOWN] = 1, [STATUS_UNSUPPORTED] = 2, [STATUS_RARE] = 3,
        [STATUS_INCOMPLETE] = 3, [STATUS_UNSOUND] = 4, [STATUS_INVALID] = 5};
    return demerits[status];
}

static void ask_odds(Arena *arena, Trial *trial)
{
    Strings odds = draft_odds(arena, trial->generator);
    finish(trial);
    if (!odds.count || trial->status != STATUS_COMPLETE ||
        string_starts_with(trial->draft.clauses.items[trial->draft.clauses.count - 1], "sometimes"))
        return;
    trial->stage = STAGE_ODDS;
    trial->question.clauses = VECTOR_COPY(arena, trial->draft.clauses);
    EACH(clause, odds)
        PUSH(arena, trial->question.clauses, *clause);
}

static void answer_odds(Arena *arena, Trial *trial, const Result *verdict)
{
    Strings kept = VECTOR_COPY(arena, trial->draft.clauses);
    for (size_t i = kept.count; i < trial->question.clauses.count; i++) {
        const char *clause = trial->question.clauses.items[i];
        bool is_starved = false;
        EACH(odds, verdict->odds)
            is_starved |= odds->share < STARVED_SHARE && string_ends_with(clause, odds->clause);
        if (is_starved || string_starts_with(clause, "given "))
            PUSH(arena, kept, clause);
        if (is_starved && verdict->status == STATUS_RARE)
            trial->status = STATUS_RARE;
    }
    if (trial->status == STATUS_RARE)
        trial->draft.clauses = kept;
    finish(trial);
}

static void answer_draft(Arena *arena, Trial *trial, const Result *verdict)
{
    Status status = verdict->status;
    bool is_gap = trial->stage == STAGE_INTENT && status == STATUS_INCOMPLETE;
    bool has_confirmed = false;
    EACH(hunch, trial->generator->hunches)
        has_confirmed |= hunch->is_confirmed;
    bool is_firm = is_gap && intent_is_firm(trial->generator);
    if (is_firm && !trial->suspicions.count && !has_dead_end(&trial->generator->sketch))
        suspect_gap(arena, trial, verdict);
    bool is_final =
        demerit(status) <= demerit(STATUS_UNSUPPORTED) || is_firm || (is_gap && has_confirmed);
    if (is_final || demerit(status) < demerit(trial->status)) {
        trial->draft = trial->question;
        trial->status = status;
    }
    Proposal again = is_final ? (Proposal){0} : narrowed(arena, trial, verdict);
    trial->retries++;
    if (is_final)
        ask_odds(arena, trial);
    else if (again.clauses.count)
        trial->question = again;
    else
        go_to(arena, trial, trial->stage + 1);
}

void trial_answer(Arena *arena, Syntax *syntax, Trial *trial, const Result *verdict)
{
    if (trial->stage <= STAGE_PRESENCE) {
        answer_hunch(arena, syntax, trial, verdict);
    } else if (trial->stage == STAGE_ODDS) {
        answer_odds(arena, trial, verdict);
    } else if (trial->stage == STAGE_VERDICT) {
        trial->status = verdict->status;
        trial->stage = STAGE_DONE;
    } else {
        answer_draft(arena, trial, verdict);
    }
}
