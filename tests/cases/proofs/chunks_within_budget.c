// expect: complete. What is left of the budget is the sum of the elements so far.
#include <gamut.h>

/* @coverage
 *   requires budget >= 0;
 *   yields   sizes[result];
 *   covers   result >= 0 && result <= budget / 4 && forall(i, 0, result, sizes[i] >= 1 && sizes[i] <= 4);
 */
int chunks_within_budget(gamut_source *src, int *sizes, int budget)
{
    int count = 0;
    while (budget >= 4 && gamut_bool(src)) {
        sizes[count] = gamut_range(src, 1, 4);
        budget -= sizes[count++];
    }
    return count;
}
