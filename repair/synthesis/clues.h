/* What the spec and one missing value suggest for a small change. */
#ifndef GAMUT_REPAIR_SYNTHESIS_CLUES_H
#define GAMUT_REPAIR_SYNTHESIS_CLUES_H

#include "repair/synthesis/search.h"

/* `extremes` takes named values like the missing one, with a number at an end of its span. */
Clues clues_of(Search *search, TermList *extremes);

#endif
