// budget: full
#include <gamut.h>
#include <stdlib.h>
#include <string.h>

/* @coverage requires width >= 1 && width <= 20; covers result >> width == 0; */
uint32_t bit_by_bit(unsigned width)
{
    uint32_t code = 0;
    while (width--)
        code = code << 1 | (rand() & 1);
    return code;
}

/* @coverage requires range >= 1; exactly result < range; */
uint32_t masked_retry(gamut_source *src, uint32_t range)
{
    uint32_t mask = 0, value;
    for (uint32_t rest = range - 1; rest; rest >>= 1)
        mask = mask << 1 | 1;
    do
        value = (uint32_t)gamut_bits(src, 32) & mask;
    while (value > range - 1);
    return value;
}

/* @coverage
 *   yields  id[24];
 *   covers  forall(i, 0, 24, (id[i] >= '0' && id[i] <= '9') || (id[i] >= 'a' && id[i] <= 'f'));
 */
void merged_branches(char *id)
{
    for (int i = 0; i < 24; i++) {
        int digit = rand() % 16;
        id[i] = (char)(digit < 10 ? '0' + digit : 'a' + digit - 10);
    }
}

/* @coverage yields bytes[size]; covers true; */
void any_length_bounded(uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)rand();
}

/* @coverage
 *   requires count <= 1000;
 *   yields   stamps[count];
 *   covers   forall(i, 0, count, stamps[i] == 0);
 */
void only_long_values_gap(gamut_source *src, uint32_t *stamps, size_t count)
{
    uint32_t now = 0;
    int burst = gamut_range(src, 1, 8);
    for (size_t i = 0; i < count; i++) {
        stamps[i] = now;
        if (--burst == 0) {
            now += (uint32_t)gamut_range(src, 1, 100);
            burst = gamut_range(src, 1, 8);
        }
    }
}

/* No search ends without a forecast, since the loop may go on for ever.
 *
 * @coverage
 *   yields out[result];
 *   covers result <= 100 && forall(i, 0, result, out[i] >= 'a' && out[i] <= 'z');
 */
size_t open_ended_loop_gap(char *out)
{
    size_t size = 0;
    while (rand() % 4)
        out[size++] = (char)('a' + rand() % 25);
    return size;
}
