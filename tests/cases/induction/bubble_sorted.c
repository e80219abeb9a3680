// expect: complete. The sort leaves a sorted array as it is.
#include <gamut.h>

/* @coverage
 *   requires n >= 0 && n <= 64;
 *   yields a[n];
 *   covers forall(i, 0, n, a[i] >= 0 && a[i] < 1000) && forall(i, 1, n, a[i - 1] <= a[i]);
 */
void bubble_sorted(int *a, int n)
{
    for (int i = 0; i < n; i++)
        a[i] = rand() % 1000;
    for (int pass = 0; pass < n; pass++)
        for (int j = 0; j + 1 < n - pass; j++)
            if (a[j] > a[j + 1]) {
                int t = a[j];
                a[j] = a[j + 1];
                a[j + 1] = t;
            }
}
