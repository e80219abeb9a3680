/* Joining the arms of one site into branches, weighted by size (paper section 5). */
#ifndef GAMUT_REPAIR_SYNTHESIS_JOIN_H
#define GAMUT_REPAIR_SYNTHESIS_JOIN_H

#include "repair/synthesis/arm.h"

/* Each arm can be taken wherever its guards hold, and so can old code that produces something. */
Fill join_arms(Search *search, Arms arms);

#endif
