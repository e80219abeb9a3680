/* Repair: from the gaps in one unit to proved patches (paper section 4).
 *
 * - No file is written. Each patch is loaded again through the request's overlays and proved from
 *   scratch before it is offered.
 * - The patches of one unit compose: each is proved on top of those before it.
 */
#ifndef GAMUT_REPAIR_REPAIR_H
#define GAMUT_REPAIR_REPAIR_H

#include "coverage/check.h"
#include "repair/dialect.h"
#include "report/result.h"

typedef struct UnitRepair UnitRepair;

typedef struct RepairOptions {
    const Dialect *dialect; /* of the unit's language */
    Strategy strategy;
    double effort; /* scales the work limit of each proof, as for checker_new */
    bool traces;   /* tell on stderr how each candidate fares */

    /* The operators, functions and constructors that new branches may not use, by name. With any,
     * there are no small changes. A default generator is free of them. */
    Strings withheld;

    /* How a spec is known across files, for SpecRepair's `assumed`. */
    SpecName (*name_spec)(Arena *arena, const Spec *spec);

    /* Optional: is given the repairs so far whenever a patch is found, in case time runs out. */
    void (*publish)(void *context, const UnitRepair *made);
    void *context;
} RepairOptions;

/* What became of one spec. */
typedef struct SpecRepair {
    Repair repair;
    Remarks notes;     /* why there is no patch, or what the patch leaves open */
    SpecNames assumed; /* the specs with no body here that the proof of the patch rests on */
    Stats stats;       /* the work of repair alone */
} SpecRepair;

struct UnitRepair {
    SpecRepair *specs; /* one for each of the unit's specs, in their order */
    Patches patches;   /* one for each file that changes, with its diff */
};

/* Repairs each of `faulty`, which a check has found incomplete or rare. The unit was loaded with
 * `wants_sites`. The answer lives in `arena`, and may point into the unit. */
UnitRepair repair_unit(Arena *arena, Unit *unit, Checker *checker, Specs faulty,
                       const RepairOptions *options);

#endif
