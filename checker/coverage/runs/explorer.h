/* A generator's tree of calls, opened on demand, and the formula that bounds its runs from above.
 */
#ifndef GAMUT_COVERAGE_RUNS_EXPLORER_H
#define GAMUT_COVERAGE_RUNS_EXPLORER_H

#include "coverage/loops/walk.h"

/* A place in the tree of calls. The tree stays from round to round; its terms are made anew. */
typedef struct Call {
    struct Call *caller;
    VECTOR(struct Call *) callees; /* by the position of the step */
    const Function *function;
    TermList arguments;
    Term *result; /* while it is open, a variable if calls inside it must be told from it */
    Term *is_reached;
    unsigned passes_before; /* of the same loop */
    unsigned passes_ahead;  /* that are opened along with this one */
    bool is_open;
} Call;
typedef VECTOR(Call *) Calls;

typedef struct Event {
    Term *is_reached;
    Draw draw;
} Event;

typedef struct Explorer {
    Walker walker;
    Specs *assumed;
    bool trusts_names;    /* a recursive call gives only what its spec names */
    bool uses_own_only;   /* `only` is the induction hypothesis */
    bool takes_specs;     /* a callee whose `only` is proved is not looked into */
    bool is_closed;       /* no run may reach a call that is not open */
    unsigned summarizing; /* how many loop summaries the walk is inside */
    Call root, *current;
    size_t opened;
    Calls frontier;
    VECTOR(Event) events;
    Term *is_real; /* each call without a body gives a value that its spec names */
} Explorer;

Explorer explorer_for(Checker *checker, const Function *generator, TermList arguments,
                      Specs *assumed);

/* `value` is the result that is looked for, if it is one value. */
Effect walk_root(Explorer *explorer, Term *value, bool is_closed);

/* Opens the calls that the model reaches, or without a model the first few. A loop that is reached
 * again has its passes doubled. */
size_t open_frontier(Explorer *explorer, const Map *model);

#endif
