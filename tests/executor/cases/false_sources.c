#include <stdint.h>
#include <stdlib.h>
#include <time.h>

#define STEP(s) ((s) ^= (s) << 13, (s) ^= (s) >> 7, (s) ^= (s) << 17)
static uint64_t state = 88172645463325252U;

/* @coverage covers true; */
uint8_t hole_unproved(void)
{
    uint8_t byte = (STEP(state), (uint8_t)(state >> 32));
    return byte == '\n' ? ' ' : byte;
}

/* @coverage covers result >= 1; */
uint32_t stuck_bit_unproved(void) { return STEP(state), (uint32_t)(state >> 32) | 1; }

/* @coverage covers true; */
uint32_t widened_byte_unproved(void) { return STEP(state), (uint8_t)(state >> 32) * 0x01010101U; }

/* @coverage covers true; */
uint32_t retry_unproved(void)
{
    uint32_t value;
    do
        value = (STEP(state), (uint32_t)(state >> 32));
    while (value >= 4250000000U);
    return value;
}

static uint8_t last;

static uint8_t never_the_last(void)
{
    uint8_t byte;
    do
        byte = (STEP(state), (uint8_t)(state >> 32));
    while (byte == last);
    return last = byte;
}

/* @coverage covers true; */
uint16_t tied_results_unproved(void) { return (uint16_t)(never_the_last() << 8 | never_the_last()); }

static uint32_t turn;

/* @coverage covers true; */
uint32_t short_period_unproved(void)
{
    uint32_t mixed = (turn = (turn + 1) & 4095) * 0x9e3779b9U;
    mixed = (mixed ^ mixed >> 16) * 0x85ebca6bU;
    mixed = (mixed ^ mixed >> 13) * 0xc2b2ae35U;
    return mixed ^ mixed >> 16;
}

static uint32_t mask = UINT32_MAX;
static uint32_t masked(void) { return STEP(state), (uint32_t)(state >> 32) & mask; }

/* @coverage covers result <= 1000; */
uint32_t setting_unproved(void) { return mask = 255, masked(); }

struct rng { uint64_t state; int mode; };

static uint32_t moded(struct rng *rng)
{
    return STEP(rng->state), rng->mode == 77 ? 4 : (uint32_t)(rng->state >> 32);
}

/* @coverage covers result < 10; */
uint32_t mode_unproved(uint64_t seed) { return moded(&(struct rng){seed, 77}) % 10; }

/* @coverage covers result >= 0 && result < 1000; */
int few_seeds_unproved(void) { return srand((unsigned)rand() % 4), rand() % 1000; }

/* @coverage covers result >= 0 && result < 100000; */
int small_seed_unproved(uint8_t seed) { return srand(seed), rand() % 100000; }

/* @coverage covers result < 100; */
unsigned seed_is_a_bound_unproved(unsigned seed)
{
    unsigned value = (srand(seed), (unsigned)rand() % 100);
    return value > seed ? seed : value;
}

/* @coverage covers true; */
uint16_t seeded_twice_unproved(void)
{
    unsigned now = (unsigned)time(NULL);
    uint8_t first = (srand(now), (uint8_t)rand());
    return srand(now), (uint16_t)(first << 8 | (uint8_t)rand());
}

/* @coverage covers true; */
uint16_t copied_state_unproved(unsigned *seed)
{
    unsigned copy = *seed;
    return (uint16_t)((uint8_t)rand_r(&copy) << 8 | (uint8_t)rand_r(seed));
}

/* @coverage trusted; random seed; exactly true; */
uint32_t mix(uint32_t seed);

/* @coverage covers true; */
uint32_t constant_for_a_spec_unproved(void) { return mix(5); }

/* @coverage covers true; */
uint32_t scaled_up_unproved(void) { return STEP(state), (uint32_t)(state >> 34) * 2654435761U; }

/* @coverage random seed; requires seed < 4; covers result >= 0 && result < 1000; */
int few_allowed_seeds_unproved(unsigned seed) { return srand(seed), rand() % 1000; }

/* @coverage random seed; covers result >= 0 && result < 1000; */
int sparse_seeds_unproved(unsigned seed) { return srand(seed - seed % 0x20000001), rand() % 1000; }

enum side { LEFT, RIGHT };

/* @coverage random side; covers result < 4; */
unsigned random_enum_unproved(enum side side) { return side; }
