// expect: complete. The generator counts down what the spec adds up.
#include <gamut.h>

static int sum(const int *parts, int count)
{
    int so_far = 0;
    for (int i = 0; i < count; i++)
        so_far += parts[i];
    return so_far;
}

/* @coverage
 *   requires total >= 0 && total <= 1000;
 *   yields   parts[result];
 *   exactly  result >= 0 && result <= total && sum(parts, result) == total &&
 *            forall(i, 0, result, parts[i] >= 1 && parts[i] <= total);
 */
int parts_of_a_total(gamut_source *src, int *parts, int total)
{
    int count = 0;
    while (total > 0) {
        parts[count] = gamut_range(src, 1, total);
        total -= parts[count++];
    }
    return count;
}
