/* The state of random sources. Calls of a source are independent draws only while its state comes
 * from outside the run, or from a seed that is itself random and is used for nothing else:
 *
 *     rand_r(state)                               the caller's state
 *     unsigned own = rand(); rand_r(&own)         a state of the run's, from a draw
 *     unsigned own = 1; rand_r(&own)              no draw
 *
 * The machine does not compute a state. Once that is drawn from, to read it gives an unknown value
 * and to write it is a hazard. */
#ifndef GAMUT_C_LOWER_SOURCE_H
#define GAMUT_C_LOWER_SOURCE_H

#include "c/lower/machine/machine.h"

typedef enum Seeding {
    SEEDING_RANDOM,   /* draws are independent */
    SEEDING_CONSTANT, /* the run has set the state to constants */
    SEEDING_OTHER,
} Seeding;

/* source.c. Notes a draw from the source whose state is all of `states`, unless it has been seeded
 * with something that is not random. */
Seeding use_states(Machine *machine, Targets states);
void refuse_seeding(Machine *machine, Term *condition);

/* The same for the state behind a pointer, with a hazard if it has. */
void use_source(Machine *machine, const Value *pointer);

/* The same where the draw is made here, so that the pointer must not be null. */
void draw_from(Machine *machine, const Value *pointer);
void require_source(Machine *machine, const Value *pointer);

/* Whether the target is, or has, or lies in a state that has been drawn from. */
bool touches_stream(Machine *machine, const Target *target);
void check_stream_access(Machine *machine, const Target *target, bool is_write);

/* Whether the run has written a static that some source keeps its state in. */
bool has_seeded_static(Machine *machine);

/* Checks those statics, before the run goes where this machine does not see it. */
void check_static_seeds(Machine *machine);

/* No term stands for a source, so one that is handed on is taken to be there and not to be seeded.
 * These say where a pointer to one is null and that matters, and where either is wrong. */
Term *source_is_missing(Machine *machine, const Value *pointer);
Term *source_is_fixed(Machine *machine, const Value *value);

/* seed.c. Whether the integers that a state is set to come from draws, and tell enough of their
 * values apart. If so, those draws are used up. */
Seeding spend_seeds(Machine *machine, TermList state);

/* Makes it a hazard that the function's steps or `result` depend on a seed that is used up. */
void check_spent_seeds(Machine *machine, Term *result);

/* The variables that the function's steps and `result` depend on, as keys. */
Map variables_in_use(Machine *machine, Term *result);

#endif
