#include "cli/schedule.h"

#include <ctype.h>
#include <string.h>

#include "cli/pool.h"
#include "cli/staged.h"

static const EngineName checking = {"engine", "engine_check"};
static const EngineName repairing = {"repair", "engine_repair"};

static const File *unreadable_file(const Job *job)
{
    EACH(file, job->response_files)
        if ((*file)->error)
            return *file;
    EACH(file, job->reach.files)
        if ((*file)->error && (*file)->is_staged)
            return *file;
    return job->file->error ? job->file : NULL;
}

static void run_batch(Run *run, EngineName engine, const Cache *cache, Jobs jobs)
{
    Jobs missed = {0};
    EACH(each, jobs) {
        Job *job = *each;
        const File *unreadable = unreadable_file(job);
        if (unreadable)
            job_conclude(run, job, STATUS_INVALID,
                         string_format(run->arena, "cannot read %s: %s",
                                       run_short_path(run, unreadable->path),
                                       file_error(unreadable)));
        else if (!(job->is_done = cache_load(run, cache, job)))
            PUSH(run->arena, missed, job);
    }
    if (run->files.snapshot)
        EACH(job, missed)
            staged_prepare(run, *job);
    pool_run(run, engine, cache, missed);
    if (run->files.snapshot)
        EACH(job, jobs)
            staged_verify(run, *job);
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

static bool continues_name(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

static bool has_name(const File *file, const char *name)
{
    for (const char *at = file->bytes; *name && (at = strstr(at, name)); at++)
        if ((at == file->bytes || !continues_name(at[-1])) && !continues_name(at[strlen(name)]))
            return true;
    return false;
}

bool job_may_define(const Job *job, const SpecName *spec)
{
    EACH(file, job->reach.files)
        if ((*file == job->file || !string_equal((*file)->canonical, spec->comment.file)) &&
            has_name(*file, spec->name))
            return true;
    return false;
}

static void add_support(Run *run, const SpecName *spec, Map *added, Jobs *batch)
{
    if (spec->is_trusted)
        return;
    EACH(each, run->jobs) {
        const Job *job = *each;
        bool has_answered = job->is_done && !job->task.generator;
        if (!job->prospect || job->is_part || has_answered || map_get(added, job) ||
            !job_may_define(job, spec))
            continue;
        Job *support = arena_copy(run->arena, job, 1, sizeof *job);
        support->task.generator = NULL;
        support->outcome = (Outcome){0};
        map_put(added, job, support);
        PUSH(run->arena, *batch, support);
        PUSH(run->arena, run->support, support);
    }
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
    Cache cache = cache_open(run);
    bool repairs = run->options->command == COMMAND_REPAIR;
    EngineName engine = repairs ? repairing : checking;
    Cache cache_of_wanted = cache;
    cache_of_wanted.is_for_repair = repairs;
    run_batch(run, engine, &cache_of_wanted, wanted_wholes(run));
    run_batch(run, engine, &cache_of_wanted, unread_parts(run));

    Map added = {.arena = run->arena};
    for (Jobs batch = run->jobs; (batch = support_for(run, batch, &added)).count;)
        run_batch(run, checking, &cache, batch);
}
