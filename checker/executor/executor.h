/* The executor: a second reading of C, which runs clang's LLVM IR. See docs/executor.md.
 *
 * An Executor holds one program, and a Study the work on one of its specs. All work is counted in
 * steps and seeded, so each answer is the same every time, whatever else the file holds.
 */
#ifndef GAMUT_EXECUTOR_EXECUTOR_H
#define GAMUT_EXECUTOR_EXECUTOR_H

#include "base/status.h"
#include "executor/linker.h"
#include "executor/run.h"
#include "executor/values/datum.h"

typedef struct Executor Executor;
typedef struct Study Study;

/* Starts clang on the checked file, and returns at once. The arguments must outlive the arena. */
Executor *executor_new(Arena *arena, const Linker *linker, Subjects subjects);

/* A function of the program that behaves as a random source. */
typedef struct OwnSource {
    const char *name;
    Place place;
    Wide lowest, highest;
    bool is_split;      /* those are the bounds of the word that its result is made from */
    bool is_tight;      /* its body allows no result outside those bounds */
    unsigned weak_bits; /* how many of its lowest bits follow from the draw before */
    uint64_t state_bits;
    uint64_t state_parameters; /* a bit for each that points to the state */
    Strings state_variables;
} OwnSource;
typedef VECTOR(const OwnSource *) OwnSources;

/* The source that a function is, or NULL. `path` is the file in whose translation it is defined. */
const OwnSource *executor_source(Executor *executor, const char *path, const char *name);

/* The study lives in `arena`, and only the latest may be used. `effort` scales its limits. */
Study *study_new(Arena *arena, Executor *executor, const Subject *subject, double effort);

/* The subject, with the roles that its parameters have turned out to have. */
const Subject *study_subject(const Study *study);

/* From now on, what the spec's one `covers` clause does not name counts as forbidden. */
void study_forbid_unnamed(Study *study);

/* The steps that the latest search has taken. */
int64_t study_steps(const Study *study);

/* Has a message once something has stood in the way of a run. */
Remark study_obstacle(const Study *study);

/* Whether any run can be made at all. If not, no function below may be called. */
bool study_is_runnable(const Study *study);

/* A run that shows something. */
typedef struct Witness {
    Data data; /* its arguments, and its value if it has one */
    Choices draws;
    Remark fault; /* the undefined behaviour that it meets, if this has a message */
} Witness;

typedef struct Ruling {
    /* Complete, incomplete, unsound or unknown; unsupported if no run gets to its end. */
    Status status;
    const Predicate *clause; /* that fails; NULL for undefined behaviour */
    Witness witness;         /* incomplete: the missing value. Unknown: one that was not reached. */
    Witness undefined;       /* a run with undefined behaviour, where no `only` forbids that */
    Remark reason;           /* unknown and unsupported; incomplete, if weak bits are to blame */
    bool has_doubt;          /* `reason` says why the program's draws are not ideal ones */

    /* Unknown: the evidence. */
    bool is_tested, is_bounded;
    size_t values, size;

    Subjects assumed; /* the specs that have stood in for calls */
    OwnSources sources;
} Ruling;

/* Decides `covers` and `only` as far as the limits allow. */
Ruling study_decide(Study *study);

/* A brief search for what would refute a `complete`. It gives unknown if it finds nothing. */
Ruling study_spot_check(Study *study);

/* The part of that which runs the generator forward. */
Ruling study_spot_faults(Study *study);

/* The project's own sources that the runs so far have drawn from. */
OwnSources study_sources(const Study *study);

/* Decides the `sometimes` clauses. */
Ruling study_sometimes(Study *study);

/* Fills in the pointers that an example leaves out. False if it lacks another slot. */
bool study_complete_example(Study *study, Data *example);

/* Whether `requires`, or else each `covers`, is plainly false of the data. */
bool study_rules_out(Study *study, Data data);

typedef enum Production { NEVER_PRODUCED, PRODUCED, MAYBE_PRODUCED } Production;

/* Whether some run gives the value in `data`, from the arguments there. */
Production study_can_produce(Study *study, Data data);

/* A named value that no state of a small source gives, though ideal draws do. It has no slots if
 * none is found. */
Data study_find_seedless(Study *study);

/* Arguments that satisfy `requires`: the smallest for a `size` of 0, and otherwise seeded ones of
 * about that size. False if none are found. */
bool study_arguments(Study *study, size_t size, Data *arguments);

/* The arguments of the spec's `given` with that index. Returns why there are none, or NULL. */
const char *study_given(Study *study, size_t index, Data *arguments);

/* One concrete run. The caller sets the first group of members. */
typedef struct Trial {
    Data arguments;
    Chooser chooser;
    Predicates asked;   /* about the value */
    Arena *arena;       /* if it is set, the trial gets `witness` and `written` there */
    int64_t step_limit; /* 0 for the usual one */
    uint64_t unsettles; /* is added to each number that the program may have changed */

    Ending ending;
    Remark stop;    /* what it has met, unless it has returned or discarded */
    bool *holds;    /* for each of `asked`, if it has returned; valid until the next run */
    bool leaks;     /* a block from `malloc` can be reached from neither the value nor a global */
    bool is_unsure; /* it has read what the program may have changed, or has not drawn ideally */
    size_t draws;
    int64_t steps;
    Witness witness;
    Strings written; /* the globals that it has changed, with "stdout" if it has printed */
} Trial;

void study_try(Study *study, Trial *trial);

/* Draws as a test would, and with a liking for the ends of ranges and for small numbers. The run's
 * draws depend only on the number that `seed` points to. */
Chooser chooser_fair(uint64_t *seed);
Chooser chooser_extreme(uint64_t *seed);

/* Gives the values of the choices in order, and then discards. */
Chooser chooser_replaying(Choices *choices);

/* A failure or undefined behaviour at a place; or, with ENDING_RETURNED and no place, a leak. */
typedef struct Mishap {
    Ending ending;
    Place place;
} Mishap;
typedef VECTOR(Mishap) Mishaps;

/* Adds the trial's mishap, if it has one that is not there yet. */
void mishaps_note(Arena *arena, Mishaps *mishaps, const Trial *trial);

/* Adds those that a search over arguments and draws meets, in the study's arena. */
void study_seek_mishaps(Study *study, Mishaps *mishaps);

/* How many of the runs that produce a value satisfy a predicate. */
typedef struct Share {
    bool is_decided, is_enough; /* against the predicate's own share */
    double share;
    uint64_t runs, hits; /* `runs` is 0 if the share was counted exactly */

    /* If it is not enough: the draw that most often spoils a hit. */
    Place costliest;
    const char *costliest_source;
    double costliest_share; /* of the hits that survive when it alone is drawn again */
} Share;

/* A share for each of the spec's `often` clauses. */
Share *study_odds(Study *study, Data arguments);

#endif
