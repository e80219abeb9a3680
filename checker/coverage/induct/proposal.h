/* Guessing invariants from sample runs. Nothing here is trusted.
 *
 * A run ends with some value. So each state on its way is one from which that value can be reached,
 * and what holds between all such states and their runs' values is a likely invariant. Since it is
 * read from behaviour, it does not depend on how the loop is spelt.
 */
#ifndef GAMUT_COVERAGE_INDUCT_PROPOSAL_H
#define GAMUT_COVERAGE_INDUCT_PROPOSAL_H

#include "coverage/kernel/induction.h"

/* A sample run at a cutpoint. */
typedef struct Visit {
    const Cutpoint *cutpoint;
    Map values;                 /* of the variables in scope, and of the target */
    const struct Visit *before; /* the visit that it has gone round from; NULL on entry */
} Visit;
typedef VECTOR(Visit *) Visits;
typedef VECTOR(Visits) Runs;

/* The elements of `array` in [low, high) are as the target needs them. */
typedef struct Region {
    Term *array, *low, *high;
    Term *index, *agrees; /* what is true of the element at any such index */
    Term *target;         /* the sequence that they go into; NULL for marks of being written */
    Term *offset;         /* the index in `array` of the target's first element */
} Region;

/* The candidates for one cutpoint. */
typedef struct Candidates {
    Cutpoint *cutpoint;
    Visits visits;
    Map columns;       /* term -> its value at each visit */
    TermList aims;     /* the draws are chosen so as to keep these */
    TermList facts;    /* these must follow, and are dropped if they do not */
    TermList doubtful; /* facts that become aims if the proof fails without them */
    VECTOR(Region) regions;
    Term *rank;
} Candidates;

typedef struct Proposal {
    Checker *checker;
    Terms *terms;
    Arena *arena;
    Cut *cut;
    Term *named;
    Runs runs;
    bool has_unnamed_runs;    /* some were left out, since the spec does not name their values */
    VECTOR(Candidates) loops; /* in the order of the cutpoints */
} Proposal;

/* The integers that relations are sought between. Each kind comes after the one before. */
typedef struct Features {
    TermList all;
    size_t drawn;  /* the first that is not over the arguments alone */
    size_t own;    /* the first that changes in this loop */
    size_t target; /* the first that is over the target */
    size_t ghosts; /* the first variable of a spec's loop */
} Features;

/* samples.c. False if too few runs were found. */
bool sample_runs(Proposal *proposal);
/* The value of an integer or Boolean at each visit, or NULL if some has none. */
const Wide *column_of(const Proposal *proposal, Candidates *loop, Term *term);
Term *value_at(const Proposal *proposal, const Visit *visit, Term *term);

/* features.c */
Candidates *candidates_for(const Proposal *proposal, const Cutpoint *cutpoint);
Features features_at(const Proposal *proposal, Candidates *loop);
/* The stores of the loop and of those inside it, as they would be on their first pass. */
TermList first_stores(const Proposal *proposal, const Cutpoint *cutpoint);
void add_aim(const Proposal *proposal, Candidates *loop, Term *aim);
void add_doubtful(const Proposal *proposal, Candidates *loop, Term *fact);
void add_candidate(const Proposal *proposal, Candidates *loop, Term *fact);

/* regions.c: first against the target, and then against the arrays of the spec's loops. */
void propose_regions(const Proposal *proposal, Candidates *loop);
void propose_ghost_regions(const Proposal *proposal, Candidates *loop);

/* ghosts.c */
void follow_spec_loops(Proposal *proposal);

/* equations.c and bounds.c */
void propose_equations(const Proposal *proposal, Candidates *loop, Features features);
void propose_bounds(const Proposal *proposal, Candidates *loop, Features features);
Term *choose_rank(const Proposal *proposal, Candidates *loop, Features features);

/* guides.c */
Term *guide_for(const Proposal *proposal, const Edge *edge);

#endif
