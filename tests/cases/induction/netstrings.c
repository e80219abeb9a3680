// expect: complete. Each chunk can have any length up to 300.
#include <gamut.h>

static bool ok(const uint8_t *p, size_t n)
{
    size_t at = 0;
    while (at < n) {
        if (n - at < 2)
            return false;
        size_t len = (size_t)p[at] << 8 | p[at + 1];
        if (len > 300 || len > n - at - 2)
            return false;
        at += 2 + len;
    }
    return true;
}

/* @coverage
 *   requires cap <= 2048;
 *   yields buf[result];
 *   covers result <= cap && ok(buf, result);
 */
size_t be16_chunks(gamut_source *src, uint8_t *buf, size_t cap)
{
    uint8_t *p = buf, *end = buf + cap;
    while (end - p >= 2 && gamut_weighted(src, 5, 1)) {
        size_t len = (size_t)gamut_range(src, 0, 300);
        if (len > (size_t)(end - p) - 2)
            break;
        *p++ = (uint8_t)(len >> 8);
        *p++ = (uint8_t)len;
        while (len--)
            *p++ = (uint8_t)gamut_bits(src, 8);
    }
    return (size_t)(p - buf);
}
