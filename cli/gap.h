/* How large a finding is, so that a baseline can tell when it has grown. */
#ifndef GAMUT_CLI_GAP_H
#define GAMUT_CLI_GAP_H

#include "cli/baseline.h"
#include "cli/run.h"

/* For the results of a run whose jobs are done. It may check a generator again. */
GapJudge gap_judge(Run *run);

#endif
