/* What each workload gives the driver. Its generator is the file that CASES names. */
#ifndef GAMUT_BENCH_WORKLOAD_H
#define GAMUT_BENCH_WORKLOAD_H

#include <gamut.h>

/* Whether the bug of this name is on. The benchmark finds the names in the source. */
#define BUG(name) is_planted(#name)
bool is_planted(const char *name);

/* Draws one case, and tells whether the code under test gets it right. */
bool property(gamut_source *src);

#endif
