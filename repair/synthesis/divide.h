/* Conditions by which to divide values that no one arm can give. Each is NULL if there is none. */
#ifndef GAMUT_REPAIR_SYNTHESIS_DIVIDE_H
#define GAMUT_REPAIR_SYNTHESIS_DIVIDE_H

#include "repair/synthesis/evidence.h"

/* A test of a flag in the result or in scope on which the positives differ. */
Term *dividing_flag(Evidence *evidence);

/* That a part is exactly one smaller than a parameter says, as the taller side of a tree is. */
Term *dividing_measure(Evidence *evidence, Slots ghosts);

/* A cut of an integer slot at a negative point that has positives on both sides. */
Term *dividing_cut(Evidence *evidence);

#endif
