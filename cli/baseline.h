/* A baseline: the findings that a project accepts for now, as JSON.
 *
 * A finding is known by its file, generator, status and clause, so it stays accepted when lines
 * move. Paths start at the baseline's own folder. An `invalid` result is never accepted.
 * Members that people add, such as a reason, survive a rewrite.
 */
#ifndef GAMUT_CLI_BASELINE_H
#define GAMUT_CLI_BASELINE_H

#include <jansson.h>

#include "base/text.h"
#include "report/result.h"

typedef struct KnownFinding {
    const char *file, *name, *status;
    const char *clause; /* empty if the status has none */
    json_t *entry;      /* as it was read, or NULL */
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
void baseline_accept(Arena *arena, Baseline baseline, BaselineFolders folders, Report *report);

/* The report's findings, and those of `old` that it says nothing about and whose files exist. */
Baseline baseline_update(Arena *arena, Baseline old, BaselineFolders folders, const Report *report);

#endif
