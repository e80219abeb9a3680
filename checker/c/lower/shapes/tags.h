/* Which member of a union counts under which tag. The first round of lowering watches the code's
 * reads and writes, and the later ones use what it saw. */
#ifndef GAMUT_C_LOWER_TAGS_H
#define GAMUT_C_LOWER_TAGS_H

#include "c/lower/shapes/shape.h"

typedef struct TagMeaning {
    Wide tag;
    const char *name;
    Member *member;  /* NULL if none counts */
    size_t breadth;  /* how many tags the most telling access was possible under; 0 for none */
    bool is_unclear; /* another member of another type has an equal claim */
} TagMeaning;

typedef struct Tagging {
    Member *tag, *alternatives;
    VECTOR(TagMeaning) meanings;
    bool is_closed; /* the tag is an enum or a Boolean, so the meanings are all that there are */
} Tagging;

/* NULL unless `type` is a struct with one union and a member that can be its tag. */
Tagging *tagging_of(Lowering *lowering, const CType *type);

/* Adds a meaning for the tag unless it has one. `name` may be NULL. */
void add_meaning(Arena *arena, Tagging *tagging, Wide tag, const char *name);

/* Whether some member counts under some tag. If none does, the tag is only a neighbour. */
bool tagging_is_used(const Tagging *tagging);

/* A note for each member of a union in `shape` that counts under no tag. */
Remarks unused_alternatives(Lowering *lowering, Shape *shape);

#endif
