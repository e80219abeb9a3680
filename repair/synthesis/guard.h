/* Learning the condition under which an arm is safe. */
#ifndef GAMUT_REPAIR_SYNTHESIS_GUARD_H
#define GAMUT_REPAIR_SYNTHESIS_GUARD_H

#include "repair/synthesis/evidence.h"

/* A few conditions on the scope that hold at every positive and that together make `is_safe` hold.
 * If not even all such conditions do, `*fault` is set to a point that shows it. */
Expressions guards_for(Evidence *evidence, Term *is_safe, Point **fault);

#endif
