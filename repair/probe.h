/* Random runs of a changed generator, which weed out bad changes at far less than a proof's cost.
 */
#ifndef GAMUT_REPAIR_PROBE_H
#define GAMUT_REPAIR_PROBE_H

#include "repair/runs.h"

/* What changed versions are run on, and how the original fares there. */
typedef struct Probe {
    const Version *original;
    ArgumentLists arguments; /* values of the original; the executor chooses its own */
    Glance glance;
} Probe;

Probe probe_new(const Version *original, ArgumentLists arguments);

/* What the runs showed, worst last. */
typedef enum Symptom {
    SYMPTOM_NONE,
    SYMPTOM_OLD,    /* a failure or an unnamed value, as the original has them */
    SYMPTOM_EXCESS, /* an unnamed value that the original does not produce */
    SYMPTOM_FAULT,  /* a run that fails, where none of the original's does */
} Symptom;

Symptom probe_change(const Probe *probe, const Version *patched);

/* After SYMPTOM_OLD: whether one of the unnamed values is shown to be new. This takes the solver.
 */
bool probe_finds_new_value(const Probe *probe, const Version *patched);

/* Whether one of some values of `patched` fills more of a caller's buffer than the original does or
 * any named value needs, and so more than the caller has reason to provide. */
bool values_overrun(const Version *original, const Version *patched, TermList arguments,
                    TermList values);

/* The same, of what its runs produce. */
bool probe_overruns(const Probe *probe, const Version *patched);

#endif
