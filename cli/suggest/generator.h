/* A generator that has no spec, and the drafts that can be written for it. */
#ifndef GAMUT_SUGGEST_GENERATOR_H
#define GAMUT_SUGGEST_GENERATOR_H

#include "suggest/hunch.h"
#include "suggest/validity.h"

typedef struct Generator {
    const char *name;
    Place place;  /* of its name */
    size_t start; /* of its definition, in that file */
    Sketch sketch;
    Value value;
    Validity validity;
    bool is_named_shuffle;
    VECTOR(Hunch) hunches;
} Generator;
typedef VECTOR(Generator *) Generators;

/* Those of the survey's file, and of these headers, which have canonical paths. */
Generators find_generators(Arena *arena, FileSurvey *survey, Strings headers);

/* The clauses of a spec, each without its `;`. */
typedef struct Proposal {
    Strings clauses;
    bool shows_intent; /* as opposed to what the code happens to do */
} Proposal;

/* What the types, names and validity functions ask for, and otherwise today's ranges. */
Proposal draft_intent(Arena *arena, const Generator *generator);

/* The ranges that the sketch gives. It has no clauses if the value cannot be put that way. */
Proposal draft_today(Arena *arena, const Generator *generator);

/* That some run gives each of some landmarks: an enumerator, an end of a range. */
Proposal draft_landmarks(Arena *arena, const Generator *generator);

/* That no run leaves today's ranges. */
Proposal draft_bounds(Arena *arena, const Generator *generator);

/* That the first part which is drawn is not always zero. */
Proposal draft_liveness(Arena *arena, const Generator *generator);

/* That no run gives the hunch's values, and that some value among them is always produced. */
Proposal draft_absence(Arena *arena, const Generator *generator, const Hunch *hunch);
Proposal draft_presence(Arena *arena, const Generator *generator, const Hunch *hunch);

/* `given` and `often` clauses for the choices that a test needs to see often. */
Strings draft_odds(Arena *arena, const Generator *generator);

/* Whether any value that the intended draft misses is suspect, whatever its parts are. */
bool intent_is_firm(const Generator *generator);

/* Whether it is meant to put its caller's array of integers in any order. */
bool is_shuffle(const Generator *generator);

#endif
