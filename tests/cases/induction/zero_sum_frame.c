// expect: complete. The last byte makes up the sum.
#include <gamut.h>

static unsigned total(const uint8_t *p, size_t n)
{
    unsigned t = 0;
    for (size_t i = 0; i < n; i++)
        t += p[i];
    return t;
}

/* @coverage
 *   yields f[result];
 *   covers result >= 1 && result <= 100 && total(f, result) % 256 == 0;
 */
size_t zero_sum_frame(gamut_source *src, uint8_t *f)
{
    size_t len = (size_t)gamut_range(src, 0, 99);
    uint8_t sum = 0;
    for (size_t i = 0; i < len; i++) {
        f[i] = (uint8_t)gamut_bits(src, 8);
        sum += f[i];
    }
    f[len] = (uint8_t)-sum;
    return len + 1;
}
