#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* @coverage exactly result < 86400; */
uint32_t by_multiplying(void)
{
    return (uint32_t)(((uint64_t)arc4random() * 86400) >> 32);
}

/* @coverage covers result < 5000000000; */
uint64_t factor_too_large_gap(void)
{
    return (uint64_t)(((unsigned __int128)arc4random() * 5000000000) >> 32);
}

/* @coverage requires bound >= 1; exactly result < bound; */
uint32_t by_rejecting(uint32_t bound)
{
    for (uint32_t least = -bound % bound;;) {
        uint32_t word = arc4random();
        if (word >= least)
            return word % bound;
    }
}

/* @coverage covers true; */
uint32_t of_a_random_length(void)
{
    return arc4random() >> arc4random_uniform(32);
}

/* @coverage yields key[16]; exactly key[15] == 1; */
void from_the_device(uint8_t *key)
{
    FILE *device = fopen("/dev/urandom", "rb");
    if (!device || fread(key, 2, 7, device) != 7)
        abort();
    key[14] = (uint8_t)fgetc(device);
    key[15] = fclose(device) == 0;
}

/* @coverage covers result == 1; */
int from_another_file_refused(void)
{
    return fgetc(fopen("/dev/zero", "rb"));
}

/* @coverage covers result == 1; */
int seeded_by_the_clock_refused(void)
{
    srand((unsigned)time(NULL));
    return rand() % 2;
}

/* @coverage requires bound >= 1; exactly result < bound; */
uint32_t mask_from_a_loop(uint32_t bound)
{
    uint32_t mask = 0, drawn;
    for (uint32_t rest = bound - 1; rest; rest >>= 1)
        mask = mask << 1 | 1;
    do
        drawn = arc4random() & mask;
    while (drawn >= bound);
    return drawn;
}
