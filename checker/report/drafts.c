#include "report/drafts.h"

RankedSuspicions report_suspicions(Arena *arena, const Report *report)
{
    RankedSuspicions all = {0};
    for (Confidence confidence = 0; confidence < CONFIDENCE_COUNT; confidence++)
        EACH(result, report->results)
            EACH(suspicion, result->suspicions)
                if (suspicion->confidence == confidence)
                    PUSH(arena, all, suspicion);
    return all;
}

NamedValues suspicion_details(Arena *arena, const Suspicion *suspicion)
{
    NamedValues details = {0};
    PUSH(arena, details, (NamedValue){"why", suspicion->reason});
    if (suspicion->example.count)
        PUSH(arena, details, (NamedValue){"example", values_text(arena, suspicion->example)});
    return details;
}

const char *draft_message(Arena *arena, const Result *result)
{
    if (!result->draft)
        return string_format(arena, "%s has no spec, and none could be drafted", result->name);
    return string_format(arena, "%s has no spec; with this draft it is %s: %s", result->name,
                         status_name(result->status), result->draft);
}

static const char *counted(Arena *arena, size_t count, const char *noun)
{
    return string_format(arena, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

const char *drafts_summary(Arena *arena, const Report *report)
{
    size_t drafts = 0;
    EACH(result, report->results)
        drafts += result->draft != NULL;
    if (!report->results.count)
        return "found no generator that lacks a spec";
    return string_format(arena, "%s, %s, %s", counted(arena, report->results.count, "generator"),
                         counted(arena, drafts, "draft"),
                         counted(arena, report_suspicions(arena, report).count, "suspicion"));
}
