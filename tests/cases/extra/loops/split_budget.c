// expect: complete
#include <gamut.h>
#include <stdbool.h>

static bool within(const int *sizes, int count, int budget)
{
    for (int i = 0; i < count; i++) {
        if (sizes[i] < 1 || sizes[i] > budget)
            return false;
        budget -= sizes[i];
    }
    return true;
}

/* @coverage
 *   requires budget >= 0;
 *   yields   sizes[result];
 *   exactly  result >= 0 && within(sizes, result, budget);
 */
int split_budget(gamut_source *src, int *sizes, int budget)
{
    int count = 0;
    while (budget > 0) {
        if (gamut_weighted(src, 1, 8))
            break;
        int size = gamut_range(src, 1, budget);
        sizes[count++] = size;
        budget -= size;
    }
    return count;
}
