/* The engine: one file in, its results out.
 *
 * The program loads these functions from shared modules, and calls them in a worker process that
 * ends right afterwards. So an outcome may point into the unit, and nothing is torn down.
 */
#ifndef GAMUT_ENGINE_ENGINE_H
#define GAMUT_ENGINE_ENGINE_H

#include "core/unit.h"
#include "report/result.h"
#include "sample/sample.h"
#include "system/digest.h"

typedef struct Task {
    Request request;
    const char *generator; /* NULL for all */
    double effort;
    bool explains;
    bool skips_second_opinion; /* the executor does not go over what the prover has decided */
    Strategy strategy;         /* for engine_repair */
    Strings withheld;          /* likewise */
    SampleRequest sample;      /* for engine_sample */
} Task;

/* A file that the verdicts depend on, as it was when it was read. */
typedef struct Input {
    const char *path; /* absolute */
    Digest digest;
} Input;
typedef VECTOR(Input) Inputs;

typedef struct Outcome {
    Report report;
    Inputs inputs;

    /* What engine_sample prints, and how it ends. */
    const char *output, *errors;
    int exit_code;
} Outcome;

typedef void Engine(Arena *arena, const Task *task, Outcome *outcome);

Engine engine_check;
Engine engine_repair;
Engine engine_sample;

#endif
