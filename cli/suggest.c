/* `gamut suggest`. Workers first scout the files that may draw, and then draft in those that turn
 * out to have a generator. */
#include <errno.h>

#include "cli/commands.h"
#include "cli/complain.h"
#include "cli/language.h"
#include "cli/leads.h"
#include "cli/pool.h"
#include "cli/publish.h"
#include "cli/sources.h"
#include "system/path.h"

static bool is_c(const Job *job)
{
    Role role = file_role(job->file->path);
    return role == ROLE_C || role == ROLE_HEADER || (role == ROLE_NONE && job->is_named);
}

static void warn(Run *run, Place place, const char *message)
{
    place.file = place.file ? run_short_path(run, place.file) : NULL;
    PUSH(run->arena, run->report.warnings, (Remark){place, message});
}

/* One job for each C file and header. False if a file that the user named cannot be read. */
static bool find_readable(Run *run, Jobs *readable)
{
    Table seen = table_new(run->arena);
    EACH(each, run->jobs) {
        Job *job = *each;
        const char *path = job->task.request.path;
        if (!is_c(job) && job->is_named)
            warn(run, (Place){.file = path}, "this file is skipped, because it is not C");
        if (!is_c(job) || !table_add(&seen, job->file->canonical))
            continue;
        job->reach = reach_of(&run->files, job->search, (FileList){&job->file, 1, 1});
        (void)files_load(&run->files, job->file);
        if (!job->file->error)
            PUSH(run->arena, *readable, job);
        else if (job->is_named)
            return complain("cannot read %s: %s", path, file_error(job->file));
        else if (job->file->error != ENOENT)
            warn(run, (Place){.file = path},
                 string_format(run->arena, "this file is skipped: %s", file_error(job->file)));
    }
    return true;
}

/* A header gets its drafts from the first C file that includes it, and is read alone if none does.
 * With no operand, those of the compile commands are the ones in the project. */
static Jobs assign_headers(Run *run, Jobs jobs)
{
    Table own = table_new(run->arena), hosted = own;
    EACH(job, jobs)
        table_put(&own, (*job)->file->canonical, *job);
    EACH(each, jobs) {
        Job *job = *each;
        if (file_role(job->file->path) == ROLE_HEADER || table_has(&hosted, job->file->canonical))
            continue;
        EACH(file, job->reach.files) {
            const char *path = (*file)->canonical;
            const Job *alone = table_get(&own, path);
            bool is_part = alone ? alone != job && !alone->is_listed && !alone->task.headers.count
                                 : path_below(run->style.root, path) &&
                                       !run->options->operands.count &&
                                       !path_below(run->home.headers, path);
            if (is_part && table_add(&hosted, path))
                PUSH(run->arena, job->task.headers, path);
        }
    }
    Jobs hosts = {0};
    EACH(job, jobs) {
        (*job)->is_part = table_has(&hosted, (*job)->file->canonical) ||
                          file_role((*job)->file->path) == ROLE_HEADER;
        if (!table_has(&hosted, (*job)->file->canonical))
            PUSH(run->arena, hosts, *job);
    }
    return hosts;
}

/* What one file exports may make generators of another's functions, so that is scouted again. */
static void scout(Run *run, Jobs jobs)
{
    Leads leads = leads_new(&run->files);
    Strings exported = {0};
    for (Jobs batch; (batch = leads_follow(&leads, jobs, exported)).count;) {
        EACH(job, batch)
            (*job)->task.foreign = exported;
        pool_run(run, (EngineName){"suggest", "engine_scout"}, false, batch);
        exported = VECTOR_COPY(run->arena, exported);
        EACH(job, batch)
            EACH(name, (*job)->outcome.exported)
                if (!strings_contain(exported, *name))
                    PUSH(run->arena, exported, *name);
    }
    EACH(job, jobs)
        (*job)->task.foreign = exported;
}

/* A worker that dies on a whole file still leaves the names of its generators. */
static void draft(Run *run, Jobs jobs)
{
    Jobs batch = {0};
    VECTOR(Results) scouted = {0};
    EACH(job, jobs) {
        Results found = (*job)->outcome.report.results;
        if (found.count && *found.items[0].name) {
            PUSH(run->arena, batch, *job);
            PUSH(run->arena, scouted, found);
        }
    }
    pool_run(run, (EngineName){"suggest", "engine_suggest"}, false, batch);
    for (size_t i = 0; i < batch.count; i++) {
        Results *drafted = &batch.items[i]->outcome.report.results;
        if (drafted->count && !*drafted->items[0].name)
            EACH(generator, scouted.items[i])
                PUSH(run->arena, *drafted, *generator);
    }
}

static void gather_drafts(Run *run, const Job *job)
{
    const Report *report = &job->outcome.report;
    EACH(warning, report->warnings)
        warn(run, warning->place, warning->message);
    EACH(patch, report->patches)
        PUSH(run->arena, run->report.patches, *patch);
    EACH(result, report->results) {
        if (result->is_abandoned || !*result->name)
            warn(run, result->place, result->message);
        result->place.file = run_short_path(run, result->place.file);
        EACH(suspicion, result->suspicions)
            suspicion->place.file = run_short_path(run, suspicion->place.file);
        if (*result->name)
            PUSH(run->arena, run->report.results, *result);
    }
}

int command_suggest(Run *run)
{
    Jobs jobs = {0};
    if (!list_sources(run) || run->report.results.count) {
        EACH(fault, run->report.results)
            (void)complain("%s: %s", fault->place.file, fault->message);
        return EXIT_TROUBLE;
    }
    if (!find_readable(run, &jobs))
        return EXIT_TROUBLE;
    jobs = assign_headers(run, jobs);
    scout(run, jobs);
    draft(run, jobs);
    run->report.has_drafts = true;
    EACH(job, jobs)
        gather_drafts(run, *job);
    return publish_report(run) ? 0 : EXIT_TROUBLE;
}
