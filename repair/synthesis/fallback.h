/* The last resort (paper 4.3): a default generator, which can give any value of the type. */
#ifndef GAMUT_REPAIR_SYNTHESIS_FALLBACK_H
#define GAMUT_REPAIR_SYNTHESIS_FALLBACK_H

#include "repair/synthesis/search.h"

/* Why there is no patch when even this gives none, as a clause. */
const char *fallback_obstacle(const Search *search);

/* Calls a default generator at each hole and discard, and with `at_entry` also now and then on
 * entry, which leaves no value out. False if that makes no place for a call. */
bool fallback_plan(Search *search, bool at_entry, Plan *plan);

#endif
