/* Writing drafts into a file, as comments in its own style. */
#ifndef GAMUT_SUGGEST_COMMENT_H
#define GAMUT_SUGGEST_COMMENT_H

#include "suggest/generator.h"

typedef struct Insertion {
    size_t start; /* of the function that it stands above */
    Proposal proposal;
} Insertion;
typedef VECTOR(Insertion) Insertions;

/* The insertions must be in order. Nothing but comments and line breaks is added. */
SourceFile comment_on(Arena *arena, SourceFile source, Insertions insertions);

/* The clauses, on one line. */
const char *proposal_text(Arena *arena, Proposal proposal);

#endif
