/* All that repair asks of the executor, which runs a version's C. A proof does not see a run that
 * fails, since that only produces nothing, nor how likely a value is.
 *
 * Each function gives its emptiest answer for a version that cannot be run, such as one in OCaml.
 */
#ifndef GAMUT_REPAIR_RUNS_H
#define GAMUT_REPAIR_RUNS_H

#include "repair/version.h"

typedef enum Harm {
    HARM_NONE,
    HARM_FAULT,   /* undefined behaviour, a failed assert, a leak or a lost side effect */
    HARM_RUNAWAY, /* a recursion or a loop that does not end */
} Harm;

/* What some run of `patched` does and no run of `original` is seen to do. */
Harm runs_harm(const Version *original, const Version *patched);

/* Starts to compile the version on another core, since it is likely to be run. */
void runs_prepare(const Version *version);

/* Whether a brief search contradicts the prover's `complete`, as it would in `gamut check`. */
bool runs_refute(const Version *version);

/* Whether each `sometimes` clause is seen to hold. */
bool runs_meet_sometimes(const Version *version);

/* How often an `often` clause holds, at the arguments of one `given`. */
typedef struct Rate {
    Place place;
    Odds odds;
} Rate;
typedef VECTOR(Rate) Rates;

bool runs_have_rates(const Version *version);

/* From just enough runs to tell a share from half of it. The answer lives in `arena`, and has the
 * same order in every version. */
Rates runs_estimate_rates(Arena *arena, const Version *version);

/* The same, with as many runs as `gamut check` takes. `*is_enough` is its verdict on them all. */
Rates runs_decide_rates(Arena *arena, const Version *version, bool *is_enough);

/* The rest is for generators that the prover cannot decide. */

/* The executor's verdict on `covers` and `only`. With `is_strict`, a value that the spec's one
 * `covers` clause does not name counts against it too; `is_strict` tells whether that was so. */
typedef struct Evaluation {
    Status status;
    bool is_tested, is_strict;
    Example missing; /* if it is incomplete */
    Strings assumed;
} Evaluation;

Evaluation runs_evaluate(const Version *version, bool is_strict);

/* An example of another version, which then lives as long as this one. */
Example runs_import(const Version *version, Example example);

/* Of an example of this version. */
Answer runs_produce(const Version *version, Example example);

/* The numbers and strings in a missing value. */
Clues runs_clues(const Version *version, Example missing);

/* What a few seeded runs show. */
typedef struct Glance {
    bool has_failed;  /* a run fails, but not at a discard */
    bool has_unnamed; /* one produces a value that the spec does not name */
} Glance;

Glance runs_glance(const Version *version);

/* An example with no value, from its arguments as C. False if they cannot all be read. */
bool runs_read_arguments(const Version *version, NamedValues literals, Example *example);

/* Like shares_of. */
Shares runs_shares(Arena *arena, const Version *original, const Version *patched, Example missing);

#endif
