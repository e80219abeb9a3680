#include "cli/cache.h"

#include <stdlib.h>
#include <string.h>

#include "cli/codec.h"
#include "cli/program.h"

static void add_word(Text *key, const char *word)
{
    text_add_bytes(key, word ? word : "", word ? strlen(word) + 1 : 1);
}

static void add_files(Run *run, Text *key, FileList files)
{
    EACH(file, files) {
        files_load(&run->files, *file);
        add_word(key, (*file)->path);
        add_word(key, (*file)->canonical);
        text_add_bytes(key, (const char *)&(*file)->digest, sizeof(Digest));
    }
}

static void add_source(Run *run, Text *key, const Job *job)
{
    const Request *request = &job->task.request;
    add_word(key, request->path);
    add_word(key, request->directory);
    text_format(key, "%zu %zu ", request->flags.count, job->reach.files.count);
    EACH(flag, request->flags)
        add_word(key, *flag);
    add_files(run, key, job->reach.files);
}

static Text key_of(Run *run, Arena *arena, const Job *job)
{
    const Task *task = &job->task;
    Text key = {.arena = arena};
    const char *const words[] = {"verdicts",      run->home.headers, run->style.directory,
                                 task->generator, getenv("CPATH"),   getenv("C_INCLUDE_PATH")};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        add_word(&key, words[i]);
    /* Z3 gives up when it runs out of memory, and that `unknown` must not outlast the limit. */
    text_format(&key, "%a %d %d %u ", task->effort, task->explains, task->skips_second_opinion,
                run->options->memory);
    add_source(run, &key, job);
    return key;
}

/* The job's reach, with what lies behind its computed includes. */
static Reach full_reach(Run *run, const Job *job, const Outcome *outcome)
{
    if (!job->reach.is_open)
        return job->reach;
    FileList roots = {0};
    EACH(input, outcome->inputs)
        PUSH(run->arena, roots, files_find(&run->files, input->path));
    return reach_of(&run->files, job->search, roots);
}

/* False if the surroundings cannot be known: clang does not tell which files `__has_include` and
 * `#embed` look at, and a scan cannot if a macro names them. */
static bool digest_surroundings(Run *run, const Job *job, const Outcome *outcome, Digest *digest)
{
    Text all = {.arena = arena_new()};
    Reach reach = full_reach(run, job, outcome);
    bool is_known = !reach.has_hidden_lookup;
    add_files(run, &all, reach.files);
    Jobs consulted = program_consulted(run, job, outcome->inquiries);
    EACH(companion, consulted) {
        is_known &= !(*companion)->reach.has_hidden_lookup;
        add_source(run, &all, *companion);
    }
    *digest = digest_of(all.bytes, all.size);
    arena_free(all.arena);
    return is_known;
}

static bool still_holds(Run *run, const Job *job, const Outcome *outcome)
{
    EACH(input, outcome->inputs)
        if (!digest_equal(files_get(&run->files, input->path)->digest, input->digest))
            return false;
    EACH(path, outcome->absent)
        if (file_exists(files_find(&run->files, *path)))
            return false;
    Digest now;
    return digest_surroundings(run, job, outcome, &now) && digest_equal(now, outcome->surroundings);
}

bool cache_load(Run *run, Job *job)
{
    if (!run->store.directory)
        return false;
    Arena *scratch = arena_new();
    Text key = key_of(run, scratch, job);
    Codec entry;
    Outcome outcome;
    bool holds = store_get(scratch, &run->store, &key, &entry) &&
                 outcome_decode(run->arena, entry.at, (size_t)(entry.end - entry.at), &outcome) &&
                 still_holds(run, job, &outcome);
    arena_free(scratch);
    if (holds)
        job->outcome = outcome;
    return holds;
}

/* A file that is invalid may lack a system header, and nothing would show when that arrives. */
static bool is_invalid(const Outcome *outcome)
{
    EACH(result, outcome->report.results)
        if (result->status == STATUS_INVALID)
            return true;
    return false;
}

void cache_store(Run *run, Job *job)
{
    Outcome *outcome = &job->outcome;
    if (!run->store.directory || job->was_cut_short || is_invalid(outcome) ||
        !digest_surroundings(run, job, outcome, &outcome->surroundings))
        return;
    Text content = {.arena = arena_new()};
    Text key = key_of(run, content.arena, job);
    outcome_encode(&content, outcome);
    store_put(&run->store, &key, &content);
    arena_free(content.arena);
}
