#include "cli/advice.h"

#include <stdlib.h>

#include "cli/language.h"
#include "system/quote.h"

static bool rests_on_other_files(const Job *job, const Result *result)
{
    EACH(input, job->outcome.inputs)
        if (input != job->outcome.inputs.items && file_role(input->path) == ROLE_C)
            return true;
    EACH(spec, result->assumed)
        if (!spec->is_trusted)
            return true;
    return false;
}

static void add_path(Arena *arena, Strings *words, const char *path)
{
    PUSH(arena, *words, path[0] == '-' ? string_format(arena, "./%s", path) : path);
}

static Strings repair_words(const Run *run, const Job *job, const Result *result)
{
    Arena *arena = run->arena;
    const Options *options = run->options;
    Strings words = {0};
    if (rests_on_other_files(job, result)) {
        EACH(operand, options->operands)
            add_path(arena, &words, *operand);
        PUSH(arena, words, string_format(arena, "--generator=%s", result->name));
    } else {
        add_path(arena, &words, job->task.request.path);
    }
    if (job->is_listed) {
        PUSH(arena, words, "-p");
        PUSH(arena, words, run->database.folder);
    }
    EACH(path, options->companions)
        PUSH(arena, words, string_format(arena, "--with=%s", *path));
    if (options->given[OPTION_BUDGET])
        PUSH(arena, words, string_format(arena, "--budget=%s", options->given[OPTION_BUDGET]));
    if (options->flags.count)
        PUSH(arena, words, "--");
    EACH(flag, options->flags)
        PUSH(arena, words, *flag);
    return words;
}

const char *advise(const Run *run, const Job *job, const Result *result)
{
    if (run->options->command != COMMAND_CHECK || result->status != STATUS_INCOMPLETE)
        return NULL;
    Arena *arena = run->arena;
    const char *words = quote_words(arena, repair_words(run, job, result));
    if (!run->files.snapshot)
        return string_format(arena, "`gamut repair %s` proposes a patch", words);

    /* git runs a hook at the root, and tells it where the user is. */
    const char *prefix = getenv("GIT_PREFIX");
    if (prefix && *prefix)
        return string_format(arena, "`(cd %s && gamut repair --write %s)` applies a patch",
                             quote_word(arena, run->style.directory), words);
    return string_format(arena, "`gamut repair --write %s` applies a patch", words);
}
