/* Tests that a sound PRNG passes but for a chance under 10^-6, and that a counter, a stuck bit and
 * a widened byte fail. */
#include <stdlib.h>
#include <string.h>

#include "executor/sources/probe.h"

enum { WINDOW = 4, LEAST_PAIRS = 250 /* of the 256 that two windows can show */ };

/* Whether two results in a row show nearly all pairs of values in the WINDOW bits from `divisor`.
 */
static bool passes_serial_test(const uint64_t *samples, uint64_t divisor)
{
    enum { VALUES = 1 << WINDOW };
    bool is_seen[VALUES][VALUES] = {{false}};
    size_t pairs = 0;
    for (const uint64_t *result = samples + 1; result < samples + SAMPLES; result++) {
        bool *seen = &is_seen[result[-1] / divisor % VALUES][result[0] / divisor % VALUES];
        pairs += !*seen;
        *seen = true;
    }
    return pairs >= LEAST_PAIRS;
}

static bool is_balanced(const uint64_t *samples, unsigned bit)
{
    size_t ones = 0;
    for (size_t i = 0; i < SAMPLES; i++)
        ones += samples[i] >> bit & 1;
    return ones > SAMPLES * 2 / 5 && ones < SAMPLES * 3 / 5;
}

static int by_value(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* Of n samples from N values, about n^2 / 2N are repeats. */
static bool repeats_too_often(const uint64_t *sorted)
{
    const double slack = 8, count = (double)SAMPLES;
    double repeats = 0;
    for (size_t i = 1; i < SAMPLES; i++)
        repeats += sorted[i] == sorted[i - 1];
    return repeats > slack + count * count / ((double)sorted[SAMPLES - 1] + 1);
}

Statistics statistics_of(const uint64_t samples[SAMPLES])
{
    uint64_t sorted[SAMPLES];
    qsort(memcpy(sorted, samples, sizeof sorted), SAMPLES, sizeof *sorted, by_value);
    Statistics seen = {.least = sorted[0], .most = sorted[SAMPLES - 1]};
    seen.bits = wide_bit_length(seen.most);
    seen.looks_random = seen.bits >= BYTE_WIDTH && !repeats_too_often(sorted) &&
                        passes_serial_test(samples, seen.most / (1 << WINDOW) + 1);
    for (unsigned shift = 0; shift + WINDOW + 2 <= seen.bits; shift++) {
        seen.looks_random &= is_balanced(samples, shift);
        if (!passes_serial_test(samples, (uint64_t)1 << shift))
            seen.weak_bits = shift + WINDOW;
    }
    seen.looks_random &= 2 * seen.weak_bits <= seen.bits + WINDOW;
    return seen;
}
