#include "cli/publish.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli/complain.h"
#include "cli/depfile.h"
#include "system/disk.h"

bool publish_file(const char *what, const char *path, FileKind kind, const Text *bytes)
{
    return replace_file(bytes->arena, path, kind, bytes->bytes, bytes->size) ||
           complain("cannot write the %s to %s: %s", what, path, strerror(errno));
}

static Writer *find_writer(const Run *run, Format format)
{
    /* The JUnit writer lives in a module, with libxml2. */
#define X(constant, name, writer) [constant] = (constant) == FORMAT_JUNIT ? NULL : (writer),
    static Writer *const writers[] = {FORMATS(X)};
#undef X
    if (writers[format])
        return writers[format];
    const char *error = NULL;
    Writer *writer = (Writer *)home_load(run->arena, &run->home, "junit", "write_junit", &error);
    if (!writer)
        (void)complain("%s", error);
    return writer;
}

static bool render(const Run *run, Format format, const Report *report, int descriptor, Text *out)
{
    Style style = run->style;
    style.has_colour = descriptor >= 0 && wants_colour(descriptor);
    const char *const *given = run->options->given;
    style.is_terse =
        (run->options->command == COMMAND_REPAIR || given[OPTION_STAGED]) && !given[OPTION_EXPLAIN];
    Writer *writer = find_writer(run, format);
    return writer && (writer(out, report, &style) || complain("cannot put the report together"));
}

static bool print_report(const Run *run, Format format, const Report *report, int descriptor)
{
    Text text = {.arena = run->arena};
    return render(run, format, report, descriptor, &text) && print_text(descriptor, &text);
}

static bool is_unchanged(Arena *arena, const Patch *patch, const char *name)
{
    Text now = {.arena = arena};
    if (!read_file(patch->before.path, &now))
        return complain("cannot read %s again: %s", name, strerror(errno));
    return (now.size == patch->before.size &&
            memcmp(text_string(&now), patch->before.bytes, now.size) == 0) ||
           complain("%s is not what was checked any more, so it is left as it is", name);
}

static bool apply_patch(const Run *run, const Patch *patch)
{
    const char *name = run_short_path(run, patch->before.path);
    if (!is_unchanged(run->arena, patch, name))
        return false;
    if (!replace_file(run->arena, patch->before.path, FILE_SOURCE, patch->after.bytes,
                      patch->after.size))
        return complain("cannot write %s, so it is left as it is: %s", name, strerror(errno));
    inform("patched %s", name);
    return true;
}

static bool write_files(Run *run, const Text *diff)
{
    const char *const *given = run->options->given;
    bool is_written = true;
    if (given[OPTION_JUNIT]) {
        Text xml = {.arena = run->arena};
        is_written &= render(run, FORMAT_JUNIT, &run->report, -1, &xml) &&
                      publish_file("JUnit report", given[OPTION_JUNIT], FILE_OUTPUT, &xml);
    }
    if (given[OPTION_PATCH])
        is_written &= publish_file("patch", given[OPTION_PATCH], FILE_OUTPUT, diff);
    if (given[OPTION_DEPFILE]) {
        Text rule = {.arena = run->arena};
        write_depfile(&rule, run);
        is_written &= publish_file("dependencies", given[OPTION_DEPFILE], FILE_OUTPUT, &rule);
    }
    if (given[OPTION_WRITE])
        EACH(patch, run->report.patches)
            is_written &= apply_patch(run, patch);
    return is_written;
}

static bool write_streams(const Run *run, const Text *diff)
{
    Format format = run->options->format;
    if (format == FORMAT_TEXT && run->options->command != COMMAND_CHECK) {
        bool is_printed = print_report(run, format, &run->report, STDERR_FILENO);
        return print_text(STDOUT_FILENO, diff) && is_printed;
    }
    /* JUnit has no place for warnings. */
    if (format == FORMAT_JUNIT)
        (void)print_report(run, FORMAT_TEXT, &(Report){.warnings = run->report.warnings},
                           STDERR_FILENO);
    return print_report(run, format, &run->report, STDOUT_FILENO);
}

bool publish_report(Run *run)
{
    Text diff = {.arena = run->arena};
    EACH(patch, run->report.patches)
        text_add(&diff, patch->diff);
    bool is_written = write_files(run, &diff);
    return write_streams(run, &diff) && is_written;
}
