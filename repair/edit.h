/* Changes to the text of a file. */
#ifndef GAMUT_REPAIR_EDIT_H
#define GAMUT_REPAIR_EDIT_H

#include <stdbool.h>

#include "base/place.h"

/* Replaces the bytes [start, end) of the file that defines the generator. */
typedef struct Edit {
    size_t start, end;
    const char *text;
} Edit;

/* Edits that are made together. They do not overlap, and may come in any order. */
typedef VECTOR(Edit) Change;
typedef VECTOR(Change) Changes;

/* Adds the edit unless it is there. */
void change_add(Arena *arena, Change *change, Edit edit);

/* `file` with the edits made. False if they overlap. */
bool change_apply(Arena *arena, Change change, SourceFile *file);

SourceFile file_copy(Arena *arena, SourceFile file);

#endif
