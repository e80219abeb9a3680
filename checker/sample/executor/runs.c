/* Runs of C on the executor. */
#include <gamut.h>
#include <string.h>

#include "executor/search/sampling.h"
#include "harness/harness.h"
#include "report/finding.h"
#include "sample/executor/argument.h"
#include "sample/executor/shapes.h"
#include "sample/survey.h"

typedef struct Runner {
    Survey *survey;
    Study *study;
    const Subject *subject;
    Trial trial;
    gamut_source *source;
    VECTOR(Wide) drawn; /* in this run, which may start again */
    size_t largest;
    Remark fault; /* the first undefined behaviour */
    size_t faults;
} Runner;

/* A draw of gamut.h gets the value that it gets from gamut_from_seed. */
static Wide choose(void *context, const DrawRequest *request, size_t index)
{
    Runner *runner = context;
    if (index < runner->drawn.count)
        return runner->drawn.items[index];
    gamut_clear(runner->source);
    Wide value =
        request->is_bool
            ? gamut_weighted(runner->source, (unsigned)request->yes, (unsigned)request->no)
            : request->lowest +
                  gamut_urange64(runner->source, 0, (uint64_t)(request->highest - request->lowest));
    PUSH(runner->survey->unit->arena, runner->drawn, value);
    return value;
}

static NamedValues show_slots(const Runner *runner, Arena *arena, Data data, bool wants_arguments)
{
    NamedValues shown = {0};
    for (size_t i = 0; i < data.count; i++) {
        const Slot *slot = &runner->subject->slots.items[i];
        if (data.items[i] && data.items[i]->kind != DATUM_OPEN &&
            (slot->role == SLOT_ARGUMENT) == wants_arguments)
            PUSH(arena, shown,
                 (NamedValue){slot->name, datum_literal(arena, data.items[i], slot->is_object)});
    }
    return shown;
}

static NamedValues show_value(void *context, Arena *arena)
{
    const Runner *runner = context;
    return show_slots(runner, arena, runner->trial.witness.data, false);
}

/* A pointer to something that is no part of the argument, such as a source, needs no --arg. */
static Data open_arguments(Runner *runner)
{
    Arena *arena = runner->survey->unit->arena;
    Data arguments = {0};
    for (size_t i = 0; i < runner->subject->slots.count; i++)
        PUSH(arena, arguments,
             study_is_open(runner->study, i)
                 ? datum_new(arena, DATUM_OPEN, runner->subject->slots.items[i].type)
                 : NULL);
    return arguments;
}

static bool read_arguments(Runner *runner)
{
    Survey *survey = runner->survey;
    Arena *arena = survey->unit->arena;
    const Subject *subject = runner->subject;
    Data *arguments = &runner->trial.arguments;
    if (!survey->request->arguments.count && subject->givens.count) {
        const char *fault = study_given(runner->study, 0, arguments);
        return !fault || survey_refuse(survey, survey->spec->place, "%s", fault);
    }
    *arguments = open_arguments(runner);
    Strings names = {0};
    for (size_t i = 0; i < subject->parameters; i++)
        if (subject->slots.items[i].role == SLOT_ARGUMENT &&
            (!arguments->items[i] || survey_sets(survey, subject->slots.items[i].name)))
            PUSH(arena, names, subject->slots.items[i].name);
    if (!survey_check_names(survey, names))
        return false;
    for (size_t i = 0; i < subject->parameters; i++) {
        const Slot *slot = &subject->slots.items[i];
        if (!strings_contain(names, slot->name))
            continue;
        const char *text = survey_argument(survey, slot->name), *expected = NULL;
        if (!text)
            return false;
        arguments->items[i] = argument_read(arena, slot->type, text, &expected);
        if (!arguments->items[i])
            return survey_refuse(survey, survey->spec->place, "in --arg %s: expected %s",
                                 slot->name, expected);
    }
    const Predicate *broken = NULL;
    if (study_admits(runner->study, *arguments, &broken))
        return true;
    return broken ? survey_refuse(survey, broken->place, "these arguments break `requires %s`",
                                  broken->text)
                  : survey_refuse(survey, survey->spec->place,
                                  "an argument is no valid value of its type");
}

static void ask(Runner *runner, const char *keyword, Predicates clauses)
{
    Arena *arena = runner->survey->unit->arena;
    EACH(clause, clauses) {
        PUSH(arena, runner->trial.asked, *clause);
        PUSH(arena, runner->survey->clauses,
             (ClauseShare){keyword, clause->text,
                           .needed = string_equal(keyword, "often") ? clause->share : 0});
    }
}

/* The clauses start with the `covers`, and then come the `only`. */
static Fate judge(Runner *runner)
{
    size_t covers = runner->subject->covers.count, only = runner->subject->only.count;
    bool is_named = !covers, is_permitted = true;
    for (size_t i = 0; i < runner->trial.asked.count; i++) {
        bool holds = runner->survey->clauses.items[i].holds = runner->trial.holds[i];
        is_named |= i < covers && holds;
        is_permitted &= i < covers || i >= covers + only || holds;
    }
    return is_named && is_permitted ? FATE_VALID : FATE_INVALID;
}

static void run_once(Runner *runner, Profile *profile)
{
    Survey *survey = runner->survey;
    Trial *trial = &runner->trial;
    trial->arena = arena_new();
    runner->drawn.count = 0;
    profile_try(profile, trial);
    Sample sample = {trial->ending == ENDING_ENDLESS   ? FATE_UNFINISHED
                     : trial->ending == ENDING_REFUSED ? FATE_UNSUPPORTED
                                                       : FATE_DISCARDED,
                     NULL, show_value, runner, trial->stop.message};
    if (trial->ending == ENDING_RETURNED) {
        size_t size = shapes_count_data(&survey->shapes, runner->subject, trial->witness.data);
        runner->largest = size > runner->largest ? size : runner->largest;
        sample.fate = judge(runner);
        sample.identity = map_number_key(data_hash(trial->witness.data));
    }
    if (trial->ending == ENDING_UNDEFINED && !runner->faults++)
        runner->fault = trial->stop;
    survey_add(survey, &sample);
    arena_free(trial->arena);
}

static const char *line_at(Unit *unit, Place place)
{
    const SourceFile *file = unit_input(unit, place.file);
    if (!file || place.start + 1 < place.column)
        return NULL;
    const char *line = file->bytes + place.start - (place.column - 1);
    line += strspn(line, " \t");
    return string_slice(unit->arena, line, strcspn(line, "\r\n"));
}

/* A branch of the generator is shown where its own code starts, and one of the spec by its test. */
static void add_branches(Survey *survey, Arms arms)
{
    Unit *unit = survey->unit;
    EACH(arm, arms) {
        bool is_by_test = arm->condition.line && (arm->is_in_spec || !arm->start.line);
        Place place = harness_place(unit, is_by_test ? arm->condition : arm->start);
        if (!place.line)
            continue;
        Branch branch = {place,
                         !is_by_test  ? NULL
                         : arm->truth ? "true"
                                      : "false",
                         arm->runs, line_at(unit, place)};
        if (arm->is_in_spec)
            PUSH(unit->arena, survey->spec_branches, branch);
        else
            survey_offer_branch(survey, branch);
    }
}

static void add_named_ends(Runner *runner)
{
    Shapes *shapes = &runner->survey->shapes;
    Arena *scratch = arena_new();
    Extremes extremes =
        study_extremes(runner->study, scratch, runner->trial.arguments, runner->largest);
    shapes->is_naming = true;
    EACH(data, extremes)
        (void)shapes_count_data(shapes, runner->subject, *data);
    shapes->is_naming = false;
    arena_free(scratch);
}

static const char *located(Survey *survey, Remark remark)
{
    Arena *arena = survey->unit->arena;
    Place place = harness_place(survey->unit, remark.place);
    return place.line ? string_format(arena, "%s, at %s", remark.message, place_text(arena, place))
                      : remark.message;
}

static Status refuse_to_run(Runner *runner)
{
    Remark obstacle = study_obstacle(runner->study);
    Survey *survey = runner->survey;
    (void)survey_refuse(
        survey,
        obstacle.place.file ? harness_place(survey->unit, obstacle.place) : survey->spec->place,
        "a run cannot go past %s [%s]", obstacle.message, status_name(STATUS_UNSUPPORTED));
    return STATUS_UNSUPPORTED;
}

static void release(void *source)
{
    gamut_free(source);
}

Status survey_on_executor(Survey *survey)
{
    Arena *arena = survey->unit->arena;
    Runner runner = {survey, harness_study(arena, survey->unit, survey->spec, 1),
                     .source = gamut_from_seed(survey->request->seed)};
    arena_defer(arena, release, runner.source);
    if (!study_is_runnable(runner.study))
        return survey->spec->state == SPEC_READY ? survey_on_evaluator(survey)
                                                 : refuse_to_run(&runner);
    const Subject *subject = runner.subject = study_subject(runner.study);
    runner.trial = (Trial){.chooser = {choose, &runner}, .step_limit = 10 * (int64_t)STEPS_PER_RUN};
    if (!read_arguments(&runner))
        return STATUS_INVALID;
    survey->arguments = show_slots(&runner, arena, runner.trial.arguments, true);
    survey->shapes = shapes_for_data(arena);
    ask(&runner, "covers", subject->covers);
    ask(&runner, "only", subject->only);
    ask(&runner, "sometimes", subject->sometimes);
    ask(&runner, "often", subject->often);

    Profile *profile = profile_new(runner.study);
    while (survey_wants_run(survey))
        run_once(&runner, profile);

    if (survey->fates[FATE_UNSUPPORTED] == survey->runs)
        return refuse_to_run(&runner);
    if (survey->fates[FATE_UNSUPPORTED])
        survey_warn(survey, "a run cannot go past %s",
                    located(survey, study_obstacle(runner.study)));
    if (runner.faults)
        survey_warn(survey, "%zu of %zu runs met undefined behaviour, first %s", runner.faults,
                    survey->runs, located(survey, runner.fault));
    add_branches(survey, profile_arms(profile));
    if (survey_values(survey) && survey->request->format != SAMPLE_AS_TYCHE)
        add_named_ends(&runner);
    return STATUS_COMPLETE;
}
