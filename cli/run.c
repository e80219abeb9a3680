#include "cli/run.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "cli/complain.h"
#include "system/path.h"

/* The root of the repository that holds `directory`, or else `directory`. */
static const char *find_root(Arena *arena, const char *directory)
{
    for (const char *at = directory;; at = path_directory(arena, at)) {
        if (access(path_join(arena, at, ".git"), F_OK) == 0)
            return at;
        if (string_equal(at, "/"))
            return directory;
    }
}

bool run_start(Arena *arena, const Options *options, Run *run)
{
    *run = (Run){.arena = arena, .options = options};
    char buffer[PATH_MAX];
    if (!getcwd(buffer, sizeof buffer))
        return complain("cannot find the working directory: %s", strerror(errno));
    const char *directory = string_copy(arena, buffer);
    run->files = files_new(arena, directory);
    run->style = (Style){.version = GAMUT_VERSION,
                         .directory = directory,
                         .root = find_root(arena, directory),
                         .is_strict = options->given[OPTION_JUNIT_STRICT] != NULL};
    if (!home_find(arena, &run->home))
        return false;
    const char *cache = options->given[OPTION_CACHE];
    ProverOptions prover = options->prover;
    if (!options->given[OPTION_NO_CACHE] && !prover.traces && !prover.dumps && !prover.disabled)
        run->store = (Store){cache ? cache : store_default_directory(arena),
                             home_identity(arena, &run->home)};
    return true;
}

static Result file_result(Status status, Remark remark)
{
    return (Result){.name = "",
                    .place = remark.place,
                    .status = status,
                    .message = remark.message,
                    .spec = {.name = ""}};
}

bool run_fault(Run *run, Remark fault)
{
    PUSH(run->arena, run->report.results, file_result(STATUS_INVALID, fault));
    return false;
}

const char *run_short_path(const Run *run, const char *path)
{
    const char *below = path[0] == '/' ? path_below(run->style.directory, path) : NULL;
    return below ? below + strspn(below, "/") : path;
}

void job_conclude(Run *run, Job *job, Status status, const char *message)
{
    job->is_done = true;
    job->outcome.report = (Report){0};
    PUSH(run->arena, job->outcome.report.results,
         file_result(status, (Remark){{.file = job->task.request.path}, message}));
}
