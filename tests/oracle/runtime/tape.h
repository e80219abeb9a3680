/* The draws of one run: those that are set beforehand, and the rule for the rest.
 *
 * A walk sets draws by rank, where rank 0 is the value nearest to zero. A search sets them by
 * value.
 */
#ifndef ORACLE_TAPE_H
#define ORACLE_TAPE_H

#include "values.h"

typedef struct Range {
    Number lowest, highest;
} Range;

/* A walk tries the first `width` values of each draw, and gives up on a run after `depth` draws. */
typedef struct Bounds {
    Number width;
    size_t depth;
} Bounds;

typedef struct Tape {
    Part draws[LONGEST_VALUE];
    Range ranges[LONGEST_VALUE];
    Number ranks[LONGEST_VALUE];
    size_t preset, used;
    bool is_walking;
    Bounds bounds;
    bool has_skipped; /* the walk has left out a value of a draw, or the end of a run */
    unsigned zeros;   /* in how many of four cases a guess is the number nearest to zero */
    uint64_t random_state;
} Tape;

/* A seeded random number below `bound`. */
uint64_t tape_random(Tape *tape, uint64_t bound);
/* A random number of the range, most often small, at one of its ends, or from the source file. */
Number tape_guess(Tape *tape, Range range);

/* The next run takes these draws, each moved into its range if need be, and then guesses. */
void tape_set(Tape *tape, Value draws);
/* The next run only guesses. Most such runs are cut short, and some lean to zero. */
void tape_set_random(Tape *tape);
void tape_start_walk(Tape *tape, Bounds bounds);
/* Moves to the next sequence of the walk; false after the last. */
bool tape_advance(Tape *tape);
/* How many runs the walk would have if all were like the last. */
double tape_estimate(const Tape *tape);

/* False if the run has had all the draws that it may. */
bool tape_draw(Tape *tape, Range range, Number *drawn);
Value tape_draws(const Tape *tape);

#endif
