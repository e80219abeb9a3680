/* Ways to run a maker on many sequences of draws. Each stops after about `budget` steps. */
#ifndef ORACLE_WALK_H
#define ORACLE_WALK_H

#include "machine.h"

typedef struct Walk {
    Machine *machine;
    Maker *make;
    void (*found)(void *context); /* called after each run that makes something */
    void *context;
} Walk;

/* Every sequence. Returns whether that could be done. */
bool walk_all(const Walk *walk, uint64_t budget);
/* Every sequence of a few small draws, and then random ones. */
void walk_some(const Walk *walk, uint64_t budget);
/* Sequences that differ a little from the kept members of `near`, which may grow meanwhile. */
void walk_near(const Walk *walk, const ValueSet *near, uint64_t budget);

#endif
