/* A baseline: the findings that a project accepts for now, as JSON.
 *
 * A finding is known by its file, generator, status and clause, so it stays accepted when lines
 * move, though not when its gap grows. Paths start at the baseline's own folder. An `invalid`
 * result is never accepted. Members that people add, such as a reason, survive a rewrite.
 */
#ifndef GAMUT_CLI_BASELINE_H
#define GAMUT_CLI_BASELINE_H

#include <jansson.h>

#include "base/text.h"
#include "report/result.h"

/* The size of a finding. With nothing set, as in version 1, it may grow within its clause. */
typedef struct Gap {
    const char *missing; /* describes all the missing values */

    /* If there is no such description. */
    const char *example;
    const char *code; /* a digest of the generator */

    double share; /* rare: the least that falls short */
} Gap;

typedef struct GapJudge {
    Gap (*measure)(void *context, const Result *result);

    /* Why the result may go beyond the known gap, or NULL if it does not. */
    const char *(*growth)(void *context, Gap known, const Result *result);
    void *context;
} GapJudge;

typedef struct KnownFinding {
    const char *file, *name, *status;
    const char *clause; /* empty if the status has none */
    Gap gap;
    json_t *entry; /* as it was read, or NULL */
} KnownFinding;

typedef struct Baseline {
    VECTOR(KnownFinding);
    json_t *document; /* as it was read, or NULL */
} Baseline;

/* Where paths start; both canonical. */
typedef struct BaselineFolders {
    const char *of_baseline, *of_report;
} BaselineFolders;

/* False with `*fault` set if the bytes, which may be anything, are no baseline. */
bool baseline_parse(Arena *arena, SourceFile file, Baseline *baseline, Remark *fault);
bool baseline_write(Text *out, Baseline baseline);

/* Marks the listed results as accepted, and warns of entries that are fixed. */
void baseline_accept(Arena *arena, Baseline baseline, BaselineFolders folders, GapJudge judge,
                     Report *report);

/* The report's findings, and those of `old` that it says nothing about and whose files exist. */
Baseline baseline_update(Arena *arena, Baseline old, BaselineFolders folders, GapJudge judge,
                         const Report *report);

#endif
