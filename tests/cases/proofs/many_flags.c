// expect: complete. Branches in sequence are not listed path by path.
#include <gamut.h>

#define FLAG(bit) flags |= gamut_bool(src) ? 1ULL << (bit) : 0
#define FOUR(bit) FLAG(bit), FLAG((bit) + 1), FLAG((bit) + 2), FLAG((bit) + 3)
#define TWENTY(bit) FOUR(bit), FOUR((bit) + 4), FOUR((bit) + 8), FOUR((bit) + 12), FOUR((bit) + 16)

/* @coverage covers result < 1ULL << 60; */
uint64_t many_flags(gamut_source *src)
{
    uint64_t flags = 0;
    TWENTY(0), TWENTY(20), TWENTY(40);
    return flags;
}
