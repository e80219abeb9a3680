/* A generator with its helpers inlined and each loop cut open at its head, as in Floyd's method.
 *
 *     n = gamut_range(src, 0, 9);          n <- range(0, 9)
 *     for (i = 0; i < n; i++)              head (out, i) from ([], 0)
 *         out[i] = gamut_bits(src, 8);       byte <- range(0, 255) if i < n
 *                                          back if i < n with (store(out, i, byte), i + 1)
 *
 * A run takes the items in order, and skips those whose guard is false. Each variable is bound by
 * one item and stands for the value that it got last, so after a loop its variables are those of
 * the last pass. An item mentions only the givens and the variables of earlier items. Where `named`
 * holds, each run of the items that meets every requirement gives a result that the generator can.
 */
#ifndef GAMUT_COVERAGE_KERNEL_CUT_H
#define GAMUT_COVERAGE_KERNEL_CUT_H

#include "coverage/checker.h"

typedef struct Cutpoint Cutpoint;

typedef enum ItemKind {
    ITEM_DRAW,    /* binds `step.variable` to a value for which `holds` is true */
    ITEM_REQUIRE, /* the run fails unless `holds` is true */
    ITEM_HEAD,    /* binds the cutpoint's variables to `entry`; if skipped, so is the whole loop */
    ITEM_BACK,    /* binds them to `next`, and goes on after the head */
} ItemKind;

typedef struct Item {
    ItemKind kind;
    Term *guard;
    Term *holds; /* of a head or a way back, it is required before the variables are bound */
    Step step;
    Cutpoint *cutpoint;
} Item;

/* The head of a loop. Its own variables come first, and then the ghosts of trace.h. */
struct Cutpoint {
    const Function *loop;
    size_t number;     /* among the cutpoints */
    size_t head, back; /* the positions of its items */
    TermList variables, entry, next;
    size_t own;
    Term *lemmas;    /* true of the ghosts whenever a run is here */
    Cutpoint *outer; /* the loop that it is nested in, or NULL */
};
typedef VECTOR(Cutpoint *) Cutpoints;

/* The givens are the arguments, the target, and what the traces end with. */
typedef struct Cut {
    Checker *checker;
    Terms *terms;
    Arena *arena;
    const Spec *spec;
    TermList arguments; /* in the ranges that `named` leaves them */
    Term *target;
    Term *named;  /* all that is known of the givens */
    Term *lemmas; /* more of that, which serves only on the way to the first loop */
    TermList givens;
    VECTOR(Item) items;
    Cutpoints cutpoints; /* in the order of their heads */
    VECTOR(struct Trace *) traces;
    Term *result;
    Map *scopes; /* term -> the number of items that it takes to bind its variables */
} Cut;

/* How a loop is cut. Any schedule is sound. */
typedef struct Schedule {
    size_t unrolled; /* if not 0 it gets no cutpoint, and must leave as soon as it can, at the
                        latest after so many passes */
    size_t passes;   /* or else so many make one step of the induction */
    Wide *strides;   /* for each parameter, how far a step of several passes moves it; or 0 */
} Schedule;
typedef Schedule Scheduler(Terms *terms, Arena *arena, const Function *loop);

/* NULL if the generator is recursive, or calls one that is and that has no spec to rely on. The
 * specs without a body that the cut leans on are added to `assumed`. */
Cut *cut_generator(Checker *checker, Arena *arena, const Spec *spec, Term *named,
                   Scheduler *scheduler, Specs *assumed);

/* `variable` is in scope once so many items have been taken. */
void cut_bind(Cut *cut, Term *variable, size_t items);

/* Whether each variable of `term` is a given or bound before `position`. */
bool is_in_scope(const Cut *cut, Term *term, size_t position);

/* The place of each term in the items and in the result. */
typedef VECTOR(Term **) Places;
Places cut_places(Cut *cut);
/* Those of the items at the positions in [from, to). */
Places places_between(Cut *cut, size_t from, size_t to);

/* Puts `item` at `position`. No trace is followed yet. */
void cut_insert(Cut *cut, size_t position, Item item);

/* The guard of the cutpoint's ITEM_BACK. */
Term *goes_round(const Cut *cut, const Cutpoint *cutpoint);

/* Whether the function is a loop with an array among its parameters. */
bool walks_array(const Function *function);

/* normalise.c: makes spellings vanish, and opens the traces of the spec's loops. */
void cut_normalise(Cut *cut);

/* defer.c: each count that only stops a loop becomes a coin in each pass. False if there is none.
 */
bool cut_defer_counts(Cut *cut);

/* Adds a statement over the givens to `named`, if it is proved to follow. */
bool cut_learn(Cut *cut, Term *statement);

#endif
