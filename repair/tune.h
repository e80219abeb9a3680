/* The search for odds at which every `often` clause holds.
 *
 * It takes the clauses that fall short one at a time. For each it turns dials, weights before new
 * branches, and keeps the mildest setting that is enough and spoils no other clause. Each setting
 * that is kept has been proved and screened for harm, as any patch is. */
#ifndef GAMUT_REPAIR_TUNE_H
#define GAMUT_REPAIR_TUNE_H

#include "repair/mender.h"

/* Starts from the mender's best patch, or from the original if there is none. It does nothing to a
 * generator whose odds are good. */
void tune(Mender *mender);

#endif
