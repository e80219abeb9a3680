/* From the command line, the compile commands and the index to the jobs of a run. */
#ifndef GAMUT_CLI_SOURCES_H
#define GAMUT_CLI_SOURCES_H

#include "cli/run.h"

/* Loads the compile commands and adds a job for each source file. False after a fault. */
bool list_sources(Run *run);

#endif
