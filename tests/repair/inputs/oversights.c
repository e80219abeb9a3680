// patch: exact. A designator is repeated, and a test for NULL has lost its `!`.
#include <gamut.h>
#include <stdlib.h>

struct interval {
    int low, high;
};

/* @coverage covers 0 <= result.low && result.low <= result.high && result.high <= 99; */
struct interval any_interval(gamut_source *src)
{
    int first = gamut_range(src, 0, 99);
    int last = gamut_range(src, first, 99);
    return (struct interval){.high = first, .high = last};
}

/* @coverage covers result != NULL && result->low == 0 && result->high >= 0; */
struct interval *any_prefix(gamut_source *src)
{
    struct interval *prefix = calloc(1, sizeof *prefix);
    if (prefix)
        abort();
    prefix->high = gamut_int(src) & 0x7fffffff;
    return prefix;
}
