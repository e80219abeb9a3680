/* The result model: all that a run has to say, as strings and places.
 *
 * Every report format, the cache and the baseline read this and nothing else. A string may hold any
 * bytes but NUL, and each format escapes it. A string that does not apply is NULL.
 */
#ifndef GAMUT_REPORT_RESULT_H
#define GAMUT_REPORT_RESULT_H

#include <stdbool.h>
#include <stdint.h>

#include "base/place.h"
#include "base/status.h"

/* How close a patch comes to the spec, best first: constant and public name. A tested patch closes
 * every gap that was found, on evidence instead of a proof. A safe patch adds only values that the
 * spec names, though not all of them. The others are proved complete. */
#define QUALITIES(X)                                                                               \
    X(QUALITY_EXACT, "exact")                                                                      \
    X(QUALITY_APPROXIMATE, "approximate")                                                          \
    X(QUALITY_TESTED, "tested")                                                                    \
    X(QUALITY_FALLBACK, "fallback")                                                                \
    X(QUALITY_SAFE, "safe")

#define X(constant, name) constant,
typedef enum Quality { QUALITIES(X) } Quality;
#undef X

/* What `--strategy` asks of a repair: constant and public name. */
#define STRATEGIES(X)                                                                              \
    X(STRATEGY_EXACT, "exact")                                                                     \
    X(STRATEGY_COMPLETE, "complete")                                                               \
    X(STRATEGY_SAFE, "safe")

#define X(constant, name) constant,
typedef enum Strategy { STRATEGIES(X) } Strategy;
#undef X

/* How far a check got that ended without a proof, weakest first: constant and public name. Each
 * level includes those before it. */
#define EVIDENCE_LEVELS(X)                                                                         \
    X(EVIDENCE_NONE, "none")                                                                       \
    X(EVIDENCE_TESTED, "tested")                                                                   \
    X(EVIDENCE_BOUNDED, "bounded")

#define X(constant, name) constant,
typedef enum EvidenceLevel { EVIDENCE_LEVELS(X) } EvidenceLevel;
#undef X

typedef struct Assurance {
    EvidenceLevel level;
    size_t size;   /* bounded: every named value of up to this size is proved to be produced */
    size_t values; /* the named values for which draws were found and replayed */
} Assurance;

/* A name and an expression in the user's language. */
typedef struct NamedValue {
    const char *name;
    const char *value;
} NamedValue;
typedef VECTOR(NamedValue) NamedValues;

/* How often one `often` clause holds, at the arguments of one `given`. */
typedef struct Odds {
    const char *clause; /* as written */
    NamedValues arguments;
    double share;  /* of the runs that produce a value, from 0 to 1 */
    double needed; /* the share that the clause asks for */
    uint64_t runs; /* that the share was estimated from; 0 if it was counted exactly */
} Odds;
typedef VECTOR(Odds) OddsList;

/* What the runs of a patched generator give, each as a share from 0 to 1. */
typedef struct Shares {
    uint64_t runs;         /* 0 if the shares were not taken */
    double new_values;     /* those that were missing */
    double old_values;     /* those that it produced before */
    double unnamed_values; /* those that the spec does not name */
    NamedValues arguments;
} Shares;

/* Replaces the lines [first_line, last_line] of the unmodified file, counted from 1, with `text`:
 * whole lines with their line ends. An insertion takes in a neighbouring line, because a review
 * tool can only suggest a replacement. */
typedef struct LineEdit {
    const char *file;
    unsigned first_line, last_line;
    const char *text;
} LineEdit;
typedef VECTOR(LineEdit) LineEdits;

/* A spec is known across files by its generator's name and the place of its comment. */
typedef struct SpecName {
    const char *name;
    Place comment;       /* with a canonical path */
    const char *meaning; /* words for what the spec says in one file, given its macros and types */
    bool is_trusted;
} SpecName;
typedef VECTOR(SpecName) SpecNames;

/* One generator's patch. `diff` is NULL if there is none. */
typedef struct Repair {
    Quality quality;
    const char *diff;
    LineEdits edits; /* in order, and without overlap */
    size_t holes;    /* the places at which it puts new code */
    size_t terms;    /* the candidates that the search looked at */
    Shares shares;
    OddsList odds; /* of each `often` clause, with the patch */
    Place suspect; /* the line at fault, if known; a review points there instead of at a fallback */
} Repair;

/* The change to one file by all the repairs in it. */
typedef struct Patch {
    SourceFile before, after;
    const char *diff; /* from `before` to `after` */
} Patch;
typedef VECTOR(Patch) Patches;

/* How likely a missing value is to be a slip, most likely first: constant and public name. */
#define CONFIDENCES(X)                                                                             \
    X(CONFIDENCE_HIGH, "high") X(CONFIDENCE_MEDIUM, "medium") X(CONFIDENCE_LOW, "low")

#define X(constant, name) constant,
typedef enum Confidence { CONFIDENCES(X) CONFIDENCE_COUNT } Confidence;
#undef X

/* A value that a generator with no spec is confirmed to miss, and looks meant to have. */
typedef struct Suspicion {
    Place place;
    const char *excerpt;
    const char *message, *reason;
    NamedValues example;
    Confidence confidence;
} Suspicion;
typedef VECTOR(Suspicion) Suspicions;

typedef struct Stats {
    size_t solver_queries;
    size_t terms;
    double seconds;
} Stats;

/* The verdict on one generator, or on a file that could not be checked; then `name` is empty. */
typedef struct Result {
    const char *name;
    Place place;         /* the generator's name, or the fault of an invalid spec */
    const char *excerpt; /* the line that `place` starts on, without its line end */
    Status status;
    const char *message; /* one line that stands alone */
    Place cause;         /* unknown and unsupported: what stands in the way, if it has a place */
    Remarks notes;

    const char *clause;  /* the clause that fails, as written; NULL for undefined behaviour */
    Place clause_place;  /* incomplete: where that stands, if it is a `covers` clause */
    const char *missing; /* incomplete: the abduced description */
    bool misses_more;    /* that describes only some of the missing values */
    NamedValues example; /* the arguments, and the parts of the value if the run has one */
    NamedValues draws;   /* unsound: each draw's source and value, in order */
    OddsList odds;       /* of each `often` clause, whatever the status */
    Assurance evidence;  /* reported only for unknown */
    bool is_abandoned;   /* a crash or the timeout ended its check */
    bool is_disputed;    /* the prover and the executor disagree, which is a fault of Gamut's */

    SpecName spec;
    const char *identity; /* of a header's generator, if other includers may take this result */
    SpecNames assumed;    /* the specs without a body here that the verdict rests on */

    const char *coverage; /* under --explain: the inferred coverage type */
    Strings lemmas;       /* likewise */

    /* For `gamut suggest`. The status is then the draft's, and the repair adds the draft. */
    const char *draft; /* its clauses, on one line */
    Suspicions suspicions;

    Repair repair;
    SpecNames repair_assumed; /* like `assumed`, for the proof of the patch */
    const char *advice;       /* what to do next, or why the result is accepted */
    Stats stats;
    bool is_accepted; /* it is not complete, but an option or a patch lets it pass */
} Result;
typedef VECTOR(Result) Results;

/* The results of one file, or of a whole run. */
typedef struct Report {
    Results results; /* in the order of the files, and then in source order */
    Remarks warnings;
    SpecNames declared; /* specs of functions that are defined in some other file */
    Patches patches;
    bool has_drafts; /* instead of verdicts; see drafts.h */
} Report;

const char *quality_name(Quality quality);
const char *confidence_name(Confidence confidence);
const char *evidence_name(EvidenceLevel level);

/* Whether the result has a patch that is proved to make its generator complete. */
bool result_is_repaired(const Result *result);

/* The status and the evidence that a check will give once the result's patch, if any, is applied.
 */
Status result_patched_status(const Result *result);
EvidenceLevel result_patched_evidence(const Result *result);

/* The first that applies of 2, 1, 3 and 0, over the results that are not accepted, as they will be
 * once they are patched. */
int report_exit_code(const Report *report);

/* The draws as gamut_from_recording takes them, or NULL unless each is a draw of gamut.h. */
const char *result_recording(Arena *arena, const Result *result);

/* The names of the trusted specs that the verdict rests on. */
Strings result_trusted(Arena *arena, const Result *result);

#endif
