#include "cli/cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/codec.h"
#include "system/disk.h"
#include "system/path.h"

#define HEADING "gamut cache 3\n"
#define EXTENSION ".verdicts"

/* Entries are spread over 256 folders. One that is full loses its oldest entry. */
enum { FOLDER_DIGITS = 2, MOST_IN_FOLDER = 128 };

static const char *default_directory(Arena *arena)
{
    const char *caches = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (caches && caches[0] == '/')
        return path_join(arena, caches, "gamut");
    return home && home[0] == '/' ? path_join(arena, home, ".cache/gamut") : NULL;
}

Cache cache_open(Run *run)
{
    const char *const *given = run->options->given;
    if (given[OPTION_NO_CACHE])
        return (Cache){0};
    return (Cache){given[OPTION_CACHE] ? given[OPTION_CACHE] : default_directory(run->arena),
                   home_identity(run->arena, &run->home), false};
}

void cache_entry_encode(Text *out, const Outcome *outcome)
{
    Text body = {.arena = out->arena};
    outcome_encode(&body, outcome);
    Digest digest = digest_of(body.bytes, body.size);
    text_add(out, HEADING);
    text_add_bytes(out, (const char *)&digest, sizeof digest);
    text_add_bytes(out, body.bytes, body.size);
}

bool cache_entry_decode(Arena *arena, const char *bytes, size_t size, Outcome *outcome)
{
    Digest digest;
    size_t start = strlen(HEADING) + sizeof digest;
    if (size < start || memcmp(bytes, HEADING, strlen(HEADING)) != 0)
        return false;
    memcpy(&digest, bytes + strlen(HEADING), sizeof digest);
    return digest_equal(digest, digest_of(bytes + start, size - start)) &&
           outcome_decode(arena, bytes + start, size - start, outcome);
}

static void add_word(Text *key, const char *word)
{
    text_add_bytes(key, word ? word : "", word ? strlen(word) + 1 : 1);
}

static const char *entry_path(Run *run, const Cache *cache, const Job *job)
{
    const Task *task = &job->task;
    Text key = {.arena = run->arena};
    const char *const words[] = {
        cache->identity,         run->home.headers, run->style.directory, task->request.path,
        task->request.directory, task->generator,   getenv("CPATH"),      getenv("C_INCLUDE_PATH"),
    };
    for (size_t i = 0; i < COUNT_OF(words); i++)
        add_word(&key, words[i]);
    /* Z3 gives up when it runs out of memory, and that `unknown` must not outlast the limit. */
    text_format(&key, "%a %d %d %u %zu ", task->effort, task->explains, task->skips_second_opinion,
                run->options->memory, task->request.flags.count);
    EACH(flag, task->request.flags)
        add_word(&key, *flag);
    EACH(file, job->reach.files) {
        add_word(&key, (*file)->path);
        add_word(&key, (*file)->canonical);
        text_add_bytes(&key, (const char *)&(*file)->digest, sizeof(Digest));
    }
    const char *name = digest_text(run->arena, digest_of(key.bytes, key.size));
    return string_format(run->arena, "%s/%.*s/%s" EXTENSION, cache->directory, FOLDER_DIGITS, name,
                         name + FOLDER_DIGITS);
}

/* A file that is invalid may lack a system header, and nothing would show when that arrives. */
static bool is_kept(const Cache *cache, const Outcome *outcome)
{
    EACH(result, outcome->report.results)
        if (result->status == STATUS_INVALID ||
            (result->status == STATUS_INCOMPLETE && cache->is_for_repair))
            return false;
    return true;
}

bool cache_load(Run *run, const Cache *cache, Job *job)
{
    Text bytes = {.arena = run->arena};
    Outcome outcome;
    if (!cache->directory || !read_file(entry_path(run, cache, job), &bytes) ||
        !cache_entry_decode(run->arena, bytes.bytes, bytes.size, &outcome) ||
        !is_kept(cache, &outcome))
        return false;
    EACH(input, outcome.inputs)
        if (!digest_equal(files_get(&run->files, input->path)->digest, input->digest))
            return false;
    job->outcome = outcome;
    return true;
}

static void make_room(Arena *arena, const char *path)
{
    DIR *folder = opendir(path);
    if (!folder)
        return;
    size_t count = 0;
    const char *oldest = NULL;
    time_t oldest_time = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        if (!string_ends_with(entry->d_name, EXTENSION) ||
            fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0)
            continue;
        if (!count++ || status.st_mtime < oldest_time) {
            oldest = string_copy(arena, entry->d_name);
            oldest_time = status.st_mtime;
        }
    }
    if (oldest && count >= MOST_IN_FOLDER)
        (void)unlinkat(dirfd(folder), oldest, 0);
    (void)closedir(folder);
}

void cache_store(Run *run, const Cache *cache, const Job *job)
{
    if (!cache->directory || cache->is_for_repair || !is_kept(cache, &job->outcome))
        return;
    const char *path = entry_path(run, cache, job);
    const char *folder = path_directory(run->arena, path);
    Text bytes = {.arena = run->arena};
    cache_entry_encode(&bytes, &job->outcome);
    make_room(run->arena, folder);
    if (make_directories(run->arena, folder))
        (void)replace_file(run->arena, path, FILE_OUTPUT, bytes.bytes, bytes.size);
}
