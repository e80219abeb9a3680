/* The rest of the program: where a job finds what its own file only declares.
 *
 * The members are the C files that the run checks, those of the compile commands, and those of
 * --with. A job's companions are the members that it does not include itself.
 */
#ifndef GAMUT_CLI_PROGRAM_H
#define GAMUT_CLI_PROGRAM_H

#include "cli/run.h"

/* Scans the members. Each function here does that when it first needs to. */
const Program *program_survey(Run *run);

/* Sets the companions and the finder of the job's request. The finder notes each question in the
 * job's outcome. */
void program_attach(Run *run, Job *job);

/* The job's companions that answer any of the questions, each once. */
Jobs program_consulted(Run *run, const Job *job, Inquiries inquiries);

/* Whether the commit changes a member that shares a name with another. */
bool program_has_linked_change(Run *run);

#endif
