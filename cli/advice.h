/* Telling the user what to type next. */
#ifndef GAMUT_CLI_ADVICE_H
#define GAMUT_CLI_ADVICE_H

#include "cli/run.h"

/* For an incomplete result of `gamut check`, a sentence with the command that repairs it. */
const char *advise(const Run *run, const Job *job, const Result *result);

#endif
