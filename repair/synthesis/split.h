/* Covering a region with arms: one if that can be done, and otherwise one for each part of it. */
#ifndef GAMUT_REPAIR_SYNTHESIS_SPLIT_H
#define GAMUT_REPAIR_SYNTHESIS_SPLIT_H

#include "repair/synthesis/arm.h"

/* Adds arms that give all of `region`, which holds a sample. On failure it adds none. */
bool cover_region(Search *search, const Goal *goal, Term *region, Licence licence, Arms *arms);

/* Likewise, but with one call of another generator or not at all. */
bool cover_by_call(Search *search, const Goal *goal, Term *region, Arms *arms);

#endif
