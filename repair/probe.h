/* Random runs of a changed generator, which weed out bad changes at far less than a proof's cost.
 */
#ifndef GAMUT_REPAIR_PROBE_H
#define GAMUT_REPAIR_PROBE_H

#include "repair/version.h"

/* What the runs showed, worst last. */
typedef enum Symptom {
    SYMPTOM_NONE,
    SYMPTOM_EXCESS, /* an unnamed value that the original does not produce */
    SYMPTOM_FAULT,  /* a run that fails but not at a discard, where the original has none such */
} Symptom;

/* The arguments are values of the original. */
Symptom probe_change(const Version *original, const Version *patched, ArgumentLists arguments);

/* Whether a run writes more of a caller's buffer than any named value needs, and so more than the
 * caller has reason to provide. */
bool probe_overruns(const Version *original, const Version *patched, ArgumentLists arguments);

#endif
