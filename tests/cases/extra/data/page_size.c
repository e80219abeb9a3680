// expect: complete
#include <gamut.h>
#include <stddef.h>

struct mapping {
    size_t alignment, offset;
};

/* @coverage
 *   exactly result.alignment >= 1 && result.alignment <= 4096 &&
 *           (result.alignment & (result.alignment - 1)) == 0 && result.offset < result.alignment;
 */
struct mapping page_size(gamut_source *src)
{
    size_t alignment = (size_t)1 << gamut_range(src, 0, 12);
    return (struct mapping){alignment, gamut_bits(src, 12) & (alignment - 1)};
}
