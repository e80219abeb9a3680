/* The call graph's strongly connected components: the functions that name each other, directly or
 * not. What holds of all that a function reaches is worked out once for its group. */
#ifndef GAMUT_C_LOWER_GROUPS_H
#define GAMUT_C_LOWER_GROUPS_H

#include "c/lower/lowering.h"

typedef struct Group {
    Routines members;
    VECTOR(struct Group *) callees; /* the other groups that a member names, perhaps twice */
    bool is_recursive;
    struct Effects *effects[2]; /* without and with the project's own sources as draws */
} Group;

Group *group_of(Lowering *lowering, Routine *routine);

bool is_known_by_spec(const Routine *routine);
bool routines_contain(Routines routines, const Routine *wanted);

/* The functions that `start` names, directly or not. They live in `arena`. */
Routines routines_reached(Lowering *lowering, Arena *arena, Routines start, bool stops_at_specs);

#endif
