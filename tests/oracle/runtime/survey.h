/* Compares what one generator produces with what its spec names, one choice of arguments at a time.
 */
#ifndef ORACLE_SURVEY_H
#define ORACLE_SURVEY_H

#include "machine.h"

/* Each list of findings keeps arguments and then a value, by turns. */
#define FINDINGS(X)                                                                                \
    X(MISSING, "missing")           /* named and not produced */                                   \
    X(FORBIDDEN, "forbidden")       /* produced against `only` */                                  \
    X(UNNAMED, "unnamed")           /* produced and not named */                                   \
    X(UNDESCRIBED, "undescribed")   /* missing, though the description is false */                 \
    X(MISDESCRIBED, "misdescribed") /* named and produced, though the description is true */

#define X(constant, name) constant,
typedef enum Finding { FINDINGS(X) FINDING_COUNT } Finding;
#undef X

typedef struct Survey {
    Machine *machine;
    uint64_t effort;   /* the steps of one sampling walk; all other limits are multiples of it */
    uint64_t share;    /* the effort for each choice of arguments, which is more if they are few */
    size_t most_notes; /* of each kind, for each choice of arguments */
    ValueSet admitted, findings[FINDING_COUNT];
    size_t named_count, produced_count;
    bool is_exhaustive; /* every draw sequence was run, for all arguments that were tried */

    /* These belong to the current arguments. */
    Value arguments;
    ValueSet produced, runs, named, unconfirmed, traits;
    bool has_all_produced;
    size_t noted[FINDING_COUNT];
} Survey;

void survey_start(Survey *survey, const oracle_subject *subject);
/* Surveys the smallest arguments that `requires` admits, and some others. */
void survey_all(Survey *survey);

/* Makes these the current arguments or value; false if they are beyond the decoder's limits. */
bool survey_set_arguments(Survey *survey, Value arguments);
bool survey_set_value(Survey *survey, Value value);
/* Runs the generator on the current arguments, to learn what it produces. */
void survey_produce(Survey *survey);
bool survey_is_produced(Survey *survey, Value value);

#endif
