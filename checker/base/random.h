/* Seeded pseudo-random numbers, the same on every platform. */
#ifndef GAMUT_BASE_RANDOM_H
#define GAMUT_BASE_RANDOM_H

#include <stdint.h>

/* SplitMix64's finaliser. */
static inline uint64_t random_mix(uint64_t z)
{
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

/* SplitMix64. Any state will do. */
static inline uint64_t random_next(uint64_t *state)
{
    return random_mix(*state += 0x9e3779b97f4a7c15);
}

/* Uniform below `limit`, or over all 64 bits if that is 0. */
static inline uint64_t random_below(uint64_t *state, uint64_t limit)
{
    uint64_t word = random_next(state);
    while (limit && word < -limit % limit)
        word = random_next(state);
    return limit ? word % limit : word;
}

#endif
