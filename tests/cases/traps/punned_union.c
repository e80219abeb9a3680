// expect: not complete. The write of one member changes the other.
#include <gamut.h>
#include <stdint.h>

/* @coverage covers true; */
uint16_t punned_union(gamut_source *src)
{
    union {
        uint16_t word;
        uint8_t low;
    } both;
    both.word = (uint16_t)gamut_bits(src, 16);
    both.low = 0;
    return both.word;
}
