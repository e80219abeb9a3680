/* The state of one run of the program.
 *
 * A check goes: sources.c lists the jobs, plan.c chooses among them, schedule.c gets their outcomes
 * from the cache or from workers, settle.c joins the verdicts across files, gather.c makes one
 * report of them, and publish.c writes it out.
 */
#ifndef GAMUT_CLI_RUN_H
#define GAMUT_CLI_RUN_H

#include "cli/database.h"
#include "cli/home.h"
#include "cli/options.h"
#include "cli/reach.h"
#include "engine/engine.h"

/* Whether a file will have something to report, going by scans. */
typedef enum Prospect {
    PROSPECT_NONE,
    PROSPECT_POSSIBLE, /* no spec is in sight, but some include could not be followed */
    PROSPECT_LIKELY,
} Prospect;

/* One file with one set of flags. */
typedef struct Job {
    Task task;
    File *file;
    FileList response_files;
    Search search;
    Reach reach;
    bool is_named;  /* on the command line itself */
    bool is_listed; /* in the compile commands */

    Prospect prospect;
    bool is_part;        /* other files include it, so it is checked alone only if none does */
    bool is_wanted;      /* it has a prospect, and is in this run's commit and shard */
    bool may_use_change; /* it is wanted if it turns out to use a companion that the commit changes
                          */

    bool is_done;
    bool was_cut_short; /* by a crash or the timeout */
    Outcome outcome;
    /* Of each of the task's abandoned results, among those that are left. */
    VECTOR(size_t) positions;
} Job;
typedef VECTOR(Job *) Jobs;

/* The C files in which a job may find what its own file only declares; see program.h. */
typedef struct Program {
    Jobs unasked; /* those that the run does not check */

    /* Once it is surveyed. */
    bool is_surveyed;
    Jobs members;
    FileList files; /* all that the members reach */
    Table answers;  /* an inquiry -> the Jobs that answer it */
} Program;

typedef struct Run {
    Arena *arena;
    const Options *options;
    Home home;
    Style style;
    Store store;
    Files files;
    Database database;
    Jobs jobs;    /* in the order of the report */
    Jobs support; /* run only for the specs that others rest on, and not reported */
    Program program;
    Report report;
} Run;

/* Complains and returns false if the program cannot tell where it is. */
bool run_start(Arena *arena, const Options *options, Run *run);

/* Reports what keeps the run from going on, in every format. Returns false. */
bool run_fault(Run *run, Remark fault);

/* An absolute path as people want to read it: from the working directory, if it lies below. */
const char *run_short_path(const Run *run, const char *path);

/* Ends the job with a verdict on its file as a whole. */
void job_conclude(Run *run, Job *job, Status status, const char *message);

#endif
