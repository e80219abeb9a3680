/* Putting a formula's own bounds into the ranges of its terms, so that the builders can drop the
 * wraps and guards that those bounds rule out. */
#ifndef GAMUT_SOLVER_TIGHTEN_H
#define GAMUT_SOLVER_TIGHTEN_H

#include "core/term.h"

/* A formula with the same models, given values for some more variables. */
Term *tightened(Terms *terms, Term *formula);

#endif
