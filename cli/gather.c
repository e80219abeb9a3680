#include "cli/gather.h"

#include <errno.h>

#include "cli/advice.h"
#include "cli/language.h"
#include "cli/schedule.h"
#include "cli/settle.h"
#include "report/finding.h"
#include "system/path.h"

typedef struct Gathering {
    Run *run;
    Table results, warnings, patches; /* what is in the report already */
    Table settled;                    /* the specs that have a result or a warning */
} Gathering;

static size_t count_repairs(const Job *job)
{
    size_t count = 0;
    EACH(result, job->outcome.report.results)
        count += result->repair.diff != NULL;
    return count;
}

static void drop_repairs(Run *run, Job *job, const char *reason)
{
    job->outcome.report.patches = (Patches){0};
    EACH(result, job->outcome.report.results) {
        if (result->repair.diff)
            PUSH(run->arena, result->notes, (Remark){.message = reason});
        result->repair = (Repair){0};
    }
}

static void add_results_of(Arena *arena, Jobs jobs, ResultList *all)
{
    EACH(job, jobs)
        EACH(result, (*job)->outcome.report.results)
            PUSH(arena, *all, result);
}

/* The patches of one file are proved on top of each other, so they stand or fall together. */
static void settle_jobs(Run *run)
{
    size_t *repairs = NEW_ARRAY(run->arena, size_t, run->jobs.count);
    for (size_t i = 0; i < run->jobs.count; i++)
        repairs[i] = count_repairs(run->jobs.items[i]);
    ResultList all = {0};
    add_results_of(run->arena, run->jobs, &all);
    add_results_of(run->arena, run->support, &all);
    settle_results(run->arena, all);
    for (size_t i = 0; i < run->jobs.count; i++)
        if (count_repairs(run->jobs.items[i]) != repairs[i])
            drop_repairs(run, run->jobs.items[i],
                         "no patch: that of this file rests on a spec that is not proved");
}

static bool clashes(const Gathering *gathering, const Patch *patch)
{
    const char *path = path_canonical(gathering->run->arena, patch->before.path);
    const char *diff = table_get(&gathering->patches, path);
    return diff && !string_equal(diff, patch->diff);
}

static void add_patches(Gathering *gathering, Job *job)
{
    Run *run = gathering->run;
    bool any_clashes = false;
    EACH(patch, job->outcome.report.patches)
        any_clashes |= clashes(gathering, patch);
    if (any_clashes)
        drop_repairs(run, job, "no patch yet: another one changes the same file; apply that first");
    EACH(patch, job->outcome.report.patches) {
        const char *path = path_canonical(run->arena, patch->before.path);
        if (!table_has(&gathering->patches, path))
            PUSH(run->arena, run->report.patches, *patch);
        table_put(&gathering->patches, path, (void *)patch->diff);
    }
}

/* The job's own file keeps the name that the user gave it. */
static void shorten_place(Run *run, const Job *job, Place *place)
{
    if (place->file && !(job && string_equal(place->file, job->task.request.path)))
        place->file = run_short_path(run, files_get(&run->files, place->file)->path);
}

/* True the first time that the message is met at the place. */
static bool is_new(Run *run, Table *seen, Place place, const char *message)
{
    const char *file = place.file ? files_get(&run->files, place.file)->canonical : "";
    return table_add(
        seen, string_format(run->arena, "%u:%u %s\n%s", place.line, place.column, file, message));
}

static void add_warning(Gathering *gathering, const Job *job, Remark warning)
{
    Run *run = gathering->run;
    shorten_place(run, job, &warning.place);
    if (is_new(run, &gathering->warnings, warning.place, warning.message))
        PUSH(run->arena, run->report.warnings, warning);
}

static void add_result(Gathering *gathering, const Job *job, Result result)
{
    Run *run = gathering->run;
    (void)table_add(&gathering->settled, spec_key(run->arena, &result.spec));
    shorten_place(run, job, &result.place);
    shorten_place(run, job, &result.cause);
    EACH(note, result.notes)
        shorten_place(run, job, &note->place);
    shorten_place(run, job, &result.repair.suspect);
    const char *evidence = evidence_text(run->arena, result.evidence);
    if (evidence && result.status == STATUS_UNKNOWN)
        result.message = string_format(run->arena, "%s; %s", result.message, evidence);
    result.advice = advise(run, job, &result);
    if (is_new(run, &gathering->results, result.place,
               string_format(run->arena, "%s\n%s", result.message,
                             result.missing ? result.missing : "")))
        PUSH(run->arena, run->report.results, result);
}

static bool has_met_a_spec(Run *run, const Job *job)
{
    EACH(result, job->outcome.report.results)
        if (*result->name)
            return true;
    EACH(input, job->outcome.inputs)
        if (!path_below(run->home.headers, input->path) &&
            files_scan(&run->files, files_get(&run->files, input->path))->has_spec)
            return true;
    return false;
}

/* A file that was read on the off chance need not compile, but is not passed over in silence. */
static void warn_of_faults(Gathering *gathering, const Job *job)
{
    EACH(result, job->outcome.report.results)
        add_warning(gathering, job,
                    (Remark){result->place,
                             string_format(gathering->run->arena,
                                           "%s; if %s gets a spec from a header, it is not checked",
                                           result->message, job->task.request.path)});
}

static void warn_of_database(Gathering *gathering, const Job *job)
{
    Run *run = gathering->run;
    const char *doubt = NULL;
    if (job->is_listed && !job->is_named && job->file->error == ENOENT)
        doubt = "lists this file, but it does not exist and so is not checked";
    else if (job->is_done && !job->is_listed && !job->file->error &&
             file_role(job->file->path) == ROLE_C)
        doubt = "does not list this file, so it is checked without the build's flags";
    if (!doubt || !run->database.folder)
        return;
    const char *database = path_join(run->arena, run->database.folder, DATABASE_NAME);
    add_warning(gathering, job,
                (Remark){{.file = job->task.request.path},
                         string_format(run->arena, "%s %s", database, doubt)});
}

static void add_job(Gathering *gathering, Job *job)
{
    warn_of_database(gathering, job);
    if (job->prospect == PROSPECT_POSSIBLE && job->outcome.inputs.count &&
        !has_met_a_spec(gathering->run, job)) {
        warn_of_faults(gathering, job);
        return;
    }
    add_patches(gathering, job);
    EACH(warning, job->outcome.report.warnings)
        add_warning(gathering, job, *warning);
    EACH(result, job->outcome.report.results)
        add_result(gathering, job, *result);
}

/* Whether a file that another shard or commit answers for may hold the definition. */
static bool may_be_left_out(Run *run, const SpecName *spec)
{
    EACH(job, run->jobs)
        if ((*job)->prospect && !(*job)->is_wanted && !(*job)->is_part &&
            job_may_define(run, *job, spec))
            return true;
    return false;
}

static void warn_of_undefined(Gathering *gathering, const SpecName *spec)
{
    Run *run = gathering->run;
    if (spec->is_trusted || !table_add(&gathering->settled, spec_key(run->arena, spec)) ||
        may_be_left_out(run, spec))
        return;
    add_warning(
        gathering, NULL,
        (Remark){spec->comment, string_format(run->arena,
                                              "the spec of %s is not checked, because no file "
                                              "of this run defines that function",
                                              spec->name)});
}

void gather_report(Run *run)
{
    Table empty = table_new(run->arena);
    Gathering gathering = {run, empty, empty, empty, empty};
    settle_jobs(run);
    EACH(job, run->jobs)
        add_job(&gathering, *job);
    EACH(job, run->jobs)
        EACH(spec, (*job)->outcome.report.declared)
            warn_of_undefined(&gathering, spec);
}
