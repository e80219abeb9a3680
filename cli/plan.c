#include "cli/plan.h"

#include <errno.h>

#include "cli/language.h"
#include "report/path.h"

/* What the jobs know of each other. Without the right flags an include is not found, and only its
 * file name tells that a spec may lie behind it. */
typedef struct Plan {
    Run *run;
    Table names_with_spec, names_changed;
    Map hosts; /* file -> the job of the first C file that reaches it */
} Plan;

static bool lacks_one_of(const Job *job, const Table *names)
{
    EACH(name, job->reach.unfound)
        if (table_has(names, path_name(*name)))
            return true;
    return false;
}

static void find_reach(Plan *plan, Job *job)
{
    Files *files = &plan->run->files;
    job->reach = reach_of(files, job->file, flags_search_path(files, job->task.request.flags));
    if (job->reach.has_spec)
        (void)table_add(&plan->names_with_spec, path_name(job->file->path));
    if (job->reach.has_spec && job->reach.is_changed)
        (void)table_add(&plan->names_changed, path_name(job->file->path));
}

static bool is_relevant(const Plan *plan, Job *job)
{
    if (job->file->error)
        return job->is_named || job->file->error != ENOENT;
    Role role = file_role(job->file->path);
    if (role != ROLE_C && role != ROLE_NONE)
        return job->file->scan->has_spec;
    return job->reach.has_spec || job->reach.is_open || lacks_one_of(job, &plan->names_with_spec);
}

static bool stands_alone(const Job *job)
{
    Role role = file_role(job->file->path);
    return job->file->error || job->is_listed || (role != ROLE_HEADER && job->is_named) ||
           role == ROLE_OCAML || role == ROLE_OTHER_LANGUAGE;
}

/* Notes the job as the host of the files that it includes. */
static void adopt(Plan *plan, Job *job)
{
    EACH(file, job->reach.files)
        if (*file != job->file && !map_get(&plan->hosts, *file))
            map_put(&plan->hosts, *file, job);
}

static bool is_touched(const Plan *plan, const Job *job)
{
    const Run *run = plan->run;
    return !run->files.snapshot || job->reach.is_changed || job->reach.is_open ||
           lacks_one_of(job, &plan->names_changed);
}

/* Shards take turns, and a part goes with its host. */
static void choose_wanted(Plan *plan)
{
    const Options *options = plan->run->options;
    unsigned turn = 0;
    EACH(each, plan->run->jobs) {
        Job *job = *each;
        if (job->is_relevant && !(job->is_part && map_get(&plan->hosts, job->file)))
            job->is_wanted =
                turn++ % options->shard_count == options->shard - 1 && is_touched(plan, job);
    }
    EACH(each, plan->run->jobs) {
        const Job *host = (*each)->is_part ? map_get(&plan->hosts, (*each)->file) : NULL;
        if (host && (*each)->is_relevant)
            (*each)->is_wanted = (host->is_part || host->is_wanted) && is_touched(plan, *each);
    }
}

void plan_jobs(Run *run)
{
    Plan plan = {run, table_new(run->arena), table_new(run->arena), {.arena = run->arena}};
    EACH(job, run->jobs)
        find_reach(&plan, *job);
    bool any_is_relevant = false;
    EACH(job, run->jobs) {
        (*job)->is_relevant = is_relevant(&plan, *job);
        any_is_relevant |= (*job)->is_relevant;
        if ((*job)->is_relevant && file_role((*job)->file->path) == ROLE_C)
            adopt(&plan, *job);
    }
    /* Before the run fails for want of a spec, the front end may find a better thing to say. */
    bool is_empty = !any_is_relevant && !run->options->given[OPTION_ALLOW_EMPTY];
    EACH(each, run->jobs) {
        Job *job = *each;
        job->is_relevant |= is_empty && job->is_named;
        job->is_part = !stands_alone(job) && (file_role(job->file->path) == ROLE_HEADER ||
                                              map_get(&plan.hosts, job->file));
    }
    choose_wanted(&plan);
}
