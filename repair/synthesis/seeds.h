/* Arguments to run the generator on, and the samples that those runs give. */
#ifndef GAMUT_REPAIR_SYNTHESIS_SEEDS_H
#define GAMUT_REPAIR_SYNTHESIS_SEEDS_H

#include "repair/synthesis/search.h"

/* Those of the missing value, and a few small ones near them that the spec allows. */
ArgumentLists seed_arguments(Search *search);

/* Adds what the old code produces. That is soon deeper than what mutation or the solver finds, and
 * missing values lie beside it. */
void seed_samples(Search *search);

#endif
