#include <errno.h>

#include "cli/baseline.h"
#include "cli/commands.h"
#include "cli/complain.h"
#include "cli/gap.h"
#include "cli/gather.h"
#include "cli/plan.h"
#include "cli/publish.h"
#include "cli/schedule.h"
#include "cli/sources.h"
#include "system/path.h"

static const char *baseline_path(const Options *options)
{
    const char *written = options->given[OPTION_WRITE_BASELINE];
    return written ? written : options->given[OPTION_BASELINE];
}

/* A baseline that is about to be written may be missing or empty. Any other file is not ours to
 * write over. */
static bool load_baseline(Run *run, Baseline *baseline)
{
    const char *path = baseline_path(run->options);
    const File *file = path ? files_get(&run->files, path) : NULL;
    bool is_written = run->options->given[OPTION_WRITE_BASELINE] != NULL;
    if (!file || (is_written && !file->size && (!file->error || file->error == ENOENT)))
        return true;
    Remark fault = {{.file = path},
                    string_format(run->arena, "cannot read the baseline: %s", file_error(file))};
    return (!file->error && baseline_parse(run->arena, (SourceFile){path, file->bytes, file->size},
                                           baseline, &fault)) ||
           run_fault(run, fault);
}

static bool apply_baseline(Run *run, Baseline baseline)
{
    const char *path = baseline_path(run->options);
    if (!path)
        return true;
    BaselineFolders folders = {path_directory(run->arena, files_get(&run->files, path)->canonical),
                               run->style.directory};
    bool is_written = true;
    if (run->options->given[OPTION_WRITE_BASELINE]) {
        Text text = {.arena = run->arena};
        baseline = baseline_update(run->arena, baseline, folders, gap_judge(run), &run->report);
        is_written =
            (baseline_write(&text, baseline) || complain("cannot put the baseline together")) &&
            publish_file("baseline", path, FILE_SOURCE, &text);
    }
    baseline_accept(run->arena, baseline, folders, gap_judge(run), &run->report);
    return is_written;
}

static bool is_allowed(const Options *options, const Result *result)
{
    Status status = result_patched_status(result);
    if (options->given[OPTION_ALLOW_UNKNOWN])
        return status == STATUS_UNKNOWN || status == STATUS_UNSUPPORTED;
    return status == STATUS_UNKNOWN && options->accepted && !result->is_disputed &&
           result_patched_evidence(result) >= options->accepted;
}

static bool has_found_a_spec(const Run *run)
{
    const Options *options = run->options;
    if (run->report.results.count || options->given[OPTION_ALLOW_EMPTY] ||
        options->given[OPTION_STAGED])
        return true;
    EACH(job, run->jobs)
        if (options->shard_count > 1 && (*job)->prospect && !(*job)->is_wanted)
            return true;
    if (options->given[OPTION_GENERATOR])
        return complain("found no generator '%s' with a spec", options->given[OPTION_GENERATOR]);
    return complain("found no @coverage spec to check; --allow-empty accepts that");
}

int command_check(Run *run)
{
    Baseline baseline = {0};
    bool has_worked = list_sources(run) && load_baseline(run, &baseline);
    if (has_worked) {
        plan_jobs(run);
        schedule_jobs(run);
        gather_report(run);
        EACH(result, run->report.results)
            result->is_accepted |= is_allowed(run->options, result);
        has_worked = apply_baseline(run, baseline);
    }
    has_worked &= publish_report(run);
    return has_worked && has_found_a_spec(run) ? report_exit_code(&run->report) : EXIT_TROUBLE;
}
