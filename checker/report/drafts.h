/* A report of `gamut suggest`, in which each result is a generator that had no spec. */
#ifndef GAMUT_REPORT_DRAFTS_H
#define GAMUT_REPORT_DRAFTS_H

#include "report/finding.h"

typedef VECTOR(const Suspicion *) RankedSuspicions;

/* Those of all the results, the likeliest slips first. */
RankedSuspicions report_suspicions(Arena *arena, const Report *report);

/* The labelled lines that stand under a suspicion's message. */
NamedValues suspicion_details(Arena *arena, const Suspicion *suspicion);

/* One line on the result's draft, or on why it has none. */
const char *draft_message(Arena *arena, const Result *result);

/* "12 generators, 11 drafts, 1 suspicion" */
const char *drafts_summary(Arena *arena, const Report *report);

#endif
