/* Cover-Loop: the one rule by which loops are proved to reach a target.
 *
 * The target is a ghost: invariants may mention the value that the run is to end with. An invariant
 * says "from here the target can still be reached". It is so if, from the start and from each
 * cutpoint, some draws lead along an edge to a state where the next invariant holds, or to the end
 * with the target as the result; and if each edge that goes round lowers the loop's rank.
 */
#ifndef GAMUT_COVERAGE_KERNEL_INDUCTION_H
#define GAMUT_COVERAGE_KERNEL_INDUCTION_H

#include "coverage/kernel/cut.h"

/* A way from one cutpoint to the next, or to the end, with no cutpoint between. */
typedef struct Edge {
    const Cutpoint *to; /* NULL for the end */
    bool goes_round;
    Term *is_taken;
    TermList draws, required; /* on the way */
} Edge;
typedef VECTOR(Edge) Edges;

/* What a strategy proposes for a cutpoint, or for the start. None of it is trusted. */
typedef struct Annotation {
    TermList invariant; /* conjuncts */
    Term *rank;         /* an integer with a least value */
    TermList guides;    /* for each edge from here, the draws that are to be used if it is taken */
} Annotation;

typedef struct Induction {
    const Cut *cut;
    Annotation *annotations; /* for each cutpoint, and then for the start */
} Induction;

/* What could not be proved: that `goal` follows from `given`. */
typedef struct Failure {
    const Cutpoint *cutpoint;
    Term *given, *goal;
    bool is_progress; /* the goal is that there are draws for some edge */
    size_t edge;      /* or else it is an obligation of this one */
} Failure;

/* In each of these, a NULL cutpoint is the start. */
Annotation *annotation_at(const Induction *induction, const Cutpoint *cutpoint);
Edges edges_from(const Cut *cut, const Cutpoint *cutpoint);
/* What is known whenever a guided run is there. */
Term *known_at(const Induction *induction, const Cutpoint *cutpoint);
/* `term`, which is over the variables of the cutpoint that the edge leads to, on arrival. */
Term *on_arrival(const Cut *cut, const Edge *edge, Term *term);

/* Whether the annotations prove that some run produces each named value. If not, `*failure` is set,
 * with no goal if they are ill-formed. */
bool induction_holds(const Induction *induction, Failure *failure);

#endif
