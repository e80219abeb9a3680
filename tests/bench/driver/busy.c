/* Work for an interpreter: calls, loads, stores and arithmetic, and no library. */
#include <stdint.h>

enum { COUNT = 200 };

static uint32_t mixed(uint32_t word)
{
    for (int bit = 0; bit < 8; bit++)
        word = word & 1 ? word >> 1 ^ 0xedb88320 : word >> 1;
    return word;
}

static void insert(uint32_t *sorted, int count, uint32_t key)
{
    for (; count > 0 && sorted[count - 1] > key; count--)
        sorted[count] = sorted[count - 1];
    sorted[count] = key;
}

static uint32_t median(uint32_t word)
{
    uint32_t sorted[COUNT];
    for (int i = 0; i < COUNT; i++)
        insert(sorted, i, word = mixed(word + (uint32_t)i));
    return sorted[COUNT / 2];
}

#ifdef __GAMUT__
#include <stdlib.h>

/* @coverage covers true; */
uint32_t busy(void)
{
    return median((uint32_t)rand());
}
#else
int main(void)
{
    for (uint32_t run = 0; run < RUNS; run++)
        median(run * 0x9e3779b9);
    return 0;
}
#endif
