// expect: complete
#include <gamut.h>
#include <stddef.h>
#include <stdint.h>

/* @coverage
 *   yields frame[result];
 *   covers result >= 2 && frame[0] >= 1 && frame[0] <= 5 && frame[1] == result - 2;
 */
size_t tlv_frame(gamut_source *src, uint8_t *frame)
{
    uint8_t *p = frame;
    uint8_t length = (uint8_t)gamut_bits(src, 8);
    *p++ = (uint8_t)gamut_range(src, 1, 5);
    *p++ = length;
    for (unsigned i = 0; i < length; i++)
        *p++ = (uint8_t)gamut_bits(src, 8);
    return (size_t)(p - frame);
}
