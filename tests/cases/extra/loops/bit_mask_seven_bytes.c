// expect: incomplete. The top byte stays zero.
#include <stdint.h>
#include <stdlib.h>

/* @coverage covers true; */
uint64_t bit_mask(void)
{
    uint64_t mask = 0;
    for (int byte = 0; byte < 7; byte++)
        mask = mask << 8 | (uint64_t)(rand() & 0xFF);
    return mask;
}
