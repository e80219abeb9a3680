// expect: complete. Each draw of the first loop is copied into four bytes.
#include <gamut.h>
#include <stdint.h>
#include <string.h>

/* @coverage requires size <= 4096; yields bytes[size]; covers true; */
void words_then_bytes(gamut_source *src, uint8_t *bytes, size_t size)
{
    size_t i = 0;
    for (; i + 4 <= size; i += 4) {
        uint32_t word = (uint32_t)gamut_bits(src, 32);
        memcpy(bytes + i, &word, 4);
    }
    for (; i < size; i++)
        bytes[i] = (uint8_t)gamut_bits(src, 8);
}
