/* The tests that a description of missing values is made of. */
#ifndef GAMUT_COVERAGE_ABDUCE_FEATURES_H
#define GAMUT_COVERAGE_ABDUCE_FEATURES_H

#include "coverage/checker.h"

typedef struct Feature {
    Term *test;
    size_t cost;     /* how hard it is to read, and how much it is cut to one example */
    size_t position; /* in order of discovery, which breaks ties */
} Feature;
typedef VECTOR(Feature) Features;

/* Tests on the arguments and the value that are true of `example`, cheapest first. */
Features features_of(Checker *checker, const Record *record, const Map *example);

#endif
