/* The concrete meaning of terms and functions. */
#ifndef GAMUT_CORE_EVALUATE_H
#define GAMUT_CORE_EVALUATE_H

#include "base/budget.h"
#include "base/map.h"
#include "core/function.h"

/* The value of `term`, where `values` maps variables to values and the others have their type's
 * default. NULL if the budget runs out, as it does on a call that never returns. */
Term *evaluate(Terms *terms, Term *term, const Map *values, Budget *budget);

/* Like evaluate for each of `list`, with an empty list in place of NULL. Here a sequence that is
 * too long to write out may stay a rule for its elements, among `values` too. */
TermList evaluate_all(Terms *terms, Arena *arena, TermList list, const Map *values, Budget *budget);

/* Like evaluate, but each variable is a hole with no value. If the result
 * waits for one, it is NULL and `*question` is that hole or a test of it. `stuck_calls` starts
 * empty and saves work from one evaluation to the next. */
Term *evaluate_partly(Terms *terms, Term *term, Budget *budget, Map *stuck_calls, Term **question);

/* Where a run gets its draws. */
typedef struct Source {
    /* A value for a STEP_RANGE, a STEP_CHOICE, or a STEP_CALL of a function with no body, given
     * the values of its operands. It is asked only when the range or the weights allow one. NULL
     * ends the run with nothing. */
    Term *(*draw)(struct Source *source, const Step *step, TermList operands);

    /* If set, it is told of each site that the run gets to. */
    void (*reach)(struct Source *source, const Site *site);
} Source;

typedef enum Outcome { RUN_PRODUCED, RUN_FAILED, RUN_MET_HAZARD, RUN_EXHAUSTED } Outcome;

/* Runs `function` on values. `*result` is set when it has produced one. */
Outcome run_function(Terms *terms, const Function *function, TermList arguments, Source *source,
                     Budget *budget, Term **result);

#endif
