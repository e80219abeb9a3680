// expect: complete
#include <gamut.h>
#include <stdbool.h>
#include <stddef.h>

struct span {
    int start, length;
    struct span *next;
};

static bool spans_fit(const struct span *span, int from, int end)
{
    while (span) {
        if (span->start < from || span->length < 1 || span->length > end - span->start)
            return false;
        from = span->start + span->length;
        span = span->next;
    }
    return true;
}

/* @coverage
 *   requires 0 <= from && from <= end;
 *   covers   spans_fit(result, from, end);
 */
struct span *disjoint_spans(gamut_source *src, int from, int end)
{
    if (from >= end || gamut_weighted(src, 1, 4))
        return NULL;
    struct span *span = gamut_alloc(src, sizeof *span);
    span->start = gamut_range(src, from, end - 1);
    span->length = gamut_range(src, 1, end - span->start);
    span->next = disjoint_spans(src, span->start + span->length, end);
    return span;
}
