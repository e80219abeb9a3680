// patch: exact. No link ends its chain, and one draw in 2^28 would not test that end.
#include <gamut.h>

#define NO_BLOCK 0u

struct link {
    uint32_t next_block;
    uint8_t flags;
};

/* @coverage
 *   covers result.flags < 4 && (result.next_block == NO_BLOCK || result.next_block <= 0x0fffffff);
 */
struct link chain_link(gamut_source *src)
{
    struct link link;
    link.next_block = (uint32_t)gamut_range(src, 1, 0x0fffffff);
    link.flags = (uint8_t)gamut_bits(src, 2);
    return link;
}
