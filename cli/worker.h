/* The life of a worker: a forked process that runs the engine on one task, within limits. */
#ifndef GAMUT_CLI_WORKER_H
#define GAMUT_CLI_WORKER_H

#include "cli/run.h"

/* Where an engine function is found. */
typedef struct EngineName {
    const char *module, *function;
} EngineName;

/* Writes its progress and the outcome to `channel`, and exits with 0. A worker that runs out of
 * time ends by SIGALRM. */
_Noreturn void worker_run(Run *run, EngineName engine, Job *job, int channel);

/* The last thing that a worker has said. */
typedef enum News { NEWS_NONE, NEWS_BEGUN, NEWS_PUBLISHED, NEWS_FINISHED } News;

typedef struct Answer {
    News news;
    Outcome outcome; /* if it has only begun, one result that names the generator */
    size_t position; /* of that result among the worker's */
} Answer;

/* From all that a worker wrote, which may end anywhere. */
Answer worker_answer(Arena *arena, const Text *written);

#endif
