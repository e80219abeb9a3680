#include "cli/schedule.h"

#include "cli/cache.h"
#include "cli/pool.h"
#include "cli/program.h"
#include "cli/staged.h"

static const EngineName checking = {"engine", "engine_check"};
static const EngineName repairing = {"repair", "engine_repair"};

static const File *unreadable_file(Run *run, const Job *job)
{
    EACH(file, job->response_files)
        if ((*file)->error)
            return *file;
    EACH(file, job->reach.files) {
        (void)files_load(&run->files, *file);
        if ((*file)->error && (*file)->staged)
            return *file;
    }
    return job->file->error ? job->file : NULL;
}

static bool has_something_to_repair(const Job *job)
{
    EACH(result, job->outcome.report.results)
        if (status_exit_code(result->status) == 1)
            return true;
    return false;
}

/* The jobs that neither a fault nor the cache settles. */
static Jobs jobs_to_run(Run *run, bool repairs, Jobs jobs)
{
    Jobs missed = {0};
    EACH(each, jobs) {
        Job *job = *each;
        const File *unreadable = unreadable_file(run, job);
        if (unreadable)
            job_conclude(run, job, STATUS_INVALID,
                         string_format(run->arena, "cannot read %s: %s",
                                       run_short_path(run, unreadable->path),
                                       file_error(unreadable)));
        else if (!(job->is_done =
                       cache_load(run, job) && !(repairs && has_something_to_repair(job))))
            PUSH(run->arena, missed, job);
    }
    return missed;
}

/* A worker may turn to a file whose staged text it was not given. Then it runs again, with that. */
static void run_staged(Run *run, EngineName engine, bool stores, Jobs jobs)
{
    EACH(job, jobs)
        (void)staged_prepare(run, *job);
    while (jobs.count) {
        pool_run(run, engine, false, jobs);
        Jobs again = {0};
        EACH(job, jobs) {
            if (staged_prepare(run, *job))
                PUSH(run->arena, again, *job);
            else if (stores)
                cache_store(run, *job);
        }
        jobs = again;
    }
}

static void run_batch(Run *run, bool repairs, Jobs jobs)
{
    EngineName engine = repairs ? repairing : checking;
    Jobs missed = jobs_to_run(run, repairs, jobs);
    if (!run->files.snapshot) {
        pool_run(run, engine, !repairs, missed);
        return;
    }
    run_staged(run, engine, !repairs, missed);
    EACH(job, jobs)
        staged_verify(run, *job);
}

static bool has_used_change(Run *run, const Job *job)
{
    Jobs consulted = program_consulted(run, job, job->outcome.inquiries);
    EACH(companion, consulted)
        if ((*companion)->reach.is_changed)
            return true;
    return false;
}

/* Only a check tells which companions a job uses, but it is mostly in the cache. */
static void want_users_of_change(Run *run)
{
    Jobs copies = {0};
    Jobs originals = {0};
    EACH(job, run->jobs) {
        if (!(*job)->may_use_change)
            continue;
        PUSH(run->arena, originals, *job);
        PUSH(run->arena, copies, arena_copy(run->arena, *job, 1, sizeof **job));
    }
    if (!copies.count || !program_has_linked_change(run))
        return;
    run_batch(run, false, copies);
    for (size_t i = 0; i < copies.count; i++)
        originals.items[i]->is_wanted = has_used_change(run, copies.items[i]);
}

static Jobs wanted_wholes(const Run *run)
{
    Jobs jobs = {0};
    EACH(job, run->jobs)
        if ((*job)->is_wanted && !(*job)->is_part)
            PUSH(run->arena, jobs, *job);
    return jobs;
}

/* A job that gave no inputs has failed, and that failure speaks for what it includes. */
static void note_files_read(Run *run, const Job *job, Table *read)
{
    EACH(input, job->outcome.inputs)
        (void)table_add(read, files_get(&run->files, input->path)->canonical);
    if (job->is_done && !job->outcome.inputs.count)
        EACH(file, job->reach.files)
            (void)table_add(read, (*file)->canonical);
}

static Jobs unread_parts(Run *run)
{
    Jobs parts = {0};
    EACH(job, run->jobs)
        if ((*job)->is_wanted && (*job)->is_part)
            PUSH(run->arena, parts, *job);
    if (!parts.count)
        return parts;
    Table read = table_new(run->arena);
    EACH(job, run->jobs)
        note_files_read(run, *job, &read);
    Jobs unread = {0};
    EACH(job, parts)
        if (!table_has(&read, (*job)->file->canonical))
            PUSH(run->arena, unread, *job);
    return unread;
}

bool job_may_define(Run *run, const Job *job, const SpecName *spec)
{
    EACH(file, job->reach.files)
        if ((*file == job->file || !string_equal((*file)->canonical, spec->comment.file)) &&
            files_has_word(&run->files, *file, spec->name))
            return true;
    return false;
}

static Job *job_again(Run *run, const Job *job, const char *generator)
{
    Job *again = NEW(run->arena, Job);
    *again = (Job){.task = job->task,
                   .file = job->file,
                   .response_files = job->response_files,
                   .search = job->search,
                   .reach = job->reach};
    again->task.generator = generator;
    again->task.abandoned = (Results){0};
    return again;
}

Results schedule_trial(Run *run, const Job *job, const char *generator, SourceFile changed)
{
    Job *trial = job_again(run, job, generator);
    SourceFiles *overlays = &trial->task.request.overlays;
    *overlays = (SourceFiles){0};
    PUSH(run->arena, *overlays, changed);
    EACH(overlay, job->task.request.overlays)
        if (!string_equal(overlay->path, changed.path))
            PUSH(run->arena, *overlays, *overlay);
    Jobs jobs = {&trial, 1, 1};
    if (run->files.snapshot)
        run_staged(run, checking, false, jobs);
    else
        pool_run(run, checking, false, jobs);
    return trial->outcome.report.results;
}

static void add_support_from(Run *run, Jobs jobs, const SpecName *spec, Map *added, Jobs *batch)
{
    EACH(each, jobs) {
        const Job *job = *each;
        bool has_answered = job->is_done && !job->task.generator;
        if (!(job->prospect || job->reach.has_spec) || job->is_part || has_answered ||
            map_get(added, job) || !job_may_define(run, job, spec))
            continue;
        Job *support = job_again(run, job, NULL);
        map_put(added, job, support);
        PUSH(run->arena, *batch, support);
        PUSH(run->arena, run->support, support);
    }
}

static void add_support(Run *run, const SpecName *spec, Map *added, Jobs *batch)
{
    if (spec->is_trusted)
        return;
    add_support_from(run, run->jobs, spec, added, batch);
    add_support_from(run, program_survey(run)->unasked, spec, added, batch);
}

static Jobs support_for(Run *run, Jobs jobs, Map *added)
{
    Jobs batch = {0};
    EACH(job, jobs) {
        EACH(result, (*job)->outcome.report.results) {
            EACH(spec, result->assumed)
                add_support(run, spec, added, &batch);
            EACH(spec, result->repair_assumed)
                add_support(run, spec, added, &batch);
        }
    }
    return batch;
}

void schedule_jobs(Run *run)
{
    bool repairs = run->options->command == COMMAND_REPAIR;
    want_users_of_change(run);
    run_batch(run, repairs, wanted_wholes(run));
    run_batch(run, repairs, unread_parts(run));

    Map added = {.arena = run->arena};
    for (Jobs batch = run->jobs; (batch = support_for(run, batch, &added)).count;)
        run_batch(run, false, batch);
}
