/* Synthesis (paper 4.3): new branches for the values that a generator misses. */
#ifndef GAMUT_REPAIR_SYNTHESIS_SYNTHESIZE_H
#define GAMUT_REPAIR_SYNTHESIS_SYNTHESIZE_H

#include "repair/synthesis/search.h"

/* How much of the generator new branches may disturb. Each includes those before it. */
typedef enum Liberty {
    LIBERTY_OPEN_SITES, /* they stand at holes and at discards that waste no draw */
    LIBERTY_ANY_SITE,
    LIBERTY_EXCESS, /* they may give values that the spec does not name */
} Liberty;

/* Looks for a plan that leaves nothing missing, or under STRATEGY_SAFE for one that adds a little.
 * The search has a first sample. */
bool synthesize(Search *search, Liberty liberty, Plan *plan);

/* A body that gives every named value, with no regard for what the spec asks of the elements of a
 * sequence. It has no branch if none is found. */
Branches synthesize_default(Search *search);

#endif
