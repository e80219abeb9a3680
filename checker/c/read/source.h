/* The requested file's bytes, and the paths that name files. */
#ifndef GAMUT_C_READ_SOURCE_H
#define GAMUT_C_READ_SOURCE_H

#include "core/unit.h"

enum { SOURCE_LIMIT_MIB = 64 };

/* Reads the requested file, or its overlay. Returns why that is not C text, or NULL. */
const char *source_read(Arena *arena, const Request *request, SourceFile *source);

/* `path` as seen from `directory`, or from the current directory if that is NULL. It has no `.`,
 * and a `..` only after a symbolic link, so it names the same file. */
const char *source_absolute_path(Arena *arena, const char *directory, const char *path);

/* The overlay that stands in for the file at an absolute path, or NULL. */
const SourceFile *source_overlay(const Request *request, const char *path);

#endif
