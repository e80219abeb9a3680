/* How many passes of a loop make one step of its induction. Any schedule is sound. */
#ifndef GAMUT_COVERAGE_INDUCT_SCHEDULE_H
#define GAMUT_COVERAGE_INDUCT_SCHEDULE_H

#include "core/function.h"

typedef struct Schedule {
    size_t passes; /* 0 for a loop that only tries again, whose first success is all that counts */
    Wide *strides; /* for each parameter, how far a block of several passes moves it; or 0 */
} Schedule;

Schedule schedule_of(Terms *terms, const Function *loop);

/* Whether the function is a loop with an array among its parameters. */
bool walks_array(const Function *function);

#endif
