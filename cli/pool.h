/* Running jobs in forked workers, so that a crash, a hang or a lack of memory costs one generator,
 * or one file if that cannot even be read. */
#ifndef GAMUT_CLI_POOL_H
#define GAMUT_CLI_POOL_H

#include "cli/worker.h"

/* Gives each job an outcome. With `stores`, that goes into the cache as soon as it arrives. What a
 * worker dies on is `unknown`. */
void pool_run(Run *run, EngineName engine, bool stores, Jobs jobs);

#endif
