/* The search among small changes, cheapest first. Each is loaded and then put to ever dearer tests:
 * random runs, whether it gives the values that were missing, and a proof. A change that gives only
 * some of them is a step, on which further changes are tried. */
#ifndef GAMUT_REPAIR_ADJUST_H
#define GAMUT_REPAIR_ADJUST_H

#include "repair/mender.h"
#include "repair/probe.h"
#include "repair/synthesis/search.h"

typedef struct Adjuster {
    Mender *mender;
    Probe probe;
    Budget loads;
    int doubts;          /* how many more proofs may end undecided */
    Proposals undecided; /* single changes whose brief proof was undecided */
    Proposals excessive; /* single changes that add an unnamed value */
} Adjuster;

/* Looks for one change, or a few, that adds only named values. `search` is as for round_new. */
Adjuster adjust_exactly(Mender *mender, Search *search);

/* Proves the changes that adjust_exactly set aside because they seem to add unnamed values too. */
void adjust_loosely(Adjuster *adjuster);

#endif
