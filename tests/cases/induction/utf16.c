// expect: complete. Each scalar value has its units.
#include <gamut.h>

static bool is_utf16(const uint16_t *u, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        if (u[i] >= 0xDC00 && u[i] <= 0xDFFF)
            return false;
        if (u[i] >= 0xD800 && u[i] <= 0xDBFF && (++i == n || u[i] < 0xDC00 || u[i] > 0xDFFF))
            return false;
    }
    return true;
}

/* @coverage
 *   yields u[result];
 *   covers result <= 64 && is_utf16(u, result);
 */
size_t utf16(gamut_source *src, uint16_t *u)
{
    size_t n = 0;
    for (int left = gamut_range(src, 0, 64); left; left--) {
        uint32_t c;
        do
            c = (uint32_t)gamut_range(src, 0, 0x10FFFF);
        while (c >= 0xD800 && c <= 0xDFFF);
        if (c < 0x10000) {
            u[n++] = (uint16_t)c;
            continue;
        }
        c -= 0x10000;
        u[n++] = (uint16_t)(0xD800 | c >> 10);
        u[n++] = (uint16_t)(0xDC00 | (c & 0x3FF));
    }
    return n;
}
