/* The engine: one file in, its results out.
 *
 * The program loads these functions from shared modules, and calls them in a worker process that
 * ends right afterwards. So an outcome may point into the unit, and nothing is torn down.
 */
#ifndef GAMUT_ENGINE_ENGINE_H
#define GAMUT_ENGINE_ENGINE_H

#include "core/unit.h"
#include "coverage/options.h"
#include "report/result.h"
#include "sample/sample.h"
#include "system/digest.h"
#include "system/table.h"

typedef struct Outcome Outcome;

/* Tells the program how far the engine has got, in case a crash or the timeout ends it. */
typedef struct Progress {
    /* Work starts on a generator. The result has only its name, place and spec. */
    void (*begin)(void *context, const Result *result);

    /* The outcome may be reported as it now stands, with its patches. */
    void (*publish)(void *context, const Outcome *outcome);
    void *context;
} Progress;

typedef struct Task {
    Request request;
    const char *generator; /* NULL for all */
    Results abandoned;  /* the generators that an earlier worker died on, and that are left out */
    const Table *known; /* identity -> a Result that another file has had; may be NULL */
    Progress progress;
    double effort;
    bool explains;
    bool skips_second_opinion; /* the executor does not go over what the prover has decided */
    ProverOptions prover;
    Strategy strategy;    /* for engine_repair */
    Strings withheld;     /* likewise */
    SampleRequest sample; /* for engine_sample */

    /* For engine_scout and engine_suggest. */
    Strings headers; /* the canonical paths of those whose generators count as the file's own */
    Strings foreign; /* the generators and random sources of other files */
} Task;

/* A file that the verdicts depend on, as it was when it was read. */
typedef struct Input {
    const char *path; /* absolute */
    Digest digest;
} Input;
typedef VECTOR(Input) Inputs;

/* A question that was put to the request's CompanionFinder. */
typedef struct Inquiry {
    const char *name;
    bool wants_uses;
} Inquiry;
typedef VECTOR(Inquiry) Inquiries;

struct Outcome {
    Report report;
    Inputs inputs;
    Strings absent; /* where a header was sought and not found */

    /* The program fills these in, not the engine. */
    Inquiries inquiries;
    Digest surroundings; /* of what bears on the verdicts and need not have been read */

    Strings exported; /* from engine_scout: what is foreign to other files */

    /* What engine_sample prints, and how it ends. */
    const char *output, *errors;
    int exit_code;
};

typedef void Engine(Arena *arena, const Task *task, Outcome *outcome);

Engine engine_check;
Engine engine_repair;
Engine engine_sample;

/* The first only names the generators that have no spec, and the second drafts one for each. */
Engine engine_scout;
Engine engine_suggest;

#endif
