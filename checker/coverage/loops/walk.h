/* A body's runs as a formula. What a call stands for is the caller's choice: that is all that tells
 * an under-approximation of the runs from an over-approximation. */
#ifndef GAMUT_COVERAGE_LOOPS_WALK_H
#define GAMUT_COVERAGE_LOOPS_WALK_H

#include "coverage/checker.h"

/* Some run gives `result`, for values of the draws under which `holds` is true. */
typedef struct Effect {
    Term *holds;
    Term *result;
    Term *meets; /* if the walker hunts hazards: the run meets one; NULL for false */
} Effect;

/* What a loop carries in one parameter. */
typedef struct History {
    Term *values; /* a sequence: the value after each pass */
    Term *start;
    int sign; /* 1 if each pass adds something to it, -1 if it takes something away, and else 0 */
} History;
typedef VECTOR(History) Histories;

typedef struct Walker Walker;
struct Walker {
    Checker *checker;

    /* The effect of a STEP_CALL, which is step number `position` of its body. */
    Effect (*call)(Walker *walker, const Step *step, size_t position);

    /* If set, it is told of each draw. */
    void (*draw)(Walker *walker, const Step *step);

    Histories histories; /* of the generator's loops, where the walk bounds their runs from above */
    bool hunts_hazards;
    Term *is_reached;  /* the condition under which a run gets to the step at hand */
    TermList unknowns; /* the variables that have been made for draws and results */
};

Term *walker_unknown(Walker *walker, const char *name, Type *type);

/* The effect of `body` on `arguments`. Each of `extras`, if given, is rewritten likewise. */
Effect walk_body(Walker *walker, const Body *body, TermList parameters, TermList arguments,
                 TermList *extras);
Effect walk_function(Walker *walker, const Function *function, TermList arguments);

/* One pass of a loop. `result` counts only if the loop does not go on. */
typedef struct Pass {
    Effect effect;
    Term *again;
    TermList next;
    TermList extras;
} Pass;
Pass walk_pass(Walker *walker, const Function *loop, TermList state, TermList extras);

#endif
