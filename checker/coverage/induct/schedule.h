/* How many passes of a loop make one step of its induction. */
#ifndef GAMUT_COVERAGE_INDUCT_SCHEDULE_H
#define GAMUT_COVERAGE_INDUCT_SCHEDULE_H

#include "coverage/kernel/cut.h"

/* A loop that only tries again is unrolled, since its first success is all that counts. */
Schedule schedule_by_period(Terms *terms, Arena *arena, const Function *loop);

#endif
