/* From the jobs' outcomes to the report of the run. */
#ifndef GAMUT_CLI_GATHER_H
#define GAMUT_CLI_GATHER_H

#include "cli/run.h"

/* Settles the verdicts, and lists each result, warning and patch once, in the order of the jobs. */
void gather_report(Run *run);

#endif
