#include <git2.h>

#include "hooks/snapshot.h"
#include "system/path.h"

static void release_repository(void *repository)
{
    git_repository_free(repository);
}

static bool read_blob(void *repository, const char *id, Text *bytes)
{
    git_oid oid;
    git_blob *blob = NULL;
    if (git_oid_fromstr(&oid, id) || git_blob_lookup(&blob, repository, &oid))
        return false;
    text_add_bytes(bytes, git_blob_rawcontent(blob), (size_t)git_blob_rawsize(blob));
    git_blob_free(blob);
    return true;
}

/* An entry from `git add --intent-to-add` looks like an empty file, but is not committed. */
static bool is_only_intended(const git_index_entry *entry)
{
    return entry && (entry->flags_extended & GIT_INDEX_ENTRY_INTENT_TO_ADD);
}

static void list_files(Arena *arena, git_index *index, Snapshot *snapshot)
{
    for (size_t i = 0; i < git_index_entrycount(index); i++) {
        const git_index_entry *entry = git_index_get_byindex(index, i);
        if (git_index_entry_is_conflict(entry))
            snapshot->unmerged = string_copy(arena, entry->path);
        else if (!is_only_intended(entry))
            PUSH(arena, snapshot->files,
                 (StagedFile){string_copy(arena, entry->path),
                              string_copy(arena, git_oid_tostr_s(&entry->id)), entry->mode});
    }
}

static bool list_changes(Arena *arena, git_repository *repository, git_index *index,
                         Snapshot *snapshot)
{
    git_object *tree = NULL;
    git_diff *diff = NULL;
    bool is_read = (git_repository_head_unborn(repository) == 1 ||
                    git_revparse_single(&tree, repository, "HEAD^{tree}") == 0) &&
                   git_diff_tree_to_index(&diff, repository, (git_tree *)tree, index, NULL) == 0;
    for (size_t i = 0; is_read && i < git_diff_num_deltas(diff); i++) {
        const char *path = git_diff_get_delta(diff, i)->new_file.path;
        if (!is_only_intended(git_index_get_bypath(index, path, 0)))
            PUSH(arena, snapshot->changed, string_copy(arena, path));
    }
    git_diff_free(diff);
    git_object_free(tree);
    return is_read;
}

static bool read_settings(Arena *arena, git_repository *repository, Snapshot *snapshot)
{
    git_config *config = NULL;
    git_buf value = {0};
    int error = git_repository_config(&config, repository);
    if (!error)
        error = git_config_get_path(&value, config, "gamut.buildDir");
    if (!error)
        snapshot->build_directory = string_copy(arena, value.ptr);
    git_buf_dispose(&value);
    git_config_free(config);
    return !error || error == GIT_ENOTFOUND;
}

bool snapshot_from_libgit2(Arena *arena, Snapshot *snapshot)
{
    git_repository *repository = NULL;
    if (git_libgit2_init() < 0)
        return false;
    /* zlib's checksum shows a damaged blob already, and hashing each one costs as much again. */
    (void)git_libgit2_opts(GIT_OPT_ENABLE_STRICT_HASH_VERIFICATION, 0);
    int error = git_repository_open_ext(&repository, NULL, GIT_REPOSITORY_OPEN_FROM_ENV, NULL);
    arena_defer(arena, release_repository, repository);
    git_index *index = NULL;
    if (error || !git_repository_workdir(repository) || git_repository_index(&index, repository))
        return false;

    *snapshot = (Snapshot){.root = path_canonical(arena, git_repository_workdir(repository)),
                           .read_blob = read_blob,
                           .store = repository};
    list_files(arena, index, snapshot);
    bool is_read = list_changes(arena, repository, index, snapshot) &&
                   read_settings(arena, repository, snapshot);
    git_index_free(index);
    return is_read;
}
