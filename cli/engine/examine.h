/* The steps that checking and repairing a file have in common. */
#ifndef GAMUT_ENGINE_EXAMINE_H
#define GAMUT_ENGINE_EXAMINE_H

#include "coverage/check.h"
#include "engine/engine.h"
#include "engine/load.h"

typedef struct Examination {
    Unit *unit;
    Checker *checker;
    Specs chosen; /* the spec of each of the outcome's results */
} Examination;

/* Loads the task's file, and puts its results, warnings and inputs into the outcome. */
Examination examine(Arena *arena, const Task *task, bool wants_sites, Outcome *outcome);

#endif
