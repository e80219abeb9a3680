/* Running jobs in forked workers, so that a crash, a hang or a lack of memory costs one file. */
#ifndef GAMUT_CLI_POOL_H
#define GAMUT_CLI_POOL_H

#include "cli/cache.h"
#include "cli/worker.h"

/* Gives each job an outcome, and stores it in the cache as soon as it arrives. A job whose worker
 * fails is `unknown`. */
void pool_run(Run *run, EngineName engine, const Cache *cache, Jobs jobs);

#endif
