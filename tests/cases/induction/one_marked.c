// expect: complete. The zero can be put where there is one already.
#include <gamut.h>

/* @coverage
 *   requires n >= 1 && n <= 100;
 *   yields a[n];
 *   covers forall(i, 0, n, a[i] >= 0 && a[i] <= 99) && exists(i, 0, n, a[i] == 0);
 */
void one_marked(gamut_source *src, int *a, int n)
{
    for (int i = 0; i < n; i++)
        a[i] = gamut_range(src, 0, 99);
    a[gamut_range(src, 0, n - 1)] = 0;
}
