/* Turns the specs of a compiled file into the unit's. */
#ifndef GAMUT_C_READ_SPECS_H
#define GAMUT_C_READ_SPECS_H

#include "c/read/attach.h"

/* Fills in `syntax->specs` and the unit's specs. Each spec that was read ends up there, or in a
 * warning. The survey's scopes are by attachment. */
void specs_collect(Syntax *syntax, const Survey *survey);

/* Reports an invalid spec that has no function. */
void specs_add_fault(Unit *unit, Place comment, Remark fault);

#endif
