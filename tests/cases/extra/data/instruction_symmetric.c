// expect: incomplete. The most negative constant is missing.
#include <gamut.h>
#include <stdint.h>

#define FIELD(word, at, width) (((word) >> (at)) & ((1u << (width)) - 1))

/* An immediate instruction: opcode, two registers and a signed 12-bit constant.
 * @coverage
 *   covers FIELD(result, 0, 7) == 0x13 && FIELD(result, 12, 3) == 0;
 */
uint32_t instruction(gamut_source *src)
{
    uint32_t rd = (uint32_t)gamut_range(src, 0, 31);
    uint32_t rs = (uint32_t)gamut_range(src, 0, 31);
    int32_t immediate = gamut_range(src, -2047, 2047);
    return 0x13 | rd << 7 | rs << 15 | (uint32_t)immediate << 20;
}
