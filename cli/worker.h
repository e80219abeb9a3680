/* The life of a worker: a forked process that runs the engine on one task, within limits. */
#ifndef GAMUT_CLI_WORKER_H
#define GAMUT_CLI_WORKER_H

#include "cli/run.h"

/* Where an engine function is found. */
typedef struct EngineName {
    const char *module, *function;
} EngineName;

/* Writes the encoded outcome to `channel` and exits with 0. A worker that runs out of time ends by
 * SIGALRM, and one whose parent has gone by SIGKILL. */
_Noreturn void worker_run(Run *run, EngineName engine, Job *job, int channel);

#endif
