/* Seeded runs of a generator, with fair draws or with draws that favour the ends of a range:
 * that is where a draw which is too wide goes wrong. */
#ifndef GAMUT_REPAIR_DICE_H
#define GAMUT_REPAIR_DICE_H

#include "core/evaluate.h"

/* A zeroed one is ready for use. */
typedef struct Dice {
    uint64_t state;
    bool is_fair;
} Dice;

/* A number in [0, limit), where the limit is at most 2^31. */
size_t dice_below(Dice *dice, size_t limit);

typedef struct Run {
    Outcome outcome;
    Term *value;        /* with RUN_PRODUCED */
    bool has_discarded; /* it got to a discard that the user wrote, which needs sites to tell */
} Run;

/* One run on values, which may take half of `budget`. */
Run dice_run(Dice *dice, Terms *terms, const Function *generator, TermList arguments,
             Budget *budget);

#endif
