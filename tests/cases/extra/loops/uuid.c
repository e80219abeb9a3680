// expect: complete
#include <gamut.h>
#include <stdint.h>

/* @coverage
 *   yields  id[16];
 *   exactly id[6] >> 4 == 4 && id[8] >> 6 == 2;
 */
void uuid(gamut_source *src, uint8_t id[16])
{
    for (int i = 15; i >= 0; i--)
        id[i] = (uint8_t)gamut_bits(src, 8);
    id[6] = (id[6] & 0x0F) | 0x40;
    id[8] = (id[8] & 0x3F) | 0x80;
}
