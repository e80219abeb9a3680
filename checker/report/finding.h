/* What the formats share: a result or a warning as people and review tools read it. */
#ifndef GAMUT_REPORT_FINDING_H
#define GAMUT_REPORT_FINDING_H

#include "report/format.h"

#define WARNING_RULE "warning"
#define SUSPICION_RULE "suspicion"
#define DRAFT_RULE "draft"

typedef enum Level { LEVEL_NOTE, LEVEL_WARNING, LEVEL_ERROR } Level;

typedef struct Finding {
    const char *rule; /* the name of a status, or one of the three above */
    Level level;
    Place place;             /* with a path from the root, and a line and a column of at least 1 */
    const char *excerpt;     /* the line of `place`, or NULL */
    const char *text;        /* the message and its details, as plain lines */
    const char *fingerprint; /* unique in the report, and the same when lines move */

    /* The patch as suggestions: paths from the root, and text without its last line end. There are
     * none if the text is not UTF-8, because a tool that applied them would damage it. Nor are
     * there any for a fallback, which nobody should merge unread. */
    LineEdits suggestions;
} Finding;
typedef VECTOR(Finding) Findings;

/* The warnings, and each result that is not a plain `complete`, or else the suspicions and drafts.
 */
Findings report_findings(Arena *arena, const Report *report, const Style *style);

const char *level_name(Level level);
Level result_level(const Result *result);

/* The labelled lines that stand under a result's message. They may hold any bytes. */
NamedValues result_details(Arena *arena, const Result *result);

/* The message and the details, as plain lines without a last line end. */
const char *result_text(Arena *arena, const Result *result);

/* A message and its details, likewise. */
const char *detailed_text(Arena *arena, const char *message, NamedValues details);

/* "size = 1, result = NULL", with long values shortened. */
const char *values_text(Arena *arena, NamedValues values);

/* How far an `unknown` got, as a phrase, or NULL if it has no evidence. */
const char *evidence_text(Arena *arena, Assurance evidence);

/* "file:line:column", as far as the place has them. */
const char *place_text(Arena *arena, Place place);

/* A report's path as it reads from the root; absolute if the file lies elsewhere. */
const char *path_from_root(Arena *arena, const Style *style, const char *file);

#endif
