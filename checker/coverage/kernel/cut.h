/* A generator with its helpers inlined and each loop cut open at its head, as in Floyd's method.
 *
 *     n = gamut_range(src, 0, 9);          n <- range(0, 9)
 *     for (i = 0; i < n; i++)              head (out, i) from ([], 0)
 *         out[i] = gamut_bits(src, 8);       byte <- range(0, 255) if i < n
 *                                          back if i < n with (store(out, i, byte), i + 1)
 *
 * A run takes the items in order, and skips those whose guard is false. Each variable is bound by
 * one item and stands for the value that it got last, so after a loop its variables are those of
 * the last pass. An item mentions only the generator's parameters and the variables of earlier
 * items. Each run of the items that meets every requirement gives a result that the generator can.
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
    Term *holds;
    Step step;
    Cutpoint *cutpoint;
} Item;

/* The head of a loop. Ghosts may be added to its variables: they serve the proof alone. */
struct Cutpoint {
    const Function *loop;
    size_t head, back; /* the positions of its items */
    TermList variables, entry, next;
    size_t fitting;  /* the front end keeps this many of the variables, the first, in their types */
    size_t own;      /* so many are the loop's own, and the rest are ghosts */
    Term *lemmas;    /* true of all values of the variables, where the target is named */
    Cutpoint *outer; /* the loop that it is nested in, or NULL */
};
typedef VECTOR(Cutpoint *) Cutpoints;

typedef struct Cut {
    Checker *checker;
    const Spec *spec;
    VECTOR(Item) items;
    Cutpoints cutpoints; /* in the order of their heads */
    Term *result;
    Map *scopes; /* term -> the number of items that it takes to bind its variables */
} Cut;

/* NULL if the generator is recursive, or calls one that is and that has no spec to rely on. The
 * specs without a body that the cut leans on are added to `assumed`. */
Cut *cut_generator(Checker *checker, const Spec *spec, Specs *assumed);

void cut_add_ghost(Cut *cut, Cutpoint *cutpoint, Term *variable, Term *entry, Term *next);

/* Whether each variable of `term` is a parameter, the target or bound before `position`. */
bool is_in_scope(const Cut *cut, Term *term, size_t position);

/* The guard of the cutpoint's ITEM_BACK. */
Term *goes_round(const Cut *cut, const Cutpoint *cutpoint);

#endif
