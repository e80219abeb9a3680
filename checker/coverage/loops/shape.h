/* How each part of a loop's state changes from pass to pass. */
#ifndef GAMUT_COVERAGE_LOOPS_SHAPE_H
#define GAMUT_COVERAGE_LOOPS_SHAPE_H

#include "coverage/loops/walk.h"

typedef enum Role {
    ROLE_FIXED,   /* it never changes */
    ROLE_COUNTER, /* it moves by `stride` */
    ROLE_ARRAY,   /* it changes only at `writes` */
    ROLE_STACK,   /* a list that gets one more cell in front */
    ROLE_CARRIED, /* anything else */
} Role;

/* The terms are over the loop's parameters and draws. */
typedef struct Write {
    Term *index; /* a sum of counters and fixed parameters */
    Wide stride; /* of the index */
    Term *value;
    bool is_paced; /* the index is over a counter that is */
    Term *width;   /* if set, a pass writes this many elements from `index` on, and `stride` is 1 */
    bool is_foreseen; /* the value follows from the number of the pass and the first state */
} Write;

typedef struct Track {
    Role role;
    bool is_certain;   /* the role is proved of each pass that changes the state at all */
    bool is_index;     /* a counter that tells where an array is written */
    bool always_moves; /* a certain counter that no pass which goes on leaves as it is */
    Term *stride;      /* over the fixed parameters */
    Term *move;        /* of an integer in one pass, wraps aside, if that has a modest range */
    int sign;          /* as in History */
    VECTOR(Write) writes;
    Term *row; /* if set, the writes go to the array that is the element at this fixed index */
    bool is_certain_in_row;

} Track;

/* Whether it moves only in the passes that keep what they make. */
bool track_is_paced(const Track *track);

typedef struct LoopShape {
    const Function *loop;          /* with each retry loop inside it taken as one pass */
    bool is_retry;                 /* then only its last pass counts */
    Track *tracks;                 /* one for each parameter */
    Term *goes_on;                 /* a pass changes the state and is followed by another */
    const Function *without_skips; /* once it is asked for */
    Term *invariant;               /* once it is asked for */
    TermList origins;              /* variables for the state before the first pass */
    Term *passes;     /* a variable for the number of passes so far that changed the state */
    Term *starts_low; /* over the parameters: all this holds of runs that start so */
    Wide most_passes;
} LoopShape;

LoopShape *shape_of_loop(Checker *checker, const Function *loop);

/* What finding the roles of one loop needs. */
typedef struct Analysis {
    Checker *checker;
    Terms *terms;
    LoopShape *shape;
    TermList parameters, next;
    TermList moving; /* the parameters that change, and the draws */
    Term *goes_on;
} Analysis;
bool holds_on_each_pass(Analysis *analysis, Term *fact);

/* arrays.c: the counters are known by then. */
void find_array(Analysis *analysis, size_t position);

/* invariant.c: over the parameters, `origins` and `passes`; proved by induction. */
Term *invariant_of(Checker *checker, const Function *loop);

/* Of the passes before pass `k`, `so_far` keep what they make, and `kept` do in all. */
typedef struct Pace {
    Term *k, *so_far, *kept;
} Pace;

/* trace.c: the states of one run of a loop. */
typedef struct Trace {
    Checker *checker;
    const LoopShape *shape;
    TermList start;
    Term *passes;  /* those that go on */
    Term **ends;   /* for each array or stack, an unknown with its final contents; or NULL */
    Term *applies; /* the shape holds of this run */
    Pace pace;     /* if it is not set, every pass keeps */

} Trace;

Trace trace_new(Walker *walker, const Function *loop, TermList start, bool is_guess);

/* A term over the counters and the fixed parameters, before pass `k`. */
Term *before_pass(const Trace *trace, Term *term, Term *k);

/* A fixed parameter, a counter, an array or a stack, before pass `k`. */
Term *trace_state(const Trace *trace, size_t position, Term *k);

/* The values of all writes, as extras for walk_pass. */
TermList trace_written_values(const Trace *trace);

/* That pass `k` writes the final elements of the array at `position`. */
Term *trace_writes_agree(const Trace *trace, size_t position, Term *k, const Pass *pass);

/* retry.c */
bool is_retry_loop(Checker *checker, const Function *function);
const Function *without_retries(Checker *checker, const Function *function);

/* skips.c: a loop that has all the results of `loop`, but not all its hazards. */
const Function *without_skips(Checker *checker, const Function *loop);

/* carried.c: a carried value that is not known from what was written is guessed to stay as it is.
 */
TermList guess_state(const Trace *trace, Term *k);

/* pace.c */
bool skips_passes(const LoopShape *shape);

void guess_pace(Walker *walker, Trace *trace);

/* An equation for the number of passes, if the counters tell it. Of several tests, the last is
 * taken to fail first. */
Term *counted_passes(const Trace *trace);

#endif
