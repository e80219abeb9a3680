/* The files that a run depends on, as a rule that Make, Ninja and CMake read. */
#ifndef GAMUT_CLI_DEPFILE_H
#define GAMUT_CLI_DEPFILE_H

#include "cli/run.h"

/* It lists the files without a spec too, since one may get a spec. */
void write_depfile(Text *out, Run *run);

#endif
