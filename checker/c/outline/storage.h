/* Where the parts of a value are kept, for those who write code that makes one. */
#ifndef GAMUT_C_OUTLINE_STORAGE_H
#define GAMUT_C_OUTLINE_STORAGE_H

#include "c/outline/outline.h"

typedef enum Holding {
    HOLDING_VALUE,    /* it is assigned as a whole; for a sequence, a pointer is */
    HOLDING_ELEMENTS, /* an array, or a caller's buffer */
    HOLDING_FLEXIBLE, /* an array that is allocated along with its struct */
} Holding;

typedef struct Holder {
    const char *path;
    Holding holding;
} Holder;

/* The member for a field of a struct. Its path is like "as.number", or empty if it has no name. */
Holder outline_member(Unit *unit, const Field *field);

/* Whether the constructor is that of a struct with no tag, so that its members are its fields. */
bool outline_is_plain(const Constructor *constructor);

/* Where one of the spec's parts goes. Its path is like "*out" or "buffer", and NULL for `result`.
 */
Holder outline_part(Unit *unit, const Spec *spec, size_t index);

/* What a generator returns along with a value, if its result is only a status; otherwise NULL. */
const char *outline_success(const Spec *spec);

/* A member of a union that no code uses yet, so that it is no part of any value. */
typedef struct SpareMember {
    const char *designator; /* "as.number"; NULL if there is none */
    PieceType type;
} SpareMember;

/* The spare integer that is named after the tag of `constructor`: `number` for KIND_NUMBER. */
SpareMember outline_spare_member(Unit *unit, const Constructor *constructor);

#endif
