/* Concrete arguments and values that the spec names. They stand in for the solver wherever a
 * guess will do. */
#ifndef GAMUT_REPAIR_SYNTHESIS_SAMPLES_H
#define GAMUT_REPAIR_SYNTHESIS_SAMPLES_H

#include "repair/synthesis/search.h"

/* Adds the sample that `point` holds, unless it is known or is not named. Returns it if named. */
Point *samples_add(Search *search, const Point *point);
void samples_add_run(Search *search, TermList arguments, Term *value);

/* Adds the named values among `tries` random neighbours of the samples in `region`. */
void samples_grow(Search *search, Term *region, unsigned tries);

/* The samples at which `region` holds, oldest first. */
Points samples_within(Search *search, Term *region);

/* A sample in `region`: a known one, a neighbour of those `around` it, or one from the solver. NULL
 * if none is found. */
Point *samples_find(Search *search, Term *region, Term *around);

/* Up to `count` of the samples, spread over their sizes. */
Points samples_spread(Search *search, Points samples, size_t count);

/* Whether some sample is in `region`. */
bool samples_reach(Search *search, Term *region);

#endif
