/* The questions that are put to the checker about one generator, each as a spec.
 *
 * First each hunch is confirmed or dropped. Then come the drafts, from the one that says most to
 * the one that says least, until one passes or fails for a reason that is suspect.
 */
#ifndef GAMUT_SUGGEST_TRIAL_H
#define GAMUT_SUGGEST_TRIAL_H

#include "report/result.h"
#include "suggest/generator.h"

typedef enum Stage {
    STAGE_ABSENCE,
    STAGE_PRESENCE,
    STAGE_INTENT,
    STAGE_TODAY,
    STAGE_LANDMARKS,
    STAGE_BOUNDS,
    STAGE_LIVENESS,
    STAGE_ODDS,
    STAGE_VERDICT, /* the chosen draft, with the whole budget */
    STAGE_DONE,
} Stage;

typedef struct Trial {
    Generator *generator;
    Stage stage;
    size_t hunch;
    unsigned retries;
    Proposal question; /* the spec to check next; once done, the draft */

    Proposal draft; /* the best so far, which has no clauses if none compiles */
    Status status;  /* of that */
    Suspicions suspicions;
} Trial;

Trial trial_start(Arena *arena, Generator *generator);

/* Takes the verdict on the question, whose strings must live in `arena`, and sets the next. */
void trial_answer(Arena *arena, Syntax *syntax, Trial *trial, const Result *verdict);

/* Adds the suspicions that rest on no verdict, and drops a draft that fails with none. */
void trial_finish(Arena *arena, Syntax *syntax, Trial *trial);

#endif
