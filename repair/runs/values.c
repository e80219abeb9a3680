/* The values of a generator that the prover cannot decide. */
#include "base/text.h"
#include "harness/harness.h"
#include "repair/runs/study.h"

enum { RUN_STEPS = 300000 };

/* A datum has the types of the version that made it, which may be closed before it is done with. */
static Datum *retyped(Arena *arena, const Datum *datum, const DataType *type)
{
    if (!datum)
        return NULL;
    Datum *copy = arena_copy(arena, datum, 1, sizeof *datum);
    copy->type = type;
    copy->parts = (Data){0};
    for (size_t i = 0; i < datum->parts.count; i++)
        PUSH(arena, copy->parts,
             retyped(arena, datum->parts.items[i],
                     datum->kind == DATUM_RECORD ? type->members.items[i].type : type->element));
    return copy;
}

static Data data_for(Arena *arena, const Subject *subject, Data foreign)
{
    Data data = {0};
    for (size_t i = 0; i < foreign.count; i++)
        PUSH(arena, data, retyped(arena, foreign.items[i], subject->slots.items[i].type));
    return data;
}

static Example example_of(Arena *arena, Data data)
{
    Witness *witness = NEW(arena, Witness);
    witness->data = data;
    return (Example){.witness = witness};
}

Example runs_import(const Version *version, Example example)
{
    Arena *arena = version->unit->arena;
    return example_of(arena, data_for(arena, subject_of(version), example.witness->data));
}

Evaluation runs_evaluate(const Version *version, bool is_strict)
{
    Arena *arena = version->unit->arena;
    Study *study = study_of(version);
    if (!study)
        return (Evaluation){.status = STATUS_UNSUPPORTED};
    is_strict = is_strict && study_subject(study)->covers.count == 1;
    if (is_strict)
        study_forbid_unnamed(study);
    Ruling ruling = study_decide(study);
    Evaluation evaluation = {
        ruling.status, ruling.is_tested, is_strict, example_of(arena, ruling.witness.data), {0}};
    EACH(assumed, ruling.assumed)
        PUSH(arena, evaluation.assumed, (*assumed)->name);
    return evaluation;
}

bool runs_refute(const Version *version)
{
    Study *study = study_of(version);
    Status status = study ? study_spot_check(study).status : STATUS_UNKNOWN;
    return status == STATUS_INCOMPLETE || status == STATUS_UNSOUND;
}

bool runs_meet_sometimes(const Version *version)
{
    const Subject *subject = subject_of(version);
    Study *study = subject && subject->sometimes.count ? study_of(version) : NULL;
    return !study || study_sometimes(study).status == STATUS_COMPLETE;
}

static Answer answer_of(Production production)
{
    return production == PRODUCED         ? ANSWER_YES
           : production == NEVER_PRODUCED ? ANSWER_NO
                                          : ANSWER_UNKNOWN;
}

Answer runs_produce(const Version *version, Example example)
{
    Study *study = study_of(version);
    return study ? answer_of(study_can_produce(study, example.witness->data)) : ANSWER_UNKNOWN;
}

/* The text of a string of printable characters, or NULL. */
static const char *word_in(Arena *arena, const Datum *datum)
{
    if (datum->kind != DATUM_LIST || !datum->type->extent.is_string)
        return NULL;
    Text word = {.arena = arena};
    for (size_t i = 0; i + 1 < datum->parts.count; i++) {
        Wide letter = datum_integer(datum->parts.items[i]);
        if (letter < ' ' || letter > '~')
            return NULL;
        text_format(&word, "%c", (int)letter);
    }
    return text_string(&word);
}

static void gather(Arena *arena, Clues *clues, const Datum *datum, const char *member)
{
    enum { MOST_NUMBERS = 16 };
    if (!datum)
        return;
    const char *word = word_in(arena, datum);
    if (word)
        PUSH(arena, clues->words, word);
    if (datum->kind == DATUM_SCALAR && datum->type->kind == DATA_INTEGER &&
        clues->missing.count < MOST_NUMBERS) {
        Wide number = datum_integer(datum);
        size_t known = clues->missing.count;
        integers_add(arena, &clues->missing, number);
        if (clues->missing.count > known)
            PUSH(arena, clues->spans, (Span){number, number, member});
    }
    for (size_t i = 0; i < datum->parts.count; i++)
        gather(arena, clues, datum->parts.items[i],
               datum->kind == DATUM_RECORD ? datum->type->members.items[i].name : member);
}

Clues runs_clues(const Version *version, Example missing)
{
    const Subject *subject = study_subject(study_of(version));
    Clues clues = {0};
    for (size_t i = 0; i < missing.witness->data.count; i++)
        if (subject->slots.items[i].role == SLOT_OUTPUT ||
            subject->slots.items[i].role == SLOT_VALUE)
            gather(version->unit->arena, &clues, missing.witness->data.items[i], "");
    return clues;
}

Glance runs_glance(const Version *version)
{
    enum { RUNS = 96, STEPS = 600000 };
    Study *study = study_of(version);
    Glance glance = {.has_failed = !study};
    DataList arguments = study ? some_arguments(version, study) : (DataList){0};
    Budget budget = {STEPS};
    for (uint64_t seed = 0; seed < RUNS && arguments.count && !budget_is_spent(&budget); seed++) {
        Trial trial = {arguments.items[seed / 2 % arguments.count],
                       seed % 2 ? chooser_fair(&seed) : chooser_extreme(&seed),
                       study_subject(study)->covers, .step_limit = RUN_STEPS};
        study_try(study, &trial);
        budget_spend(&budget, trial.steps);
        glance.has_failed |= trial.ending == ENDING_FAILED || trial.ending == ENDING_UNDEFINED;
        glance.has_unnamed |= trial.ending == ENDING_RETURNED && !is_named_by(&trial);
    }
    return glance;
}

/* The example without its value. */
static Data arguments_in(Arena *arena, const Subject *subject, Example example)
{
    Data data = data_for(arena, subject, example.witness->data);
    for (size_t i = 0; i < data.count; i++)
        data.items[i] = subject->slots.items[i].role == SLOT_ARGUMENT ? data.items[i] : NULL;
    return data;
}

bool runs_read_arguments(const Version *version, NamedValues literals, Example *example)
{
    Arena *arena = version->unit->arena;
    Study *study = study_of(version);
    if (!study)
        return false;
    const Subject *subject = study_subject(study);
    Data data = {NEW_ARRAY(arena, Datum *, subject->slots.count), subject->slots.count, 0};
    EACH(literal, literals)
        if (!example_read(arena, subject, literal->name, literal->value, &data))
            return false;
    (void)study_complete_example(study, &data);
    for (size_t i = 0; i < data.count; i++)
        if (subject->slots.items[i].role == SLOT_ARGUMENT && !data.items[i])
            return false;
    *example = example_of(arena, data);
    return true;
}

Shares runs_shares(Arena *arena, const Version *original, const Version *patched, Example missing)
{
    enum { RUNS = 200, FEWEST_RUNS = 12, MOST_DOUBTS = 4, STEPS = 10000000 };
    Arena *scratch = patched->unit->arena;
    Study *new = study_of(patched), *old = study_of(original);
    if (!new || !old)
        return (Shares){0};
    uint64_t seed = 0, counts[] = {[ANSWER_NO] = 0, [ANSWER_YES] = 0, [ANSWER_UNKNOWN] = 0};
    uint64_t unnamed = 0;
    Trial trial = {arguments_in(scratch, study_subject(new), missing), chooser_fair(&seed),
                   study_subject(new)->covers, scratch, .step_limit = RUN_STEPS};
    for (Budget budget = {STEPS};
         seed < RUNS && counts[ANSWER_UNKNOWN] < MOST_DOUBTS && !budget_is_spent(&budget); seed++) {
        study_try(new, &trial);
        budget_spend(&budget, trial.steps);
        if (trial.ending != ENDING_RETURNED || !is_named_by(&trial)) {
            unnamed += trial.ending == ENDING_RETURNED;
            continue;
        }
        Data value = data_for(scratch, study_subject(old), trial.witness.data);
        counts[answer_of(study_can_produce(old, value))]++;
        budget_spend(&budget, study_steps(old));
    }
    uint64_t runs = counts[ANSWER_NO] + counts[ANSWER_YES] + unnamed;
    if (runs < FEWEST_RUNS || counts[ANSWER_UNKNOWN] == MOST_DOUBTS)
        return (Shares){0};
    return (Shares){runs, (double)counts[ANSWER_NO] / (double)runs,
                    (double)counts[ANSWER_YES] / (double)runs, (double)unnamed / (double)runs,
                    shown_arguments_in(arena, study_subject(new), trial.arguments)};
}
