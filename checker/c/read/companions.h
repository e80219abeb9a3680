/* Which of a program's other files are worth parsing for a name.
 *
 * The answers come from the text of each file and of the project's headers that it includes, with
 * no preprocessing, and they err towards yes. No file is read before the first question.
 */
#ifndef GAMUT_C_READ_COMPANIONS_H
#define GAMUT_C_READ_COMPANIONS_H

#include "core/unit.h"

typedef struct CompanionIndex CompanionIndex;

/* An index of `request->companions`, as its overlays show them. The request must outlive it. */
CompanionIndex *companions_index(Arena *arena, const Request *request);

/* Those that may define a function or a variable of this name with external linkage. */
Companions companions_defining(CompanionIndex *index, const char *name);

/* Those that may do more with the name than to declare it. */
Companions companions_mentioning(CompanionIndex *index, const char *name);

/* The files that the answers so far rest on. */
SourceFiles companions_scanned(const CompanionIndex *index);

#endif
