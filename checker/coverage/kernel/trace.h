/* The trace of a loop of the spec: the states that it goes through as it reads the target.
 *
 *     for (at = 0; at < size; at += 2 + bytes[at + 1])
 *         if (!is_record(bytes + at)) return false;
 *
 * The loop draws nothing, so each named value has one trace, which ends with the answer that the
 * spec wants. Hence no state on it takes the `return false`. A fact holds on the whole trace if it
 * holds at the start and is kept going forward, or holds at the end and is kept going backward.
 *
 * To run the spec in step with the generator, a state of the trace is carried through the
 * generator's loops in ghost variables, of which all the facts are then known.
 */
#ifndef GAMUT_COVERAGE_KERNEL_TRACE_H
#define GAMUT_COVERAGE_KERNEL_TRACE_H

#include "coverage/kernel/cut.h"

/* On an edge the spec's loop takes `fewest` passes, and up to `most` while it lags behind. */
typedef struct Pace {
    size_t fewest, most;
} Pace;

/* How a trace follows one loop of the generator. Any such plan is sound. */
typedef struct Follower {
    Term *cursor;  /* the position that it is to catch up with; NULL if it does not follow */
    bool restarts; /* on entry it begins anew, as for a loop that reads what others have written */
    TermList ghosts; /* from trace_new_state */
    Pace on_entry, going_round;
    size_t lookahead; /* the facts are stated for so many passes beyond the ghosts */
} Follower;

typedef struct Trace {
    const Function *loop;
    TermList calls, answers; /* the spec's calls of the loop, and the givens that stand for them */
    Term *is_run;            /* the calls return; if not, the trace is one state */
    TermList state;          /* variables for the parameters that change */
    TermList start, final;   /* over the givens */
    Term *accepts;           /* over the state, as is all below: the pass is defined */
    Term *again;
    TermList next;
    Term *ahead, *behind; /* the facts: those that were proved forward are `behind` */
    Follower *followers;  /* one for each cutpoint, or NULL */
    size_t lookahead;     /* from the start */
} Trace;

/* Puts givens in the place of the spec's loops over arrays, and adds their traces to the cut. */
void open_traces(Cut *cut);

TermList trace_new_state(const Cut *cut, const Trace *trace, const char *prefix);

/* A term over the trace's variables, at another state. */
Term *trace_at(const Cut *cut, const Trace *trace, Term *term, TermList state);

/* Adds to the facts those candidates that are proved by induction, in either direction. */
void trace_learn(Cut *cut, Trace *trace, TermList candidates);

/* Adds the ghosts of `followers` to their cutpoints. `position` is over the trace's variables. */
void trace_follow(Cut *cut, Trace *trace, Term *position, Follower *followers);

#endif
