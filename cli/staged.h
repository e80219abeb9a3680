/* --staged: judging what is about to be committed, and not the work tree. */
#ifndef GAMUT_CLI_STAGED_H
#define GAMUT_CLI_STAGED_H

#include "cli/run.h"

/* Makes the run read its files from the index. False after a fault. */
bool staged_open(Run *run);

/* Whether the commit changes any file that could bear on a verdict. */
bool staged_may_matter(const Run *run);

/* Whether it changes one that bears on every generator: a build file, or the baseline. */
bool staged_touches_all(Run *run);

/* The folder of the compile commands: the setting gamut.buildDir, or a usual one, or NULL. */
const char *staged_build_directory(const Run *run);

/* Has the job read the staged text of the files that it may include, and of those that its last
 * outcome turned to. True if that makes a difference. */
bool staged_prepare(Run *run, Job *job);

/* Makes a finished job invalid if it read something that the commit will not have. */
void staged_verify(Run *run, Job *job);

#endif
