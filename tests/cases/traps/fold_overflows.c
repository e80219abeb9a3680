// expect: not complete. Both loops carry the same total, but the predicate's overflows.
#include <gamut.h>

static bool has_total(const int *items, int count)
{
    int total = 0;
    for (int i = 0; i < count; i++)
        total += items[i];
    return total >= 0;
}

/* @coverage requires count >= 0; yields items[count]; only has_total(items, count); */
void fold_overflows(gamut_source *src, int *items, int count)
{
    long long total = 0;
    for (int i = 0; i < count; i++)
        total += items[i] = gamut_range(src, 0, 1000);
    if (total < 0)
        gamut_discard(src);
}
