/* What is about to be committed: the index that git names in the environment.
 *
 * Nothing here changes the index or the work tree. The process must not have changed its directory,
 * because git gives a hook the index's path relative to it.
 */
#ifndef GAMUT_HOOKS_SNAPSHOT_H
#define GAMUT_HOOKS_SNAPSHOT_H

#include "base/place.h"
#include "base/text.h"

/* git's own numbers for an entry's kind. */
enum { MODE_LINK = 0120000, MODE_SUBMODULE = 0160000 };

typedef struct StagedFile {
    const char *path; /* from the root */
    const char *id;   /* of its blob, in hexadecimal */
    unsigned mode;
} StagedFile;

typedef struct Snapshot {
    const char *root; /* of the work tree; canonical */
    VECTOR(StagedFile) files;
    Strings changed;             /* the paths that differ from HEAD, also deleted ones */
    const char *build_directory; /* the setting gamut.buildDir, or NULL */
    const char *unmerged;        /* a path with a conflict, or NULL */

    /* For a check that is not made for a commit. */
    bool prefers_work_tree; /* to the index, for the files that it has */
    bool counts_all_as_changed;

    /* Appends a blob's bytes. */
    bool (*read_blob)(void *store, const char *id, Text *bytes);
    void *store;
} Snapshot;

/* Fills in the snapshot, whose resources live as long as the arena. False on any error. */
typedef bool SnapshotReader(Arena *arena, Snapshot *snapshot);

/* It is silent about errors, for there are repositories that only git itself can read. */
SnapshotReader snapshot_from_libgit2;

/* It lets git tell on stderr what is wrong. */
SnapshotReader snapshot_from_plumbing;

/* Appends a staged file's bytes, asking git itself if the snapshot's reader lacks the blob. */
bool snapshot_read(const Snapshot *snapshot, const StagedFile *file, Text *bytes);

/* Makes the changes those that `to` has since it branched off `from`. False on any error. */
bool snapshot_compare(Arena *arena, const char *from, const char *to, Snapshot *snapshot);

/* Whether git ignores the file at an absolute path. */
bool snapshot_ignores(Arena *arena, const char *path);

#endif
