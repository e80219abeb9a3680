/* Many runs of one generator on the same arguments, and what came of them.
 *
 * Each run has exactly one ending. Only the runs that produce a value, valid or not, count in
 * `distinct`, the histograms and the examples. */
#ifndef GAMUT_SAMPLE_SURVEY_H
#define GAMUT_SAMPLE_SURVEY_H

#include "core/unit.h"
#include "sample/shape.h"

#define ENDINGS(X)                                                                                 \
    X(ENDING_VALID, "valid")           /* a value that the spec names and permits */               \
    X(ENDING_INVALID, "invalid")       /* any other value */                                       \
    X(ENDING_DISCARDED, "discarded")   /* also an abort or undefined behaviour */                  \
    X(ENDING_UNFINISHED, "unfinished") /* at the step limit */                                     \
    X(ENDING_UNSUPPORTED, "unsupported")

#define X(constant, name) constant,
typedef enum Ending { ENDINGS(X) ENDING_COUNT } Ending;
#undef X

typedef struct Branch {
    Place place;
    size_t runs;     /* that took it at least once */
    size_t last_run; /* of those, counted from 1 */
} Branch;
typedef VECTOR(Branch *) Branches;

typedef struct Example {
    Term *value;
    bool is_valid;
} Example;

typedef struct Survey {
    Unit *unit;
    const Spec *spec;
    TermList arguments;
    uint64_t seed;

    size_t runs, distinct;
    size_t endings[ENDING_COUNT];
    VECTOR(Example) examples;
    Histograms histograms;
    Branches rare_branches; /* in source order */
    Strings warnings;
} Survey;

const char *ending_name(Ending ending);

/* Makes `count` runs, or fewer with a warning if the generator is too costly. */
Survey survey_run(Unit *unit, const Spec *spec, TermList arguments, uint64_t seed, size_t count);

#endif
