#include "cli/plan.h"

#include <errno.h>

#include "cli/language.h"
#include "cli/recall.h"
#include "cli/staged.h"
#include "system/path.h"

/* What the jobs know of each other. Without the right flags an include is not found, and then only
 * its file name tells whether a spec may lie behind it. */
typedef struct Plan {
    Run *run;
    Table names, names_with_spec, names_changed;
    Map hosts;        /* file -> the job of the first C file that reaches it */
    bool touches_all; /* so the commit, if there is one, leaves no job out */
} Plan;

static bool lacks_one_of(const Job *job, const Table *names)
{
    EACH(include, job->reach.unfound)
        if (table_has(names, path_name((*include)->name)))
            return true;
    return false;
}

/* Whether the job lacks a header of the user's about which the run knows nothing. */
static bool lacks_unknown_header(const Plan *plan, const Job *job)
{
    EACH(include, job->reach.unfound)
        if ((*include)->is_quoted && !table_has(&plan->names, path_name((*include)->name)))
            return true;
    return false;
}

static void find_reach(Plan *plan, Job *job)
{
    Files *files = &plan->run->files;
    job->reach = reach_of(files, job->search, (FileList){&job->file, 1, 1});
    const char *name = path_name(job->file->path);
    (void)table_add(&plan->names, name);
    if (job->reach.has_spec)
        (void)table_add(&plan->names_with_spec, name);
    if (job->reach.has_spec && job->reach.is_changed)
        (void)table_add(&plan->names_changed, name);
}

static Prospect prospect_of(const Plan *plan, const Job *job)
{
    if (job->file->error)
        return job->is_named || job->file->error != ENOENT ? PROSPECT_LIKELY : PROSPECT_NONE;
    Role role = file_role(job->file->path);
    if (role != ROLE_C && role != ROLE_NONE)
        return job->file->scan->has_spec ? PROSPECT_LIKELY : PROSPECT_NONE;
    if (job->reach.has_spec || lacks_one_of(job, &plan->names_with_spec))
        return PROSPECT_LIKELY;

    /* With the build's flags, or with the whole index in view, there is no other place to look. */
    bool sees_all = job->is_listed || plan->run->files.snapshot;
    return job->reach.is_open || (!sees_all && lacks_unknown_header(plan, job)) ? PROSPECT_POSSIBLE
                                                                                : PROSPECT_NONE;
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
    EACH(file, job->response_files)
        if ((*file)->is_changed)
            return true;
    return plan->touches_all || job->reach.is_changed || job->reach.is_open ||
           lacks_one_of(job, &plan->names_changed);
}

/* Shards take turns, and a part goes with its host. */
static void choose_wanted(Plan *plan)
{
    const Options *options = plan->run->options;
    unsigned turn = 0;
    EACH(each, plan->run->jobs) {
        Job *job = *each;
        if (!job->prospect || (job->is_part && map_get(&plan->hosts, job->file)) ||
            turn++ % options->shard_count != options->shard - 1)
            continue;
        job->is_wanted = is_touched(plan, job);
        job->may_use_change = !job->is_wanted && file_role(job->file->path) == ROLE_C;
    }
    EACH(each, plan->run->jobs) {
        const Job *host = (*each)->is_part ? map_get(&plan->hosts, (*each)->file) : NULL;
        if (host && (*each)->prospect)
            (*each)->is_wanted = (host->is_part || host->is_wanted) && is_touched(plan, *each);
    }
}

void plan_jobs(Run *run)
{
    Table empty = table_new(run->arena);
    Plan plan = {run,
                 empty,
                 empty,
                 empty,
                 {.arena = run->arena},
                 !run->files.snapshot || staged_touches_all(run)};
    (void)table_add(&plan.names, "gamut.h");
    EACH(job, run->jobs)
        find_reach(&plan, *job);
    bool any_is_likely = false;
    EACH(job, run->jobs) {
        (*job)->prospect = prospect_of(&plan, *job);
        any_is_likely |= (*job)->prospect == PROSPECT_LIKELY;
        if ((*job)->prospect && file_role((*job)->file->path) == ROLE_C)
            adopt(&plan, *job);
    }
    /* Before the run fails for want of a spec, the front end may find a better thing to say. */
    bool is_empty = !any_is_likely && !run->options->given[OPTION_ALLOW_EMPTY];
    EACH(each, run->jobs) {
        Job *job = *each;
        if (is_empty && job->is_named)
            job->prospect = PROSPECT_LIKELY;
        job->is_part = !stands_alone(job) && (file_role(job->file->path) == ROLE_HEADER ||
                                              map_get(&plan.hosts, job->file));
    }
    choose_wanted(&plan);
    if (run->files.snapshot)
        remember_scans(&run->files, &run->store);
}
