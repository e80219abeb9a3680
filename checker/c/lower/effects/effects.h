/* Effect summaries: all that a piece of code may do, with the functions that it leads to in any
 * file. Code is skipped, or replaced by a spec, only as far as its summary allows. */
#ifndef GAMUT_C_LOWER_EFFECTS_H
#define GAMUT_C_LOWER_EFFECTS_H

#include "c/lower/effects/groups.h"
#include "c/lower/effects/library.h"

typedef struct Effects {
    Variables named;        /* the statics that it mentions */
    Variables assigned;     /* the variables from outside it that it changes by their names */
    bool writes_indirectly; /* it may write through a pointer, free, or do what is not known */
    bool draws;
    bool logs, loops;
    bool may_fail;  /* by undefined behaviour, by ending the run, or by never ending */
    bool returns;   /* a statement may leave its function */
    bool jumps_out; /* or go to a label outside itself */
} Effects;

bool variables_contain(Variables variables, const Variable *wanted);

/* What the function gives as a project's own random source, or NULL if it is none. */
const RandomSource *source_of(Lowering *lowering, Routine *routine);

const Effects *effects_of(Lowering *lowering, Routine *routine);

/* The same with the project's own sources taken for plain code, which runs none of them. */
const Effects *effects_but_sources(Lowering *lowering, Routine *routine);

/* Adds the effects of a statement or an expression, which may be NULL. */
void effects_add(Lowering *lowering, Effects *effects, Node *code);

/* first_use.c: whether a NODE_IF only seeds a library's source, the first time that it is run. */
bool is_seeding_on_first_use(Lowering *lowering, const Node *branch);

bool effects_may_write(const Effects *effects, const Variable *variable);

/* Whether all that the code leaves behind is output and the values of `assigned`. */
bool effects_are_contained(const Effects *effects);

#endif
