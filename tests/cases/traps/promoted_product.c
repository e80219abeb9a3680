// expect: incomplete. Two unsigned shorts multiply as ints, and overflow.
#include <gamut.h>
#include <stdint.h>

/* @coverage covers true; */
uint16_t promoted_product(gamut_source *src)
{
    uint16_t value = (uint16_t)gamut_bits(src, 16);
    uint16_t square = (uint16_t)(value * value);
    (void)square;
    return value;
}
