/* File paths as strings. Only path_canonical looks at the disk. */
#ifndef GAMUT_SYSTEM_PATH_H
#define GAMUT_SYSTEM_PATH_H

#include "base/text.h"

/* `path` if it is absolute, and otherwise `path` under `directory`. */
const char *path_join(Arena *arena, const char *directory, const char *path);

/* An absolute path without ".", ".." and doubled slashes. */
const char *path_normal(Arena *arena, const char *path);

/* An absolute path without symbolic links, as far as it exists. */
const char *path_canonical(Arena *arena, const char *path);

const char *path_directory(Arena *arena, const char *path);
const char *path_name(const char *path);

/* The rest of `path` after `directory` and its slash, or NULL if it lies elsewhere. */
const char *path_below(const char *directory, const char *path);

/* The way from `directory` to `path`, both absolute and normal. */
const char *path_relative(Arena *arena, const char *directory, const char *path);

#endif
