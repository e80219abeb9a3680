// expect: incomplete. Every heap is a sorted array.
#include <gamut.h>
#include <stdbool.h>

static bool is_min_heap(const int *a, int n)
{
    for (int child = 1; child < n; child++)
        if (a[(child - 1) / 2] > a[child])
            return false;
    return true;
}

/* @coverage
 *   requires n >= 0;
 *   yields   a[n];
 *   covers   is_min_heap(a, n) && forall(i, 0, n, a[i] >= 0 && a[i] < 100);
 */
void array_heap(gamut_source *src, int *a, int n)
{
    for (int i = 0; i < n; i++) {
        int least = i == 0 ? 0 : a[i - 1];
        a[i] = gamut_range(src, least, 99);
    }
}
