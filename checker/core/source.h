/* The bytes of source files, and the paths that name them. */
#ifndef GAMUT_CORE_SOURCE_H
#define GAMUT_CORE_SOURCE_H

#include "core/unit.h"

enum { SOURCE_LIMIT_MIB = 64 };

/* Reads a file, or its overlay. Returns why it cannot, or NULL. */
const char *source_load(Arena *arena, const Request *request, const char *path, SourceFile *source);

/* Whether the text is in UTF-16 or UTF-32. */
bool source_is_wide(SourceFile source);

/* `path` as seen from `directory`, or from the current directory if that is NULL. It has no `.`,
 * and a `..` only after a symbolic link, so it names the same file. */
const char *source_absolute_path(Arena *arena, const char *directory, const char *path);

/* The overlay that stands in for the file at an absolute path, or NULL. */
const SourceFile *source_overlay(const Request *request, const char *path);

#endif
