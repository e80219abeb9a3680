/* What the spec and one missing value suggest for a small change. */
#ifndef GAMUT_REPAIR_SYNTHESIS_CLUES_H
#define GAMUT_REPAIR_SYNTHESIS_CLUES_H

#include "repair/synthesis/search.h"

/* The clues in the search's first sample. */
Clues clues_of(Search *search);

#endif
