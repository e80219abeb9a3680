/* The verdict on one spec. */
#ifndef GAMUT_ENGINE_DECIDE_H
#define GAMUT_ENGINE_DECIDE_H

#include "coverage/check.h"
#include "engine/engine.h"

Result decide_spec(Arena *arena, const Task *task, Unit *unit, Checker *checker, Spec *spec);

#endif
