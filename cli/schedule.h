/* Getting the outcomes of a planned run, from the cache where it has them. */
#ifndef GAMUT_CLI_SCHEDULE_H
#define GAMUT_CLI_SCHEDULE_H

#include "cli/run.h"

/* Finishes the wanted jobs, but for parts that another job has read. Where a verdict rests on a
 * spec that the commit, the shard or --generator leaves out, it adds jobs to `run->support`. */
void schedule_jobs(Run *run);

/* Checks one of a job's generators again, with `changed` in the place of that file. */
Results schedule_trial(Run *run, const Job *job, const char *generator, SourceFile changed);

/* Whether the job's file, or a header other than the spec's own, has the generator's name. */
bool job_may_define(Run *run, const Job *job, const SpecName *spec);

#endif
