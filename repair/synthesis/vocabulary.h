/* The components of a search, inferred from the spec unless its `using` lists them. */
#ifndef GAMUT_REPAIR_SYNTHESIS_VOCABULARY_H
#define GAMUT_REPAIR_SYNTHESIS_VOCABULARY_H

#include "repair/dialect.h"

typedef struct Vocabulary {
    Functions generators; /* with a spec; the one under repair comes last */
    Functions measures;   /* pure ones that the spec uses, whether or not a patch may call them */
    Functions functions;  /* pure ones that the spec uses */
    Integers constants;   /* of the spec and its predicates, nearest 0 first */
    Integers lowest, highest; /* those that bound something from below, and from above */
} Vocabulary;

Vocabulary vocabulary_of(Unit *unit, const Spec *spec, Strings withheld);

#endif
