// expect: not sound. The count can pass 2^32.
#include <gamut.h>
#include <stdint.h>

/* @coverage only result < 1ull << 32; */
uint64_t very_large_count(gamut_source *src)
{
    uint64_t count = 0;
    while (gamut_bool(src))
        count++;
    return count;
}
