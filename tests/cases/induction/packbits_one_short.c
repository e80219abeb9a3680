// expect: not complete. 200 packets of two bytes never come.
#include <gamut.h>

static bool ok(const uint8_t *p, size_t n)
{
    size_t i = 0;
    while (i < n) {
        unsigned h = p[i++];
        size_t need = h < 128 ? h + 1 : 1;
        if (h == 128 || need > n - i)
            return false;
        i += need;
    }
    return true;
}

/* @coverage
 *   yields p[result];
 *   covers result <= 400 && ok(p, result);
 */
size_t packbits(gamut_source *src, uint8_t *p)
{
    size_t n = 0;
    for (int packets = gamut_range(src, 0, 199); packets > 0; packets--) {
        if (gamut_bool(src)) {
            p[n++] = (uint8_t)(257 - gamut_range(src, 2, 128));
            p[n++] = (uint8_t)gamut_bits(src, 8);
        } else {
            int len = gamut_range(src, 1, 128);
            p[n++] = (uint8_t)(len - 1);
            for (int i = 0; i < len; i++)
                p[n++] = (uint8_t)gamut_bits(src, 8);
        }
    }
    return n;
}
