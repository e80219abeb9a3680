#include "cli/files.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/language.h"
#include "system/disk.h"
#include "system/path.h"

enum { MOST_LINKS = 40 };

Files files_new(Arena *arena, const char *directory)
{
    Table empty = table_new(arena);
    return (Files){arena, directory, NULL, empty, empty, empty, empty, {0}, empty};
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

static int read_blob(const Files *files, const StagedFile *staged, Text *bytes)
{
    if (!snapshot_read(files->snapshot, staged, bytes))
        return EIO;
    return bytes->size > LARGEST_FILE ? EFBIG : 0;
}

SourceFile files_load(Files *files, File *file)
{
    if (!file->bytes) {
        Text bytes = {.arena = files->arena};
        if (!file->error && file->staged)
            file->error = read_blob(files, file->staged, &bytes);
        else if (!file->error && !read_file(file->canonical, &bytes))
            file->error = errno;
        file->bytes = file->error ? "" : text_string(&bytes);
        file->size = file->error ? 0 : bytes.size;
        file->digest = digest_of(file->bytes, file->size);
    }
    return (SourceFile){file->path, file->bytes, file->size};
}

static File *find(Files *files, const char *path, unsigned links);

static void follow_link(Files *files, File *file, const char *target, unsigned links)
{
    const char *directory = path_directory(files->arena, file->path);
    File linked = *find(files, path_join(files->arena, directory, target), links + 1);
    linked.path = file->path;
    linked.is_changed |= file->is_changed;
    *file = linked;
}

static void find_staged(Files *files, File *file, const StagedFile *staged, unsigned links)
{
    file->staged = staged->mode == MODE_SUBMODULE ? NULL : staged;
    file->error = !file->staged ? EISDIR : links == MOST_LINKS ? ELOOP : 0;
    if (staged->mode != MODE_LINK)
        return;
    const char *target = files_load(files, file).bytes;
    if (!file->error)
        follow_link(files, file, target, links);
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

static void find_on_disk(Files *files, File *file, const char *untracked, unsigned links)
{
    struct stat status;
    file->error = lstat(file->path, &status) != 0 ? errno : S_ISDIR(status.st_mode) ? EISDIR : 0;
    if (!file->error && S_ISLNK(status.st_mode) && links < MOST_LINKS)
        follow_link(files, file, path_canonical(files->arena, file->path), links);
    else if (untracked && !file->error)
        place_in_work_tree(files, file, untracked);
}

static File *find(Files *files, const char *path, unsigned links)
{
    File *file = table_get(&files->by_path, path);
    if (!file) {
        path = in_canonical_directory(files, path_join(files->arena, files->directory, path));
        file = table_get(&files->by_path, path);
    }
    if (file)
        return file;
    file = NEW(files->arena, File);
    file->path = file->canonical = path;
    const char *name = files->snapshot ? path_below(files->snapshot->root, path) : NULL;
    const StagedFile *staged = name ? table_get(&files->staged, name) : NULL;
    file->is_changed = name && table_has(&files->changed, name);
    if (staged && !(files->snapshot->prefers_work_tree && access(path, F_OK) == 0))
        find_staged(files, file, staged, links);
    else
        find_on_disk(files, file, staged ? NULL : name, links);
    table_put(&files->by_path, path, file);
    PUSH(files->arena, files->all, file);
    return file;
}

File *files_find(Files *files, const char *path)
{
    return find(files, path, 0);
}

File *files_get(Files *files, const char *path)
{
    File *file = files_find(files, path);
    (void)files_load(files, file);
    return file;
}

const Scan *files_scan(Files *files, File *file)
{
    bool is_ocaml = !file->scan && file_role(file->path) == ROLE_OCAML;
    const File *twin = file->scan || is_ocaml || !file->staged
                           ? NULL
                           : table_get(&files->remembered, file->staged->id);
    if (twin) {
        file->scan = twin->scan;
        file->words = twin->words;
    } else if (!file->scan) {
        SourceFile text = files_load(files, file);
        Scan scan = (is_ocaml ? scan_ocaml : scan_c)(files->arena, text.bytes, text.size);
        file->scan = arena_copy(files->arena, &scan, 1, sizeof scan);
    }
    return file->scan;
}

WordFilter files_words(Files *files, File *file)
{
    if (!file->words.bits)
        file->words = words_filter(files->arena, files_load(files, file));
    return file->words;
}

bool files_has_word(Files *files, File *file, const char *word)
{
    return words_may_hold(files_words(files, file), word) &&
           words_hold(files_load(files, file), word);
}

bool file_exists(const File *file)
{
    return file->error != ENOENT && file->error != ENOTDIR && file->error != EISDIR;
}

const char *file_error(const File *file)
{
    return file->error == EINVAL ? "Not a regular file" : strerror(file->error);
}
