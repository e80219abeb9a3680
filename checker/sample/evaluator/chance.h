/* Seeded answers to a run's draws.
 *
 * Ranges and choices come from gamut.h's own seeded source, so a generator that uses its draws
 * gives the same values here as when it is compiled and run with that seed. */
#ifndef GAMUT_SAMPLE_CHANCE_H
#define GAMUT_SAMPLE_CHANCE_H

#include "core/evaluate.h"

typedef struct Chance Chance;

Chance *chance_new(Terms *terms, uint64_t seed);

/* As a Source's `draw`. */
Term *chance_draw(Chance *chance, const Step *step, TermList operands);

/* The functions with no body for which it has had to make values up. */
Strings chance_guessed(const Chance *chance);

/* Whether a condition with no variable is true. One that does not finish is not. */
bool holds(Terms *terms, Term *condition);

#endif
