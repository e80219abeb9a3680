/* The snapshot by way of the git program, for the repositories that libgit2 cannot read. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hooks/git.h"
#include "hooks/snapshot.h"
#include "system/disk.h"
#include "system/path.h"

/* One `git cat-file --batch`, which serves every blob. */
typedef struct Batch {
    int channel;
    pid_t process;
    pid_t owner; /* a process that is forked from this one must not talk on the channel */
} Batch;

static void finish_batch(void *resource)
{
    const Batch *batch = resource;
    (void)git_finish(batch->channel, batch->process);
}

/* The answer is "ID blob SIZE\n", the bytes and "\n", or else "ID missing\n". */
static bool read_blob(void *store, const char *id, Text *bytes)
{
    const Batch *batch = store;
    if (batch->owner != getpid())
        return false;
    const char *request = string_format(bytes->arena, "%s\n", id);
    if (!write_all(batch->channel, request, strlen(request)))
        return false;
    Text answer = {.arena = bytes->arena};
    const char *heading_end = NULL;
    while (!(heading_end = memchr(text_string(&answer), '\n', answer.size)))
        if (read_some(batch->channel, &answer) <= 0)
            return false;
    size_t start = (size_t)(heading_end - answer.bytes) + 1;
    const char *kind = strstr(string_slice(bytes->arena, answer.bytes, start), " blob ");
    if (!kind)
        return false;
    size_t size = strtoul(kind + strlen(" blob "), NULL, 10);
    while (answer.size <= start + size)
        if (read_some(batch->channel, &answer) <= 0)
            return false;
    text_add_bytes(bytes, answer.bytes + start, size);
    return true;
}

static bool read_records(Arena *arena, const char *const *command, Strings *records)
{
    Text output = {.arena = arena};
    if (git_run(command, &output) != 0)
        return false;
    for (size_t at = 0; at < output.size; at += strlen(output.bytes + at) + 1)
        PUSH(arena, *records, output.bytes + at);
    return true;
}

/* A record is "MODE ID STAGE\tPATH". */
static bool add_file(Arena *arena, const char *record, Strings intended, Snapshot *snapshot)
{
    char *id = NULL;
    unsigned mode = (unsigned)strtoul(record, &id, 8);
    const char *tab = strchr(id, '\t');
    if (!tab || tab - id < 4)
        return false;
    StagedFile file = {tab + 1, string_slice(arena, id + 1, (size_t)(tab - id) - 3), mode};
    if (tab[-1] != '0')
        snapshot->unmerged = file.path;
    else if (!strings_contain(intended, file.path))
        PUSH(arena, snapshot->files, file);
    return true;
}

#define NAMES_ONLY                                                                                 \
    "--name-only", "-z", "--no-renames", "--no-relative", "--no-ext-diff",                         \
        "--ignore-submodules=none"
#define STAGED_NAMES "diff", "--cached", NAMES_ONLY

/* The paths from `git add --intent-to-add`: those that count as changed only if git is told so. */
static bool list_intended(Arena *arena, Strings changed, Strings *intended)
{
    Strings all = {0};
    if (!read_records(arena, GIT(STAGED_NAMES, "--ita-visible-in-index"), &all))
        return false;
    size_t next = 0;
    EACH(path, all) {
        if (next < changed.count && string_equal(changed.items[next], *path))
            next++;
        else if (!strings_contain(changed, *path))
            PUSH(arena, *intended, *path);
    }
    return true;
}

bool snapshot_from_plumbing(Arena *arena, Snapshot *snapshot)
{
    const char *root = git_line(arena, GIT("rev-parse", "--show-toplevel"));
    if (!root)
        return false;
    *snapshot = (Snapshot){.root = path_canonical(arena, root),
                           .build_directory =
                               git_line(arena, GIT("config", "--path", "--get", "gamut.buildDir")),
                           .read_blob = read_blob};
    Strings records = {0};
    Strings intended = {0};
    if (!read_records(arena, GIT(STAGED_NAMES, "--ita-invisible-in-index"), &snapshot->changed) ||
        !list_intended(arena, snapshot->changed, &intended) ||
        !read_records(
            arena, GIT("--no-literal-pathspecs", "ls-files", "--stage", "-z", "--full-name", ":/"),
            &records))
        return false;
    EACH(record, records)
        if (!add_file(arena, *record, intended, snapshot))
            return false;

    Batch *batch = NEW(arena, Batch);
    batch->owner = getpid();
    batch->channel = git_start(GIT("cat-file", "--batch"), &batch->process);
    if (batch->channel < 0)
        return false;
    arena_defer(arena, finish_batch, batch);
    snapshot->store = batch;
    return true;
}

bool snapshot_compare(Arena *arena, const char *from, const char *to, Snapshot *snapshot)
{
    snapshot->changed = (Strings){0};
    const char *range = string_format(arena, "%s...%s", from, to);
    return read_records(arena, GIT("diff", NAMES_ONLY, "--end-of-options", range, "--"),
                        &snapshot->changed);
}

bool snapshot_read(const Snapshot *snapshot, const StagedFile *file, Text *bytes)
{
    return snapshot->read_blob(snapshot->store, file->id, bytes) ||
           git_run(GIT("cat-file", "blob", file->id), bytes) == 0;
}

bool snapshot_ignores(Arena *arena, const char *path)
{
    Text output = {.arena = arena};
    return git_run(GIT("check-ignore", "--quiet", "--", path), &output) == 0;
}
