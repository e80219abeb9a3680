/* Differences between two versions of a file, by libgit2. */
#ifndef GAMUT_REPAIR_DIFF_H
#define GAMUT_REPAIR_DIFF_H

#include "report/result.h"

/* The unified diff, which is empty if nothing changes, or NULL if libgit2 fails. Its paths are
 * relative to the root of the repository that holds the working directory, or else to that
 * directory. A file outside that root is named relative to its own repository or folder. */
const char *patch_diff(Arena *arena, const Patch *patch);

/* The same change as replacements of whole lines of the file that reports call `file`. */
LineEdits patch_line_edits(Arena *arena, const Patch *patch, const char *file);

/* Sets `*result` to `base` with the change that `patch` makes to a later version of it. False if
 * that change touches lines in which the two versions differ. */
bool patch_rebase(Arena *arena, const Patch *patch, const SourceFile *base, SourceFile *result);

/* Whether the absolute `path` lies under the root that diffs are relative to. */
bool path_is_in_project(Arena *arena, const char *path);

#endif
