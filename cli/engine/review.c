/* The second opinion. The executor can only take a verdict away, and does so only on a run that it
 * has made or a search that it has finished. */
#include "engine/hearing.h"

static void dispute(Hearing *hearing, const char *objection)
{
    const char *reason = string_format(hearing->arena,
                                       "Gamut's two readings of it disagree, which is a fault in "
                                       "Gamut. The prover says %s, but the executor finds that %s",
                                       status_name(hearing->result->status), objection);
    hearing_restate(hearing, STATUS_UNKNOWN, (Remark){.message = reason});
    hearing->result->is_disputed = true;
}

bool rests_on_weak_source(const Hearing *hearing)
{
    EACH(assumed, hearing->result->assumed)
        if (harness_is_weak_source(hearing->unit, assumed->name))
            return hearing->result->status == STATUS_COMPLETE;
    return false;
}

const Ruling *spot_check(Hearing *hearing)
{
    if (!hearing->is_spot_checked)
        hearing->spot_check = study_spot_check(hearing->study);
    hearing->is_spot_checked = true;
    return &hearing->spot_check;
}

/* The prover may lean on another file's spec, where the executor runs the body; it takes weak bits
 * for draws; and it takes a run with undefined behaviour to produce nothing. None of these is a
 * disagreement. */
static void review_complete(Hearing *hearing)
{
    Ruling ruling = *spot_check(hearing);
    bool is_weak = rests_on_weak_source(hearing), leans_on_spec = is_weak;
    EACH(assumed, hearing->result->assumed)
        leans_on_spec |= !assumed->is_trusted;
    const char *example =
        example_text(hearing->arena, hearing_example(hearing, ruling.witness.data));
    if (ruling.status == STATUS_UNKNOWN && ruling.has_doubt)
        hearing_doubt(hearing, &ruling);
    else if (ruling.status != STATUS_UNKNOWN && (leans_on_spec || ruling.witness.fault.message))
        hearing_adopt(hearing, &ruling);
    else if (ruling.status != STATUS_UNKNOWN)
        dispute(hearing, string_format(hearing->arena, "%s run gives %s",
                                       ruling.status == STATUS_UNSOUND ? "a" : "no", example));
    else if (is_weak && !ruling.is_tested && study_subject(hearing->study)->covers.count)
        hearing_restate(hearing, STATUS_UNKNOWN, (Remark){.message = UNTESTED_WEAK_BITS});
    hearing_note(hearing, &ruling);
}

static bool read_example(Hearing *hearing, Arena *scratch, Data *data)
{
    const Subject *subject = study_subject(hearing->study);
    EACH(part, hearing->result->example)
        if (!example_read(scratch, subject, part->name, part->value, data))
            return false;
    return study_complete_example(hearing->study, data);
}

static void review_incomplete(Hearing *hearing, Data example)
{
    const char *text = example_text(hearing->arena, hearing->result->example);
    if (study_rules_out(hearing->study, example))
        dispute(hearing, string_format(hearing->arena, "the spec does not name %s", text));
    else if (study_can_produce(hearing->study, example) == PRODUCED)
        dispute(hearing, string_format(hearing->arena, "a run gives %s", text));
}

/* The two readings may split a library's call into different draws. Then the replay shows nothing.
 */
static void review_unsound(Hearing *hearing, Arena *scratch, Data example)
{
    if (study_can_produce(hearing->study, example) == NEVER_PRODUCED) {
        const char *text = example_text(hearing->arena, hearing->result->example);
        dispute(hearing, string_format(hearing->arena, "no run gives %s", text));
        return;
    }
    Choices choices = {0};
    EACH(draw, hearing->result->draws) {
        Wide value = string_equal(draw->value, "true");
        if (!wide_parse(draw->value, &value) && !value && !string_equal(draw->value, "false"))
            return;
        PUSH(scratch, choices, (Choice){.value = value});
    }
    Predicates only = study_subject(hearing->study)->only;
    Trial trial = {example, chooser_replaying(&choices), only, .arena = scratch};
    study_try(hearing->study, &trial);
    bool is_sound =
        trial.ending == ENDING_RETURNED && !trial.is_unsure && trial.draws == choices.count;
    for (size_t i = 0; is_sound && i < choices.count; i++)
        is_sound = string_equal(trial.witness.draws.items[i].request.source,
                                hearing->result->draws.items[i].name);
    for (size_t i = 0; is_sound && i < only.count; i++)
        is_sound = trial.holds[i];
    if (is_sound)
        dispute(hearing, "the draws give a value that the spec allows");
}

void review_verdict(Hearing *hearing)
{
    Status status = hearing->result->status;
    Arena *scratch = arena_new();
    Data example = {0};
    if (status == STATUS_COMPLETE)
        review_complete(hearing);
    else if (status == STATUS_INCOMPLETE && read_example(hearing, scratch, &example))
        review_incomplete(hearing, example);
    else if (status == STATUS_UNSOUND && read_example(hearing, scratch, &example))
        review_unsound(hearing, scratch, example);
    if (status == STATUS_INCOMPLETE && hearing->result->status == status) {
        Ruling faults = study_spot_faults(hearing->study);
        faults.undefined = faults.witness.fault.message ? faults.witness : faults.undefined;
        hearing_note(hearing, &(Ruling){.undefined = faults.undefined});
    }
    arena_free(scratch);
}
