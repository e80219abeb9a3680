/* The dialect's functions that move a generator's odds. */
#ifndef GAMUT_REPAIR_C_ODDS_DIALS_H
#define GAMUT_REPAIR_C_ODDS_DIALS_H

#include "repair/dialect.h"

Dials c_weights(Unit *unit, const Spec *spec);
Dials c_aims(Unit *unit, const Spec *spec, Place clause);

#endif
