/* What repair needs of a source language. A dialect only proposes text: nothing that it writes is
 * offered before it has been loaded and proved. */
#ifndef GAMUT_REPAIR_DIALECT_H
#define GAMUT_REPAIR_DIALECT_H

#include "core/unit.h"
#include "repair/code.h"
#include "repair/edit.h"
#include "repair/integers.h"

/* Numbers that the spec names in one place of a missing value, the rest staying as it is. */
typedef struct Span {
    Wide low, high;
    const char *member; /* the innermost one that holds the place, or empty */
} Span;

/* What is known of a gap, for guessing at small changes. */
typedef struct Clues {
    Integers named;           /* the constants of the spec and its predicates */
    Integers lowest, highest; /* those that bound something from below, and from above */
    Integers missing;         /* the integers inside a missing value, first those to blame */
    VECTOR(Span) spans;       /* around those */
    VECTOR(Span) lengths;     /* around the lengths of its strings */
    Strings words;            /* the strings inside it */
    Strings innocent;         /* its members that have no part in its being missing */
} Clues;

/* What a patch makes too unlikely. */
typedef enum Starved { STARVED_NONE, STARVED_OLD, STARVED_NEW } Starved;

/* All that these functions make lives in the unit's arena. */
typedef struct Dialect {
    Unit *(*load)(const Request *request);

    /* Adds the plan's text to `change`. Returns NULL, or else a clause that says what stands in the
     * way: "the discard is inside a macro". */
    const char *(*write_plan)(Unit *unit, const Spec *spec, const Plan *plan, Change *change);

    /* Small changes to the generator's own code and its helpers. None of them touches a
     * spec or anything that a spec uses. */
    Proposals (*small_changes)(Unit *unit, const Spec *spec, const Clues *clues);

    /* Optional: one of the small changes again, with a weighted choice for the starved values. */
    Proposals (*rebalance)(Unit *unit, const Spec *spec, const Clues *clues, Proposal proposal,
                           Starved starved);

    /* Optional: other weights and thresholds for the generator's choices. */
    Dials (*weights)(Unit *unit, const Spec *spec);

    /* Optional: tighter bounds, and then new branches, that may make the clause at `clause` hold
     * more often. The likeliest come first. */
    Dials (*aims)(Unit *unit, const Spec *spec, Place clause);

    /* Optional: adds an edit after which the spec is no longer read. */
    void (*hide_spec)(Unit *unit, const Spec *spec, Change *change);

    bool can_be_run; /* by the executor */
} Dialect;

extern const Dialect c_dialect;
extern const Dialect ocaml_dialect;

#endif
