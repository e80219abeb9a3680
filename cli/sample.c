#include <unistd.h>

#include "cli/commands.h"
#include "cli/complain.h"
#include "cli/pool.h"
#include "cli/sources.h"

static bool is_well_asked(const Options *options)
{
    if (options->operands.count != 1)
        return complain("`gamut sample` takes one FILE");
    return options->format == FORMAT_TEXT || options->format == FORMAT_JSON ||
           options->format == FORMAT_TYCHE ||
           complain("`gamut sample` has the formats text, json and tyche");
}

static bool print_string(Arena *arena, int descriptor, const char *string)
{
    Text text = {.arena = arena};
    text_add(&text, string ? string : "");
    return print_text(descriptor, &text);
}

/* A result here says why there is no sample. */
static int complain_of(const Report *report)
{
    EACH(result, report->results)
        (void)complain("%s: %s", result->place.file, result->message);
    return report_exit_code(report);
}

int command_sample(Run *run)
{
    const Options *options = run->options;
    if (!is_well_asked(options))
        return EXIT_TROUBLE;
    const File *file = files_get(&run->files, options->operands.items[0]);
    if (file->error) {
        (void)complain("cannot read %s: %s", options->operands.items[0], file_error(file));
        return EXIT_TROUBLE;
    }
    if (!list_sources(run))
        return complain_of(&run->report);

    Job *job = run->jobs.items[0];
    job->reach = reach_of(&run->files, job->search, (FileList){&job->file, 1, 1});
    SampleRequest *sample = &job->task.sample;
    *sample = options->sample;
    sample->generator = options->given[OPTION_GENERATOR];
    sample->format = options->format == FORMAT_TYCHE  ? SAMPLE_AS_TYCHE
                     : options->format == FORMAT_JSON ? SAMPLE_AS_JSON
                                                      : SAMPLE_AS_TEXT;
    sample->has_colour = wants_colour(STDOUT_FILENO);
    pool_run(run, (EngineName){"engine", "engine_sample"}, false, (Jobs){&job, 1, 1});
    if (job->outcome.report.results.count)
        return complain_of(&job->outcome.report);
    return print_string(run->arena, STDERR_FILENO, job->outcome.errors) &&
                   print_string(run->arena, STDOUT_FILENO, job->outcome.output)
               ? job->outcome.exit_code
               : EXIT_TROUBLE;
}
