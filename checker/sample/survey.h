/* Many runs of one generator on the same arguments, and what came of them. It holds only text and
 * numbers, whichever machine has made the runs.
 *
 * Each run has exactly one fate. Only the runs that produce a value, valid or not, count in
 * `distinct`, the clauses, the histograms and the examples. */
#ifndef GAMUT_SAMPLE_SURVEY_H
#define GAMUT_SAMPLE_SURVEY_H

#include "report/result.h"
#include "sample/sample.h"
#include "sample/shape.h"

#define FATES(X)                                                                                   \
    X(FATE_VALID, "valid")           /* a value that the spec names and permits */                 \
    X(FATE_INVALID, "invalid")       /* any other value */                                         \
    X(FATE_DISCARDED, "discarded")   /* also an abort or undefined behaviour */                    \
    X(FATE_UNFINISHED, "unfinished") /* at the step limit */                                       \
    X(FATE_UNSUPPORTED, "unsupported")

#define X(constant, name) constant,
typedef enum Fate { FATES(X) FATE_COUNT } Fate;
#undef X

enum { STEPS_PER_RUN = 1000000 };

typedef struct Branch {
    Place place;
    const char *truth; /* "true" or "false" if the place is the condition's, and else NULL */
    size_t runs;       /* that took it at least once */
    const char *line;  /* of the source, if it is known */
} Branch;
typedef VECTOR(Branch) Branches;

typedef struct ClauseShare {
    const char *keyword, *text;
    double needed; /* by an `often` */
    size_t hits;
    bool holds; /* of the latest value */
} ClauseShare;

typedef struct Example {
    NamedValues value;
    bool is_valid;
} Example;

typedef struct Survey {
    Unit *unit;
    const Spec *spec;
    const SampleRequest *request;
    Text *out, *errors;
    NamedValues arguments;
    int64_t started; /* in seconds since the epoch */

    size_t runs, fates[FATE_COUNT];
    Map distinct; /* a set */
    VECTOR(Example) examples;
    VECTOR(ClauseShare) clauses;
    Shapes shapes;
    Branches rare_branches, spec_branches; /* in source order, once it is finished */
    Strings warnings;
} Survey;

const char *fate_name(Fate fate);

static inline size_t survey_values(const Survey *survey)
{
    return survey->fates[FATE_VALID] + survey->fates[FATE_INVALID];
}

/* Reports an error, and returns false. */
PRINTF_LIKE(3) bool survey_refuse(Survey *survey, Place place, const char *format, ...);
PRINTF_LIKE(2) void survey_warn(Survey *survey, const char *format, ...);

/* Whether each --arg is NAME=VALUE with one of these names. */
bool survey_check_names(Survey *survey, Strings names);

bool survey_sets(const Survey *survey, const char *name);

/* The text after "NAME=" in the last --arg for `name`. It is an error, and NULL, if there is none.
 */
const char *survey_argument(Survey *survey, const char *name);

bool survey_wants_run(const Survey *survey);

/* One run, whose clauses and shapes have been counted. */
typedef struct Sample {
    Fate fate;
    const void *identity; /* the same for equal values */
    NamedValues (*show)(void *context, Arena *arena);
    void *context;
    const char *reason; /* why it has no value, if that is known */
} Sample;

void survey_add(Survey *survey, const Sample *sample);

/* Keeps one of the generator's branches if few runs took it. */
void survey_offer_branch(Survey *survey, Branch branch);

void survey_finish(Survey *survey);

/* The two machines. Each makes the runs and returns STATUS_COMPLETE, or reports why it cannot. */
Status survey_on_executor(Survey *survey);
Status survey_on_evaluator(Survey *survey);

#endif
