/* Finds the spec comments in C text. */
#ifndef GAMUT_C_READ_COMMENTS_H
#define GAMUT_C_READ_COMMENTS_H

#include "c/read/clauses.h"

/* The specs of `source` in order, malformed ones included, with `file` in their places. Text that
 * looks like a spec or a clause, and is not read as one, adds a warning. */
WrittenSpecs comments_read(Arena *arena, const char *file, SourceFile source, Remarks *warnings);

/* A quick test that is true of every file that has a spec. */
bool comments_mention_tag(SourceFile source);

#endif
