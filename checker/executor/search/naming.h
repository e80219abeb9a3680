/* The arguments and values that a clause names, one path through the spec at a time.
 *
 * While a path is current its constraints are in force, so `data` stands for all of its values and
 * the model for one of them.
 */
#ifndef GAMUT_EXECUTOR_NAMING_H
#define GAMUT_EXECUTOR_NAMING_H

#include "executor/search/study.h"

typedef struct Naming {
    Study *study;
    const Predicate *clause; /* NULL for the arguments alone */
    Growth growth;
    size_t size;
    uint64_t seed;
    size_t runs_left;
    Data arguments; /* if it has slots, the only ones */

    Arena *arena; /* of the current path's data */
    Path path;
    Data data;
    Object **open_objects; /* by slot, those of the latest run */
    bool has_started;
    bool is_cut;     /* there may be values above the size */
    bool is_partial; /* some path within the size has been left out */
} Naming;

/* Each naming that is started is finished, the latest first. */
Naming naming_start(Study *study, const Predicate *clause, Growth growth, size_t size);
bool naming_next(Naming *naming);
void naming_finish(Naming *naming);

typedef enum Pick { PICK_LEAST, PICK_LOW, PICK_HIGH, PICK_RANDOM, PICK_MIXED, PICK_MODEST } Pick;

/* Moves the model, one scalar after another, as far as the constraints let it go. PICK_LEAST is
 * nearest to zero, and PICK_MODEST a small positive number. */
void pick_model(Study *study, Data data, Pick for_arguments, Pick for_value);

/* Adds the constraint that an expression keeps its value in the model. */
void pin(Study *study, Expr *a);

/* Whether the spec, run on data with no variable, says that `clause` names it. */
bool is_named(Study *study, const Predicate *clause, Data data);

#endif
