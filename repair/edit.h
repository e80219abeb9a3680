/* Changes to the text of a file. */
#ifndef GAMUT_REPAIR_EDIT_H
#define GAMUT_REPAIR_EDIT_H

#include <stdbool.h>

#include "base/place.h"

/* Replaces the bytes [start, end) of a file. */
typedef struct Edit {
    size_t start, end;
    const char *text;
} Edit;

/* Edits to one file that are made together. They do not overlap, and may come in any order. */
typedef VECTOR(Edit) Change;

/* A change that may undo a fault. The lower its cost, the likelier it is, and the less to read. */
typedef struct Proposal {
    const char *file;
    Change change;
    unsigned cost;
} Proposal;
typedef VECTOR(Proposal) Proposals;

/* One way to move a generator's odds, at several strengths, mildest first. */
typedef Proposals Dial;
typedef VECTOR(Dial) Dials;

bool proposals_are_same(Proposal a, Proposal b);

/* Adds the edit unless it is there. */
void change_add(Arena *arena, Change *change, Edit edit);

/* `file` with the edits made. False if they overlap. */
bool change_apply(Arena *arena, Change change, SourceFile *file);

SourceFile file_copy(Arena *arena, SourceFile file);
bool file_equal(SourceFile a, SourceFile b);
SourceFiles files_copy(Arena *arena, SourceFiles files);

/* The file with this path, or NULL. */
const SourceFile *files_find(SourceFiles files, const char *path);

#endif
