/* Random terms, each built beside the value that plain arithmetic gives it. */
#ifndef GAMUT_TESTS_RANDOM_TERMS_H
#define GAMUT_TESTS_RANDOM_TERMS_H

#include "base/map.h"
#include "core/term.h"

enum { VARIABLE_COUNT = 4, ROW_LENGTH = 40 };

typedef struct Dice {
    Terms *terms;
    uint64_t state;
    Term *variables[VARIABLE_COUNT];
    Map values;
} Dice;

typedef struct Known {
    Term *term;
    Wide value;
} Known;

Dice dice_new(Terms *terms, uint64_t seed);
Known random_integer(Dice *dice, int depth);
Known random_formula(Dice *dice, int depth);

#endif
