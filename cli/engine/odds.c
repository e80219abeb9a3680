/* The clauses that only the executor decides. */
#include "engine/hearing.h"

/* What is no worse than unknown gives way to that. */
static void leave_open(Hearing *hearing, Place place, const char *reason)
{
    if (hearing->result->status == STATUS_COMPLETE)
        hearing_restate(hearing, STATUS_UNKNOWN, (Remark){place, reason});
    else if (hearing->result->status == STATUS_UNKNOWN)
        hearing->result->evidence = (Assurance){0};
}

static const char *obstacle_or(Hearing *hearing, const char *otherwise)
{
    const char *obstacle = study_obstacle(hearing->study).message;
    return obstacle ? string_format(hearing->arena, "its runs meet %s", obstacle) : otherwise;
}

static void decide_sometimes(Hearing *hearing)
{
    Result *result = hearing->result;
    Ruling ruling = study_sometimes(hearing->study);
    if (ruling.status == STATUS_INCOMPLETE) {
        hearing_adopt(hearing, &ruling);
        result->message = string_format(
            hearing->arena, "%s never produces a value that its spec asks for sometimes",
            result->name);
    } else if (ruling.status != STATUS_COMPLETE) {
        bool was_proved = result->status == STATUS_COMPLETE;
        Assurance before = result->evidence;
        leave_open(hearing, study_subject(hearing->study)->sometimes.items[0].place,
                   obstacle_or(hearing, "no proof shows that `sometimes` holds for all arguments"));
        if (ruling.is_tested && (was_proved || before.level))
            result->evidence =
                (Assurance){EVIDENCE_TESTED, .values = ruling.values + before.values};
    }
    hearing_note(hearing, &ruling);
}

static void make_rare(Hearing *hearing, const Predicate *clause, const Share *share)
{
    Result *result = hearing->result;
    SpecNames assumed = result->assumed;
    hearing_restate(hearing, STATUS_RARE, (Remark){0});
    result->assumed = assumed;
    result->clause = clause->text;
    result->clause_place = clause->place;
    if (share->costliest.file)
        PUSH(hearing->arena, result->notes,
             (Remark){harness_place(hearing->unit, share->costliest),
                      string_format(hearing->arena,
                                    "this draw costs the most: when only `%s` here is drawn again, "
                                    "%.0f%% of the hits stay hits",
                                    share->costliest_source, 100 * share->costliest_share)});
}

static void take_odds(Hearing *hearing, Data arguments)
{
    Result *result = hearing->result;
    Predicates often = study_subject(hearing->study)->often;
    const Share *shares = study_odds(hearing->study, arguments);
    for (size_t i = 0; i < often.count; i++) {
        const Predicate *clause = &often.items[i];
        if (shares[i].is_decided || shares[i].runs)
            PUSH(hearing->arena, result->odds,
                 (Odds){clause->text, hearing_example(hearing, arguments), shares[i].share,
                        clause->share, shares[i].runs});
        if (!shares[i].is_decided)
            leave_open(
                hearing, clause->place,
                obstacle_or(
                    hearing,
                    "the runs that the budget allows do not settle the odds; raise --budget"));
        else if (!shares[i].is_enough &&
                 (result->status == STATUS_COMPLETE || result->status >= STATUS_UNKNOWN))
            make_rare(hearing, clause, &shares[i]);
    }
}

static void decide_often(Hearing *hearing)
{
    const Subject *subject = study_subject(hearing->study);
    for (size_t i = 0; i == 0 || i < subject->givens.count; i++) {
        Data arguments = {0};
        Remark fault = {subject->often.items[0].place, study_given(hearing->study, i, &arguments)};
        if (fault.message) {
            hearing_restate(hearing, STATUS_INVALID, fault);
            hearing->result->place = fault.place;
            hearing->result->excerpt = NULL;
            return;
        }
        take_odds(hearing, arguments);
    }
    hearing_note(hearing, &(Ruling){.sources = study_sources(hearing->study)});
}

void decide_odds(Hearing *hearing)
{
    const Subject *subject = study_subject(hearing->study);
    Status status = hearing->result->status;
    if (!subject->sometimes.count && !subject->often.count)
        return;
    if (!study_is_runnable(hearing->study)) {
        leave_open(hearing, study_obstacle(hearing->study).place, obstacle_or(hearing, NULL));
        return;
    }
    if (subject->sometimes.count && status != STATUS_INCOMPLETE && status != STATUS_UNSOUND)
        decide_sometimes(hearing);
    if (subject->often.count && hearing->result->status != STATUS_UNSUPPORTED)
        decide_often(hearing);
}
