/* The prover speaks first. The executor goes over what it has decided, and takes on the rest. */
#include "engine/decide.h"

#include "engine/describe.h"
#include "engine/hearing.h"
#include "engine/load.h"

/* A value that takes several draws from so small a state may have no seed. */
enum { SMALL_STATE_BITS = 32 };

static Assurance assurance_of(const Ruling *ruling)
{
    EvidenceLevel level = ruling->is_bounded  ? EVIDENCE_BOUNDED
                          : ruling->is_tested ? EVIDENCE_TESTED
                                              : EVIDENCE_NONE;
    return level ? (Assurance){level, ruling->is_bounded ? ruling->size : 0, ruling->values}
                 : (Assurance){0};
}

/* Code that runs is not unsupported, whatever the lowering has made of it. */
static void leave_unknown(Hearing *hearing, const Ruling *ruling, Remark refusal)
{
    Result *result = hearing->result;
    Remarks notes = result->notes;
    if (result->status == STATUS_UNSUPPORTED) {
        refusal.message = string_format(hearing->arena, "no proof covers %s", refusal.message);
        hearing_restate(hearing, STATUS_UNKNOWN, refusal);
    }
    result->notes = notes;
    result->evidence = assurance_of(ruling);
    const char *omitted = study_subject(hearing->study)->omitted;
    if (ruling->reason.message)
        PUSH(hearing->arena, result->notes,
             (Remark){
                 harness_place(hearing->unit, ruling->reason.place),
                 string_format(hearing->arena, "a run cannot go past %s", ruling->reason.message)});
    else if (ruling->witness.data.count)
        PUSH(hearing->arena, result->notes,
             (Remark){ruling->clause->place,
                      string_format(hearing->arena,
                                    "no draws were found for %s, which may be missing",
                                    example_text(hearing->arena,
                                                 hearing_example(hearing, ruling->witness.data)))});
    else if (omitted)
        PUSH(hearing->arena, result->notes,
             (Remark){hearing->spec->comment,
                      string_format(hearing->arena,
                                    "there is no evidence for %s; leave it out with `ignores`, or "
                                    "give it a type with `yields`",
                                    omitted)});
}

static void decide_by_running(Hearing *hearing, Remark refusal)
{
    bool has_gap = hearing->is_spot_checked && hearing->spot_check.status == STATUS_INCOMPLETE;
    Ruling ruling = has_gap ? hearing->spot_check : study_decide(hearing->study);
    if (ruling.status == STATUS_UNSUPPORTED && hearing->result->status == STATUS_UNSUPPORTED)
        hearing_restate(hearing, STATUS_UNSUPPORTED,
                        ruling.reason.place.file ? ruling.reason
                                                 : (Remark){refusal.place, ruling.reason.message});
    else if (ruling.status == STATUS_UNKNOWN && ruling.has_doubt)
        hearing_doubt(hearing, &ruling);
    else if (ruling.status == STATUS_UNKNOWN || ruling.status == STATUS_UNSUPPORTED)
        leave_unknown(hearing, &ruling, refusal);
    else
        hearing_adopt(hearing, &ruling);
    hearing_note(hearing, &ruling);
}

static void look_for_seedless_value(Hearing *hearing)
{
    OwnSources sources = study_sources(hearing->study);
    const OwnSource *source = sources.count == 1 ? sources.items[0] : NULL;
    Data value = source && source->state_bits <= SMALL_STATE_BITS
                     ? study_find_seedless(hearing->study)
                     : (Data){0};
    Unit *unit = hearing->unit;
    if (value.count)
        PUSH(unit->arena, unit->warnings,
             (Remark){
                 hearing->spec->place,
                 string_format(
                     unit->arena,
                     "ideal draws would give %s, but no seed does: `%s` has only %u bits of state",
                     example_text(unit->arena, hearing_example(hearing, value)), source->name,
                     (unsigned)source->state_bits)});
}

static void hear(Hearing *hearing, const Task *task, Remark refusal)
{
    Status status = hearing->result->status;
    bool is_open = status == STATUS_UNKNOWN || status == STATUS_UNSUPPORTED;
    if (!study_is_runnable(hearing->study) && rests_on_weak_source(hearing))
        hearing_restate(hearing, STATUS_UNKNOWN, (Remark){.message = UNTESTED_WEAK_BITS});
    else if (!study_is_runnable(hearing->study))
        PUSH(hearing->arena, hearing->result->notes,
             (Remark){hearing->spec->place,
                      string_format(hearing->arena, "it was not run, because of this: %s",
                                    study_obstacle(hearing->study).message)});
    else if (is_open)
        decide_by_running(hearing, refusal);
    else if (!task->skips_second_opinion || rests_on_weak_source(hearing))
        review_verdict(hearing);
    if (hearing->result->status == STATUS_COMPLETE && study_is_runnable(hearing->study))
        look_for_seedless_value(hearing);
    decide_odds(hearing);
}

/* A proof about loops takes seconds to fail, and the executor finds most gaps in milliseconds.
 * Repair still wants the prover's own account of a gap. */
static void look_before_proving(Hearing *hearing, Checker *checker)
{
    if (study_is_runnable(hearing->study) && !hearing->unit->request.wants_sites &&
        spot_check(hearing)->status == STATUS_INCOMPLETE)
        checker_hurry(checker, hearing->spec);
}

/* Where compilers may differ, clang's reading alone shows nothing. */
Result decide_spec(Arena *arena, const Task *task, Unit *unit, Checker *checker, Spec *spec)
{
    if (is_ocaml_file(task->request.path) || spec->state == SPEC_INVALID || spec->is_trusted ||
        task->prover.disabled >> READING_EXECUTOR & 1)
        return describe_spec(arena, unit, checker, spec);
    Arena *scratch = arena_new();
    Result result;
    Hearing hearing = {arena, unit, spec, .result = &result};
    if (task->prover.disabled >> READING_PROVER & 1) {
        result = (Result){.name = spec->name, .place = spec->place, .spec = name_spec(arena, spec)};
        hearing.study = harness_study(scratch, unit, spec, task->effort);
        Remark refusal = {spec->place, "anything, since the prover is disabled"};
        hearing_restate(&hearing, STATUS_UNSUPPORTED, refusal);
        hear(&hearing, task, refusal);
        arena_free(scratch);
        return result;
    }
    if (!task->skips_second_opinion && !spec->unspecified.message &&
        checker_expects_loops(checker, spec)) {
        hearing.study = harness_study(scratch, unit, spec, task->effort);
        look_before_proving(&hearing, checker);
    }
    result = describe_spec(arena, unit, checker, spec);
    if (result.status != STATUS_INVALID &&
        !(spec->unspecified.message && result.status >= STATUS_UNKNOWN)) {
        hearing.study =
            hearing.study ? hearing.study : harness_study(scratch, unit, spec, task->effort);
        hear(&hearing, task, check_spec(checker, spec)->reason);
    }
    arena_free(scratch);
    return result;
}
