/* The engine's side of `gamut suggest`. Drafts are checked in memory, as `gamut check` would check
 * them. Each round reads the file once, with the next question about each of its generators. */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "engine/decide.h"
#include "engine/load.h"
#include "repair/diff.h"
#include "suggest/comment.h"
#include "suggest/trial.h"

/* The share of the budget for a question that may not be the last. */
#define TRIAL_EFFORT 0.1

typedef enum Round { ROUND_TRIAL, ROUND_LAST, ROUND_NONE } Round;

typedef struct Session {
    Arena *arena;
    const Task *task;
    Syntax *syntax; /* of the file as it is */
    VECTOR(Trial) trials;
    VECTOR(const SourceFile *) files; /* that have a generator */
} Session;

static Result result_about(const Generator *generator)
{
    return (Result){
        .name = generator->name, .place = generator->place, .message = "", .spec = {.name = ""}};
}

static FileSurvey *read_survey(Arena *arena, const Task *task, Outcome *outcome)
{
    Syntax *syntax = syntax_read(unit_new(&task->request, NULL));
    if (!syntax->fault.message)
        return survey_file(arena, syntax, task->foreign);
    PUSH(arena, outcome->report.warnings,
         (Remark){syntax->fault.place, string_format(arena, "%s; %s is skipped",
                                                     syntax->fault.message, task->request.path)});
    return NULL;
}

static bool is_asked_for(const Task *task, const Generator *generator)
{
    return !task->generator || string_equal(task->generator, generator->name);
}

void engine_scout(Arena *arena, const Task *task, Outcome *outcome)
{
    FileSurvey *survey = read_survey(arena, task, outcome);
    if (!survey)
        return;
    Generators generators = find_generators(arena, survey, task->headers);
    Table made = table_new(arena);
    EACH(generator, generators) {
        if (is_asked_for(task, *generator))
            PUSH(arena, outcome->report.results, result_about(*generator));
        (void)table_add(&made, (*generator)->name);
    }
    EACH(spec, survey->syntax->unit->specs)
        (void)table_add(&made, (*spec)->name);
    EACH(each, survey->definitions)
        if (clang_getCursorLinkage((*each)->cursor) == CXLinkage_External &&
            ((*each)->is_source || table_has(&made, (*each)->name)))
            PUSH(arena, outcome->exported, (*each)->name);
}

static const SourceFile *file_of(const Session *session, const Trial *trial)
{
    return unit_input(session->syntax->unit, trial->generator->place.file);
}

static bool is_in_round(const Trial *trial, Round round)
{
    return round == ROUND_NONE ||
           (round == ROUND_LAST ? trial->stage == STAGE_VERDICT : trial->stage < STAGE_VERDICT);
}

/* The file with the questions of a round, or of one generator alone. A spec that is not in question
 * stays out, since reading it may take many other files. */
static SourceFile commented(const Session *session, const SourceFile *file, Round round,
                            const Trial *only)
{
    Insertions insertions = {0};
    EACH(trial, session->trials)
        if ((!only || trial == only) && is_in_round(trial, round) &&
            trial->question.clauses.count &&
            string_equal(file_of(session, trial)->path, file->path))
            PUSH(session->arena, insertions, (Insertion){trial->generator->start, trial->question});
    return comment_on(session->arena, *file, insertions);
}

/* What a trial reads of a verdict, so that it outlives the unit. */
static Result lasting(Arena *arena, const Result *verdict)
{
    Result kept = {.status = verdict->status,
                   .misses_more = verdict->misses_more,
                   .clause = verdict->clause ? string_copy(arena, verdict->clause) : NULL,
                   .missing = verdict->missing ? string_copy(arena, verdict->missing) : NULL};
    EACH(value, verdict->example)
        PUSH(arena, kept.example,
             (NamedValue){string_copy(arena, value->name), string_copy(arena, value->value)});
    EACH(odds, verdict->odds)
        PUSH(arena, kept.odds,
             (Odds){.clause = string_copy(arena, odds->clause), .share = odds->share});
    return kept;
}

static Result verdict_on(const Session *session, const Task *task, Unit *unit, Checker *checker,
                         const Trial *trial)
{
    Result begun = result_about(trial->generator);
    task->progress.begin(task->progress.context, &begun);
    EACH(spec, unit->specs) {
        if (!string_equal((*spec)->name, trial->generator->name))
            continue;
        Result verdict = decide_spec(unit->arena, task, unit, checker, *spec);
        if (task->prover.traces)
            (void)fprintf(stderr, "draft: %s: %s: %s at %.1f s\n  %s\n", (*spec)->name,
                          proposal_text(unit->arena, trial->question), status_name(verdict.status),
                          (double)clock() / CLOCKS_PER_SEC, verdict.message);
        return lasting(session->arena, &verdict);
    }
    return (Result){.status = STATUS_INVALID};
}

/* False if no trial has a question of this kind. */
static bool play_round(Session *session, Round round)
{
    bool has_question = false;
    EACH(trial, session->trials)
        has_question |= is_in_round(trial, round);
    if (!has_question)
        return false;
    Task task = *session->task;
    task.effort *= round == ROUND_LAST ? 1 : TRIAL_EFFORT;
    task.request.overlays = (SourceFiles){0};
    EACH(file, session->files)
        PUSH(session->arena, task.request.overlays, commented(session, *file, round, NULL));
    Unit *unit = load_unit(&task.request);
    Checker *checker = checker_new(unit, task.effort);
    EACH(trial, session->trials) {
        if (!is_in_round(trial, round))
            continue;
        Result verdict = verdict_on(session, &task, unit, checker, trial);
        trial_answer(session->arena, session->syntax, trial, &verdict);
    }
    unit_free(unit);
    return true;
}

static Patch patch_of(const Session *session, const SourceFile *file, const Trial *only)
{
    Patch patch = {*file, commented(session, file, ROUND_NONE, only), NULL};
    patch.diff = patch_diff(session->arena, &patch);
    return patch;
}

static const char *line_at(Arena *arena, const Unit *unit, Place place)
{
    const SourceFile *file = place.line ? unit_input(unit, place.file) : NULL;
    const char *line = file ? file->bytes + place.start - (place.column - 1) : NULL;
    return line ? string_slice(arena, line, strcspn(line, "\r\n")) : NULL;
}

static Result result_of(const Session *session, const Trial *trial)
{
    Arena *arena = session->arena;
    Result result = result_about(trial->generator);
    result.status = trial->status;
    result.suspicions = trial->suspicions;
    EACH(suspicion, result.suspicions)
        suspicion->excerpt = line_at(arena, session->syntax->unit, suspicion->place);
    if (trial->draft.clauses.count) {
        Patch patch = patch_of(session, file_of(session, trial), trial);
        result.draft = proposal_text(arena, trial->draft);
        result.repair.diff = patch.diff;
        result.repair.edits = patch_line_edits(arena, &patch, result.place.file);
    }
    return result;
}

static void add_trial(Session *session, Generator *generator)
{
    EACH(result, session->task->abandoned)
        if (string_equal(result->name, generator->name))
            return;
    if (!is_asked_for(session->task, generator))
        return;
    Trial trial = trial_start(session->arena, generator);
    PUSH(session->arena, session->trials, trial);
    EACH(file, session->files)
        if (string_equal((*file)->path, file_of(session, &trial)->path))
            return;
    PUSH(session->arena, session->files,
         arena_copy(session->arena, file_of(session, &trial), 1, sizeof(SourceFile)));
}

void engine_suggest(Arena *arena, const Task *task, Outcome *outcome)
{
    FileSurvey *survey = read_survey(arena, task, outcome);
    if (!survey)
        return;
    Session session = {.arena = arena, .task = task, .syntax = survey->syntax};
    Generators generators = find_generators(arena, survey, task->headers);
    EACH(generator, generators)
        add_trial(&session, *generator);
    while (play_round(&session, ROUND_TRIAL))
        continue;
    (void)play_round(&session, ROUND_LAST);
    EACH(trial, session.trials) {
        trial_finish(arena, session.syntax, trial);
        PUSH(arena, outcome->report.results, result_of(&session, trial));
    }
    EACH(file, session.files) {
        Patch patch = patch_of(&session, *file, NULL);
        if (patch.diff && *patch.diff)
            PUSH(arena, outcome->report.patches, patch);
    }
}
