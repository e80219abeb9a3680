/* Stored verdicts, one entry for each job.
 *
 * - An entry's key is the task and the files that a scan reaches.
 * - It serves only while each file that clang read is the same, no header has appeared where clang
 *   sought one, and the same companions answer the questions that the check asked about them.
 */
#ifndef GAMUT_CLI_CACHE_H
#define GAMUT_CLI_CACHE_H

#include "cli/run.h"

/* Sets the job's outcome if a stored one still holds. */
bool cache_load(Run *run, Job *job);

/* Stores the outcome of a check if it has run to its end, and later runs can tell that it holds. */
void cache_store(Run *run, Job *job);

#endif
