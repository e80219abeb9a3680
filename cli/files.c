#include "cli/files.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/language.h"
#include "system/disk.h"
#include "system/path.h"

enum { MOST_LINKS = 40 };

Files files_new(Arena *arena, const char *directory)
{
    Table empty = table_new(arena);
    return (Files){arena, directory, NULL, empty, empty, empty, empty};
}

void files_use_snapshot(Files *files, const Snapshot *snapshot)
{
    files->snapshot = snapshot;
    EACH(file, snapshot->files)
        table_put(&files->staged, file->path, file);
    EACH(path, snapshot->changed)
        (void)table_add(&files->changed, *path);
}

static const char *in_canonical_directory(Files *files, const char *path)
{
    const char *directory = path_directory(files->arena, path);
    const char *canonical = table_get(&files->directories, directory);
    if (!canonical) {
        canonical = path_canonical(files->arena, directory);
        table_put(&files->directories, directory, (void *)canonical);
    }
    return path_join(files->arena, canonical, path_name(path));
}

static void set_bytes(File *file, const Text *bytes)
{
    file->bytes = file->error ? "" : text_string(bytes);
    file->size = file->error ? 0 : bytes->size;
    file->digest = digest_of(file->bytes, file->size);
}

static File *get(Files *files, const char *path, unsigned links);

static void follow_link(Files *files, File *file, const char *target, unsigned links)
{
    const char *directory = path_directory(files->arena, file->path);
    File linked = *get(files, path_join(files->arena, directory, target), links + 1);
    linked.path = file->path;
    linked.is_changed |= file->is_changed;
    *file = linked;
}

static void read_staged(Files *files, File *file, const StagedFile *staged, unsigned links)
{
    Text bytes = {.arena = files->arena};
    file->is_staged = staged->mode != MODE_SUBMODULE;
    if (!file->is_staged)
        file->error = EISDIR;
    else if (!snapshot_read(files->snapshot, staged, &bytes))
        file->error = EIO;
    else if (bytes.size > LARGEST_FILE)
        file->error = EFBIG;
    else if (links == MOST_LINKS)
        file->error = ELOOP;
    set_bytes(file, &bytes);
    if (!file->error && staged->mode == MODE_LINK)
        follow_link(files, file, file->bytes, links);
}

/* A submodule is read from the disk. It counts as changed if the commit moves it. */
static void place_in_work_tree(Files *files, File *file, const char *name)
{
    for (; strchr(name, '/'); name = path_directory(files->arena, name)) {
        const char *parent = path_directory(files->arena, name);
        if (table_has(&files->staged, parent)) {
            file->is_changed = table_has(&files->changed, parent);
            return;
        }
    }
    file->is_untracked = true;
}

static void read_unstaged(Files *files, File *file, const char *name, unsigned links)
{
    struct stat status;
    Text bytes = {.arena = files->arena};
    file->error = lstat(file->path, &status) == 0 ? 0 : errno;
    if (!file->error && S_ISLNK(status.st_mode) && links < MOST_LINKS) {
        follow_link(files, file, path_canonical(files->arena, file->path), links);
        return;
    }
    if (!file->error && !read_file(file->path, &bytes))
        file->error = errno;
    set_bytes(file, &bytes);
    if (name && !file->error)
        place_in_work_tree(files, file, name);
}

static File *get(Files *files, const char *path, unsigned links)
{
    path = in_canonical_directory(files, path_join(files->arena, files->directory, path));
    File *file = table_get(&files->by_path, path);
    if (file)
        return file;
    file = NEW(files->arena, File);
    file->path = file->canonical = path;
    const char *name = files->snapshot ? path_below(files->snapshot->root, path) : NULL;
    const StagedFile *staged = name ? table_get(&files->staged, name) : NULL;
    file->is_changed = name && table_has(&files->changed, name);
    if (staged)
        read_staged(files, file, staged, links);
    else
        read_unstaged(files, file, name, links);
    table_put(&files->by_path, path, file);
    return file;
}

File *files_get(Files *files, const char *path)
{
    return get(files, path, 0);
}

const Scan *files_scan(Files *files, File *file)
{
    if (!file->scan) {
        Scan scan = file_role(file->path) == ROLE_OCAML
                        ? scan_ocaml(files->arena, file->bytes, file->size)
                        : scan_c(files->arena, file->bytes, file->size);
        file->scan = arena_copy(files->arena, &scan, 1, sizeof scan);
    }
    return file->scan;
}

const char *file_error(const File *file)
{
    return file->error == EINVAL ? "Not a regular file" : strerror(file->error);
}
