/* What can be seen of one run from outside the executor: its draws, and how it ends. */
#ifndef GAMUT_EXECUTOR_RUN_H
#define GAMUT_EXECUTOR_RUN_H

#include <stdint.h>

#include "base/vector.h"
#include "base/wide.h"

typedef enum Ending {
    ENDING_RETURNED,
    ENDING_DISCARDED, /* it has given up, as generators may */
    ENDING_FAILED,    /* it has aborted, exited or failed an assertion */
    ENDING_UNDEFINED, /* it has met undefined behaviour */
    ENDING_ENDLESS,   /* it has used up its steps or its stack */
    ENDING_REFUSED,   /* it has met something that cannot be run */
    ENDING_PRUNED,    /* the search has no use for it */
} Ending;

typedef struct DrawRequest {
    const char *source; /* as the user calls it: "rand", "gamut_range" */
    bool is_signed, is_bool;
    uint64_t yes, no; /* the weights of a Boolean draw, and otherwise 0 */
    Wide lowest, highest;
    const void *site; /* the same for each draw by one call in the user's code */
} DrawRequest;

typedef struct Choice {
    DrawRequest request;
    Wide value;
} Choice;
typedef VECTOR(Choice) Choices;

/* Gives each draw of a concrete run a value from `lowest` to `highest`. Any other discards. A run
 * may start again, so `index` counts its draws. */
typedef struct Chooser {
    Wide (*choose)(void *context, const DrawRequest *request, size_t index);
    void *context;
} Chooser;

#endif
