// expect: complete. Each draw lasts for two passes.
#include <gamut.h>
#include <stdint.h>

/* @coverage requires size <= 4096; yields bytes[size]; covers true; */
void bytes_from_words(gamut_source *src, uint8_t *bytes, size_t size)
{
    unsigned word = 0;
    for (size_t i = 0; i < size; i++) {
        if (i % 2 == 0)
            word = (unsigned)gamut_bits(src, 16);
        bytes[i] = word & 0xff;
        word >>= 8;
    }
}
