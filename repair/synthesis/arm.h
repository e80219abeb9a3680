/* An arm is straight-line code under a guard: one producer for each slot of a task. */
#ifndef GAMUT_REPAIR_SYNTHESIS_ARM_H
#define GAMUT_REPAIR_SYNTHESIS_ARM_H

#include "repair/synthesis/producer.h"

typedef struct Arm {
    const Goal *goal;
    Expressions guards; /* all hold wherever the arm is needed, and make it safe */
    Branch branch;      /* with no condition yet */
} Arm;
typedef VECTOR(Arm) Arms;

/* What an arm may resort to. Each includes those before it. */
typedef enum Licence {
    LICENCE_NONE,
    LICENCE_REJECT, /* it may discard what a simple condition picks out */
    LICENCE_EXCESS, /* it may give values that the spec does not name */
} Licence;

typedef struct Attempt {
    bool has_succeeded;
    Arm arm;
    const Slot *barren; /* after a failure: the first slot that nothing can give, if there is one */
} Attempt;

/* Looks for one arm that gives all the task's values. Counterexamples join the evidence. */
Attempt arm_attempt(Evidence *evidence, Breadth breadth, Licence licence);

#endif
