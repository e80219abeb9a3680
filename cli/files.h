/* The files of a run, each read once: from the disk, or under --staged from the index. */
#ifndef GAMUT_CLI_FILES_H
#define GAMUT_CLI_FILES_H

#include "cli/scan.h"
#include "cli/words.h"
#include "hooks/snapshot.h"
#include "system/digest.h"
#include "system/table.h"

typedef struct File {
    const char *path;      /* absolute, in a canonical directory; its includes start there */
    const char *canonical; /* differs from `path` for a symbolic link */
    int error;             /* errno if it could not be read; then it counts as empty */

    /* Once it is loaded, which may still set `error`. */
    const char *bytes; /* NUL-terminated */
    size_t size;
    Digest digest;

    /* Once asked for. */
    const Scan *scan;
    WordFilter words;

    /* Under --staged only. */
    const StagedFile *staged; /* if its bytes are from the index */
    bool is_untracked;        /* it lies in the work tree, and the commit will lack it */
    bool is_changed;          /* the commit adds, changes or removes it */
} File;
typedef VECTOR(File *) FileList;

typedef struct Files {
    Arena *arena;
    const char *directory; /* where relative paths start; canonical */
    const Snapshot *snapshot;
    Table by_path, directories, staged, changed;
    FileList all;
    Table remembered; /* blob id -> a File with only its scan and words; see recall.h */
} Files;

Files files_new(Arena *arena, const char *directory);

/* From now on, files in the work tree are read as the snapshot has them. Call it first. */
void files_use_snapshot(Files *files, const Snapshot *snapshot);

/* Never NULL. Finding a file does not load it, and getting it does. */
File *files_find(Files *files, const char *path);
File *files_get(Files *files, const char *path);
SourceFile files_load(Files *files, File *file);

/* These load the file only if they have to. */
const Scan *files_scan(Files *files, File *file);
WordFilter files_words(Files *files, File *file);
bool files_has_word(Files *files, File *file, const char *word);

/* Whether there is a file, as opposed to a folder or nothing. It may not be readable. */
bool file_exists(const File *file);

/* Why the file could not be read. */
const char *file_error(const File *file);

#endif
