// expect: complete. Two passes share a byte.
#include <gamut.h>

/* @coverage
 *   requires digits >= 1 && digits <= 40;
 *   yields b[(digits + 1) / 2];
 *   covers forall(i, 0, (digits + 1) / 2, b[i] >> 4 <= 9 && (2 * i + 1 < digits ? (b[i] & 15) <= 9
 * : (b[i] & 15) == 15));
 */
void bcd(gamut_source *src, uint8_t *b, int digits)
{
    for (int i = 0; i < digits; i++) {
        int d = gamut_range(src, 0, 9);
        if (i % 2 == 0)
            b[i / 2] = (uint8_t)(d << 4 | 15);
        else
            b[i / 2] = (uint8_t)((b[i / 2] & 0xF0) | d);
    }
}
