/* The files of a run, each read once: from the disk, or under --staged from the index. */
#ifndef GAMUT_CLI_FILES_H
#define GAMUT_CLI_FILES_H

#include "cli/scan.h"
#include "hooks/snapshot.h"
#include "system/digest.h"
#include "system/table.h"

typedef struct File {
    const char *path;      /* absolute, in a canonical directory; its includes start there */
    const char *canonical; /* differs from `path` for a symbolic link */
    int error;             /* errno if it could not be read; then it counts as empty */
    const char *bytes;     /* NUL-terminated */
    size_t size;
    Digest digest;
    const Scan *scan; /* once asked for */

    /* Under --staged only. */
    bool is_staged;    /* its bytes are from the index */
    bool is_untracked; /* it lies in the work tree, and the commit will lack it */
    bool is_changed;   /* the commit adds, changes or removes it */
} File;
typedef VECTOR(File *) FileList;

typedef struct Files {
    Arena *arena;
    const char *directory; /* where relative paths start; canonical */
    const Snapshot *snapshot;
    Table by_path, directories, staged, changed;
} Files;

Files files_new(Arena *arena, const char *directory);

/* From now on, files in the work tree are read as the snapshot has them. Call it first. */
void files_use_snapshot(Files *files, const Snapshot *snapshot);

/* Never NULL. */
File *files_get(Files *files, const char *path);
const Scan *files_scan(Files *files, File *file);

/* Why the file could not be read. */
const char *file_error(const File *file);

#endif
