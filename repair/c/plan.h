/* Writing a plan into the generator's text. */
#ifndef GAMUT_REPAIR_C_PLAN_H
#define GAMUT_REPAIR_C_PLAN_H

#include "repair/dialect.h"

const char *c_write_plan(Unit *unit, const Spec *spec, const Plan *plan, Change *change);

#endif
