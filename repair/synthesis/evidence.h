/* The points that one branch has to give, and some that it must not.
 *
 * A *slot* is a part of the branch's result, or a *ghost*: a value that is drawn only to steer
 * later calls, such as the size of the left subtree. A formula's *fingerprint* is the set of
 * negative points at which it is false, so comparing and joining candidates are bit operations.
 */
#ifndef GAMUT_REPAIR_SYNTHESIS_EVIDENCE_H
#define GAMUT_REPAIR_SYNTHESIS_EVIDENCE_H

#include "repair/synthesis/goal.h"

typedef struct Slot {
    const char *name;
    Term *variable;
    Term *witness;            /* over the parameters and `spec->value` */
    Term *measure;            /* a ghost's value, over the scope and the other slots */
    Constructor *constructor; /* if all its values are known to be made by one */
    unsigned depth;           /* how many constructors stand above it */
    bool is_string;           /* it is a sequence that always ends in 0 */
    bool has_ghost;           /* it is a sequence whose length a ghost draws */
} Slot;
typedef VECTOR(Slot) Slots;

/* The number of elements in a slot that is a sequence, not counting a terminator. */
Term *slot_length(Terms *terms, const Slot *slot);
Type *type_of_lengths(Terms *terms);

/* The values that one branch is to give. */
typedef struct Task {
    const Goal *goal;
    Term *region; /* over the parameters and `spec->value` */
    Term *shape;  /* the target, as constructors over the slots */
    Slots slots;  /* in the order in which they get their values */
} Task;

typedef UnsignedWide Fingerprint;
enum { MOST_NEGATIVES = 128 };

typedef struct Evidence {
    Search *search;
    const Task *task;
    Points positives, negatives;
    Fingerprint hints;         /* the negatives that a guard may rule out, so that no slot has to */
    Fingerprint *within_reach; /* for each slot, the negatives that it may rule out */
    Map samples;               /* those that are among the positives */
    Map findings;              /* what is known of each formula so far */
} Evidence;

/* Positives from the samples in the task's region, and negatives that differ in one slot. */
Evidence evidence_gather(Search *search, const Task *task);

/* False if the sample is there already. */
bool evidence_add_positive(Evidence *evidence, const Point *sample);

/* A point that the first `slots` slots have to rule out. False if there is no room. */
bool evidence_add_negative(Evidence *evidence, Point *point, size_t slots);

/* Adds a negative at which `gives` holds, if one of `tries` near misses for each slot is such. */
bool evidence_refute(Evidence *evidence, Term *gives, size_t tries);

/* Whether `formula` holds at every positive. */
bool evidence_admits(Evidence *evidence, Term *formula);
Fingerprint evidence_excludes(Evidence *evidence, Term *formula);

/* Whether `formula` is proved of all the task's values. */
bool evidence_proves(Evidence *evidence, Term *formula);

/* The negatives that the slots have to rule out. */
Fingerprint evidence_all(const Evidence *evidence);
unsigned fingerprint_count(Fingerprint fingerprint);

/* A formula over the scope and the slots, as one over the parameters and `spec->value`. */
Term *task_witness(Search *search, const Task *task, Term *formula);

/* A formula over the goal's target, as one over the slots. */
Term *task_shaped(Search *search, const Task *task, Term *formula);

#endif
