/* Choosing the jobs that need the engine. It loads no library, and never passes over a spec. */
#ifndef GAMUT_CLI_PLAN_H
#define GAMUT_CLI_PLAN_H

#include "cli/run.h"

/* Sets each job's reach and prospect, and whether it is a part and is wanted. */
void plan_jobs(Run *run);

#endif
