// expect: incomplete. `rand` has 31 bits, so each fourth byte lacks its top bit.
#include <stdint.h>
#include <stdlib.h>

/* @coverage requires size >= 100 && size <= 4096; yields bytes[size]; covers true; */
void word_runs_out(uint8_t *bytes, size_t size)
{
    unsigned word = 0;
    for (size_t i = 0; i < size; i++) {
        if (i % 4 == 0)
            word = (unsigned)rand();
        bytes[i] = word & 0xff;
        word >>= 8;
    }
}
