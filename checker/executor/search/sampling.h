/* What `gamut sample` asks of a study, beyond its trials. */
#ifndef GAMUT_EXECUTOR_SAMPLING_H
#define GAMUT_EXECUTOR_SAMPLING_H

#include "executor/executor.h"

/* One way out of a condition or a `switch` in the user's code. */
typedef struct Arm {
    Place condition; /* has no file for a `case` */
    bool truth;
    Place start;     /* of the code that only this arm leads to, if there is any */
    bool is_in_spec; /* as opposed to the generator */
    size_t runs;     /* that took it at least once */
} Arm;
typedef VECTOR(Arm) Arms;

typedef struct Profile Profile;

Profile *profile_new(Study *study);

/* Like study_try, and counts the arms that the run takes. */
void profile_try(Profile *profile, Trial *trial);

/* Those of the functions that have drawn, and of those that the asked predicates have called. An
 * arm that only aborts is left out. */
Arms profile_arms(const Profile *profile);

/* Whether a slot is a pointer to something that is no part of the argument. */
bool study_is_open(const Study *study, size_t slot);

/* Whether the arguments satisfy `requires`. If not, `broken` is the clause, or NULL if they are no
 * values of their types. */
bool study_admits(Study *study, Data arguments, const Predicate **broken);

/* Some of the least and greatest values that `covers` names at these arguments: of the smallest
 * shapes, and of some just above `size`. They live in `arena`. */
typedef VECTOR(Data) Extremes;
Extremes study_extremes(Study *study, Arena *arena, Data arguments, size_t size);

#endif
