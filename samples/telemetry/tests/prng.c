#include "prng.h"

uint32_t prng_next(struct prng *prng)
{
    prng->state = prng->state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(prng->state >> 32);
}

uint32_t prng_below(struct prng *prng, uint32_t bound)
{
    return prng_next(prng) % bound;
}
