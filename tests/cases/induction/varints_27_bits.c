// expect: not complete. No varint has the top bit of its fourth group.
#include <gamut.h>

static bool is_varints(const uint8_t *p, size_t n)
{
    size_t at = 0;
    while (at < n) {
        int len = 0;
        while (at < n && (p[at] & 0x80)) {
            at++;
            len++;
        }
        if (at == n || len > 3 || (len > 0 && p[at] == 0))
            return false;
        at++;
    }
    return true;
}

/* @coverage
 *   requires cap >= 4 && cap <= 4096;
 *   yields out[result];
 *   covers result + 4 <= cap && is_varints(out, result);
 */
size_t varints(gamut_source *src, uint8_t *out, size_t cap)
{
    size_t n = 0;
    while (n + 4 <= cap && gamut_bool(src)) {
        uint32_t v = (uint32_t)gamut_bits(src, 27);
        while (v >= 0x80) {
            out[n++] = (uint8_t)(v | 0x80);
            v >>= 7;
        }
        out[n++] = (uint8_t)v;
    }
    return n;
}
