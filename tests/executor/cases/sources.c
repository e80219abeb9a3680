#include <stdint.h>
#include <stdlib.h>

#define STEP(s) ((s) ^= (s) << 13, (s) ^= (s) >> 7, (s) ^= (s) << 17)
static uint64_t state = 88172645463325252U;

static uint32_t word(void) { return STEP(state), (uint32_t)(state >> 32); }

/* @coverage exactly result < 1000; */
uint32_t from_a_global(void) { return word() % 1000; }

struct pcg { uint64_t state, stream; };

static uint32_t pcg(struct pcg *rng)
{
    uint64_t old = rng->state;
    rng->state = old * 6364136223846793005U + (rng->stream | 1);
    uint32_t mixed = (uint32_t)((old >> 18 ^ old) >> 27), turn = (uint32_t)(old >> 59);
    return mixed >> turn | mixed << (-turn & 31);
}

/* @coverage covers true; */
uint32_t from_an_argument(struct pcg *rng) { return pcg(rng); }

/* @coverage covers result < 100; */
uint32_t from_a_seed(uint64_t seed) { return pcg(&(struct pcg){seed, 54}) % 100; }

static long minimal = 1;

static long park_miller(void)
{
    minimal = 16807 * (minimal % 127773) - 2836 * (minimal / 127773);
    if (minimal <= 0)
        minimal += 2147483647;
    return minimal;
}

/* @coverage covers result >= 0 && result < 100; */
long from_a_prime_modulus(void) { return park_miller() % 100; }

static uint32_t linear = 1;

static int below(int bound)
{
    linear = linear * 1103515245 + 12345;
    return (int)(linear >> 16) % bound;
}

/* @coverage exactly result >= 0 && result < 1000; */
int with_a_bound(void) { return below(1000); }

/* @coverage covers result >= 0 && result < 100000; */
int bound_above_its_bits_gap(void) { return below(100000); }

static double unit(void) { return STEP(state), (double)(state >> 11) * 0x1p-53; }

/* @coverage exactly result >= 0 && result < 100; */
int from_a_float(void) { return (int)(unit() * 100); }

static uint32_t lcg(void) { return linear = linear * 1664525 + 1013904223; }

/* @coverage covers result < 256; */
unsigned high_bits(void) { return (lcg() >> 28) * 16 + (lcg() >> 28); }

/* @coverage covers result < 4; */
unsigned low_bits_gap(void) { return (lcg() & 1) * 2 + (lcg() & 1); }

/* @coverage often result == 3 at 10%; */
unsigned odds_of_low_bits_undecided(void) { return (lcg() & 1) * 2 + (lcg() & 1); }

/* @coverage random fill; random context; covers result != 0; */
uint64_t from_a_callback(void (*fill)(void *, size_t, void *), void *context)
{
    uint64_t value;
    do
        fill(&value, sizeof value, context);
    while (!value);
    return value;
}

struct input { const uint8_t *data; size_t size; };

/* @coverage random *input; covers result < 256; */
unsigned from_fuzzer_bytes(struct input *input)
{
    return input->size ? input->data[--input->size] : 0;
}

/* @coverage random *input; covers result <= 256; */
unsigned one_byte_of_four_gap(struct input *input)
{
    return input->size < 4 ? 0 : input->data[input->size -= 4];
}

/* @coverage random (*data)[*size]; covers result < 256; */
unsigned from_a_cursor(const uint8_t **data, size_t *size)
{
    return *size ? (--*size, *(*data)++) : 0;
}
