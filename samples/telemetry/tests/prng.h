/* The project's own pseudo-random numbers. Gamut recognises them with no annotation. */
#ifndef PRNG_H
#define PRNG_H

#include <stdint.h>

struct prng {
    uint64_t state;
};

uint32_t prng_next(struct prng *prng);
uint32_t prng_below(struct prng *prng, uint32_t bound);

#endif
