/* A draw that is only ever reduced, as `rand() % 6` is, has few values that matter. */
#ifndef GAMUT_COVERAGE_RUNS_PERIOD_H
#define GAMUT_COVERAGE_RUNS_PERIOD_H

#include "core/function.h"

/* A p such that the runs of `function` are the same when its `variable`, which is not negative, is
 * taken modulo p. It is 0 if no p up to `longest` is found. */
Wide period_of(const Function *function, Term *variable, Wide longest);

#endif
