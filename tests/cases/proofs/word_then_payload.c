// expect: complete. One draw is spread over two elements, in front of a loop.
#include <gamut.h>
#include <stdint.h>

/* @coverage requires size >= 2; yields message[size]; covers true; */
void word_then_payload(gamut_source *src, uint8_t *message, int size)
{
    unsigned word = (unsigned)gamut_bits(src, 16);
    message[0] = (uint8_t)(word >> 8);
    message[1] = (uint8_t)word;
    for (int i = 2; i < size; i++)
        message[i] = (uint8_t)gamut_bits(src, 8);
}
