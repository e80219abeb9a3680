// expect: complete. Each flag can go either way while both kinds are left.
#include <gamut.h>

static int count_true(const bool *f, int n)
{
    int c = 0;
    for (int i = 0; i < n; i++)
        c += f[i];
    return c;
}

/* @coverage
 *   requires k >= 0 && k <= n && n <= 200;
 *   yields f[n];
 *   covers count_true(f, n) == k;
 */
void k_flags(gamut_source *src, bool *f, int n, int k)
{
    for (int i = 0; i < n; i++) {
        f[i] = gamut_range(src, 0, n - i - 1) < k;
        if (f[i])
            k--;
    }
}
