#include "report/result.h"

#include "base/text.h"

const char *quality_name(Quality quality)
{
#define X(constant, name) [constant] = (name),
    static const char *const names[] = {QUALITIES(X)};
#undef X
    return names[quality];
}

const char *confidence_name(Confidence confidence)
{
#define X(constant, name) [constant] = (name),
    static const char *const names[] = {CONFIDENCES(X)};
#undef X
    return names[confidence];
}

const char *evidence_name(EvidenceLevel level)
{
#define X(constant, name) [constant] = (name),
    static const char *const names[] = {EVIDENCE_LEVELS(X)};
#undef X
    return names[level];
}

static bool has_patch_of(const Result *result, Quality quality)
{
    return result->repair.diff && result->repair.quality == quality;
}

bool result_is_repaired(const Result *result)
{
    return result->repair.diff && !has_patch_of(result, QUALITY_SAFE) &&
           !has_patch_of(result, QUALITY_TESTED);
}

Status result_patched_status(const Result *result)
{
    if (result_is_repaired(result))
        return STATUS_COMPLETE;
    return has_patch_of(result, QUALITY_TESTED) ? STATUS_UNKNOWN : result->status;
}

EvidenceLevel result_patched_evidence(const Result *result)
{
    return has_patch_of(result, QUALITY_TESTED) ? EVIDENCE_TESTED : result->evidence.level;
}

int report_exit_code(const Report *report)
{
    static const int precedence[] = {2, 1, 3};
    for (size_t i = 0; i < COUNT_OF(precedence); i++)
        EACH(result, report->results)
            if (!result->is_accepted &&
                status_exit_code(result_patched_status(result)) == precedence[i])
                return precedence[i];
    return 0;
}

const char *result_recording(Arena *arena, const Result *result)
{
    Strings values = {0};
    EACH(draw, result->draws) {
        if (!string_starts_with(draw->name, "gamut_"))
            return NULL;
        PUSH(arena, values, draw->value);
    }
    return values.count ? string_join(arena, values, ", ") : NULL;
}

Strings result_trusted(Arena *arena, const Result *result)
{
    Strings names = {0};
    EACH(spec, result->assumed)
        if (spec->is_trusted && !strings_contain(names, spec->name))
            PUSH(arena, names, spec->name);
    return names;
}
