/* Guessing invariants from sample runs. Nothing here is trusted.
 *
 * A run ends with some value. So each state on its way is one from which that value can be reached,
 * and what holds between all such states and their runs' values is a likely invariant. Since it is
 * read from behaviour, it does not depend on how the loop is spelt.
 */
#ifndef GAMUT_COVERAGE_INDUCT_PROPOSAL_H
#define GAMUT_COVERAGE_INDUCT_PROPOSAL_H

#include "coverage/kernel/induction.h"
#include "coverage/kernel/trace.h"

/* A sample run at a cutpoint or at its end, or a trace at one of its states. */
typedef struct Visit {
    const Cutpoint *cutpoint;
    Map values;                 /* of the variables in scope, the givens among them */
    const struct Visit *before; /* the visit that it has gone round from; NULL on entry */
    TermList replaced;          /* what the cutpoint's variables were until it arrived */
} Visit;
typedef VECTOR(Visit *) Visits;

typedef VECTOR(TermList) States;

typedef struct Run {
    Visits visits;  /* the last is the end */
    States *traces; /* for each trace of the cut, its states on this run's value */
} Run;
typedef VECTOR(Run) Runs;

/* Visits are its rows, and terms its columns. */
typedef struct Table {
    Visits visits;
    Map columns; /* term -> its value at each visit */
} Table;

/* A way in which `array` may be needed: that `agrees` holds of its `element` at `index`. */
typedef struct View {
    Term *array; /* NULL if `agrees` speaks of the index alone */
    Term *element, *index, *agrees;
    Term *target;     /* the sequence that the elements go into */
    Term *offset;     /* the index in `array` of the target's first element */
    bool is_indirect; /* a later loop is to make the target's elements of these */
} View;

/* The view holds at each index in [low, high). */
typedef struct Region {
    View view;
    Term *low, *high;
} Region;
typedef VECTOR(Region) Regions;

/* A matrix that is filled with the cells of `target`. Both have rows, or else rows of `width`. */
typedef struct Grid {
    Term *array, *target, *width;
} Grid;

/* A part of the result, and the same part of the target. */
typedef struct Pairing {
    Term *result, *target;
} Pairing;

/* The candidates for one cutpoint. */
typedef struct Candidates {
    Cutpoint *cutpoint;
    Table table;
    TermList aims;   /* the draws are chosen so as to keep these */
    TermList facts;  /* these must follow; one that does not is dropped, or later made an aim */
    TermList ranges; /* facts that never become aims, since short runs may have suggested them */
    Regions regions; /* of the target */
    TermList framed; /* arrays that it reads ahead of their cursors, where they are as on entry */
    VECTOR(Grid) grids;
    VECTOR(Pairing) finished; /* the parts of the result that are there before the loop */
    Term *stop;               /* where the run of elements that a pass can write ends, or NULL */
    Term *rank;
} Candidates;

typedef struct Proposal {
    Checker *checker;
    Terms *terms;
    Arena *arena;
    Cut *cut;
    TermList constants; /* that the generator and the spec compare with, in ascending order */
    Runs runs;
    bool are_named;    /* the spec names the value of each run */
    Candidates *loops; /* by the number of the cutpoint */
} Proposal;

#define EACH_LOOP(loop, proposal)                                                                  \
    for (Candidates *loop = (proposal)->loops;                                                     \
         loop < (proposal)->loops + (proposal)->cut->cutpoints.count; loop++)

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

/* tables.c */
Table empty_table(const Proposal *proposal);
/* The runs that take `edge`, just before they arrive. */
Table table_of_edge(const Proposal *proposal, const Cutpoint *from, const Edge *edge);
/* Like evaluate_all, at the cost of the checker's budget. */
TermList values_under(const Proposal *proposal, Arena *arena, TermList list, const Map *values);
Term *value_at(const Proposal *proposal, const Visit *visit, Term *term);
/* The value of an integer or Boolean at each visit, or NULL if some has none. */
const Wide *column_of(const Proposal *proposal, Table *table, Term *term);
bool holds_throughout(const Proposal *proposal, Table *table, Term *condition);
/* Whether a - b is the same at each visit, and what. */
bool columns_differ_by(const Proposal *proposal, Table *table, Term *a, Term *b, Wide *difference);
void propose_aim(const Proposal *proposal, Candidates *loop, Term *aim);
void propose_fact(const Proposal *proposal, Candidates *loop, Term *fact);

/* syntax.c */
TermList constants_of(const Proposal *proposal);
Term *on_entry(const Proposal *proposal, const Cutpoint *cutpoint, Term *term);
/* The stores of the loop and of those inside it, as they would be on their first pass. */
TermList first_stores(const Proposal *proposal, const Cutpoint *cutpoint);
/* An element of an array, as if each store were inside it. */
Term *read_through(Terms *terms, Term *array, Term *index);
/* The t of each `index == t` in `term`. */
TermList places_in(const Proposal *proposal, Term *term, Term *index);
/* The t for which `test` says `index >= t` or the opposite, or NULL. */
Term *threshold_in(Terms *terms, Term *test, Term *index);
/* The conjuncts of `formula` with negations pushed in, each simplified by the others. */
TermList literals_of(const Proposal *proposal, Term *formula);
/* Whether a draw on the way to the loop decides what `term` is on entry. */
bool is_steered(const Proposal *proposal, const Cutpoint *cutpoint, Term *term);

/* features.c */
/* The integers of `variable`: itself, its fields, their lengths, and Booleans as 0 and 1. */
void add_integers(const Proposal *proposal, TermList *list, Term *variable);
/* The target, and each of its elements that a loop around this one is at. */
TermList targets_at(const Proposal *proposal, const Cutpoint *cutpoint);
TermList given_features(const Proposal *proposal, Table *table);
Features features_at(const Proposal *proposal, Candidates *loop);

/* spans.c: the largest regions in which `view` holds at each visit, with their ends among `ends`.
 * No index beyond `limit` is looked at. */
Regions find_regions(const Proposal *proposal, Table *table, View view, TermList ends, Term *limit);
Term *agrees_at(Terms *terms, const View *view, Term *array, Term *index);
Term *region_holds(Terms *terms, const Region *region);

/* regions.c: first against the target, and then against the arrays of the spec's loops. */
TermList ends_at(const Proposal *proposal, Candidates *loop);
void propose_regions(const Proposal *proposal, Candidates *loop);
void propose_ghost_regions(const Proposal *proposal, Candidates *loop);
/* The index in the target of the element that the loop writes next, or NULL if no end moves. */
Term *cursor_of_region(const Proposal *proposal, const Candidates *loop, const Region *region);
bool region_ascends(const Proposal *proposal, const Candidates *loop, const Region *region);

/* grids.c */
void propose_grids(const Proposal *proposal, Candidates *loop);

/* futures.c */
void propose_futures(const Proposal *proposal, Candidates *loop);

/* parsers.c */
/* The element that the trace is at, or NULL. */
Term *read_of_trace(const Proposal *proposal, const Trace *trace);
void follow_traces(const Proposal *proposal);

/* lemmas.c: proves what the samples suggest of each trace, and of each sequence in the target. */
void learn_lemmas(const Proposal *proposal);

/* equations.c */
/* For each of `features`, the equation that gives it by the earlier ones wherever `where` holds; or
 * NULL. */
TermList solve_features(const Proposal *proposal, Table *table, TermList features, Term *where);
void propose_equations(const Proposal *proposal, Candidates *loop, Features features);

/* digits.c */
/* `term % m == c` for the greatest m > 1 at which that holds at each visit, or NULL. */
Term *find_congruence(const Proposal *proposal, Table *table, Term *term);
/* Likewise of the sum or difference of each pair, where that says more than one of them does. */
TermList find_congruences(const Proposal *proposal, Table *table, TermList left, TermList right);
void propose_digits(const Proposal *proposal, Candidates *loop, Features features);

/* facets.c: inequalities with factors of 1 and -1, each over at most `width` of the features and at
 * least one of `moving`, that bound the visits at which `where` holds. */
TermList find_facets(const Proposal *proposal, Table *table, TermList fixed, TermList moving,
                     Term *where, size_t width);

/* bounds.c */
/* Constant bounds of `feature`. */
TermList find_ranges(const Proposal *proposal, Table *table, Term *feature);
/* Bounds on `gain` by multiples of `passes`. Both change from a visit to the next. */
TermList find_slopes(const Proposal *proposal, Table *table, Term *gain, Term *passes);
/* That the passes which are `left` can cover `distance`, as `left <= wanted - total <= 6 * left`
 * says of dice; or NULL. */
Term *find_reach(const Proposal *proposal, Table *table, Term *distance, Term *left);
void propose_bounds(const Proposal *proposal, Candidates *loop, Features features);
Term *choose_rank(const Proposal *proposal, Candidates *loop, Features features);

/* account.c: a line for each loop, in the checker's arena. */
Strings account_for(const Proposal *proposal, const Induction *induction);

/* guides.c */
Term *guide_for(const Proposal *proposal, const Cutpoint *from, const Edge *edge, Table *samples);

#endif
