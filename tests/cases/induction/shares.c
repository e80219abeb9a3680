// expect: complete. The last share takes what is left.
#include <gamut.h>

static unsigned sum(const unsigned *s, size_t n)
{
    unsigned t = 0;
    for (size_t i = 0; i < n; i++)
        t += s[i];
    return t;
}

/* @coverage
 *   requires n >= 1 && n <= 50;
 *   yields s[n];
 *   covers forall(i, 0, n, s[i] <= 100) && sum(s, n) == 100;
 */
void shares(gamut_source *src, unsigned *s, size_t n)
{
    unsigned left = 100;
    for (size_t i = 0; i + 1 < n; i++) {
        s[i] = (unsigned)gamut_range(src, 0, (int)left);
        left -= s[i];
    }
    s[n - 1] = left;
}
