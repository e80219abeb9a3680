/* The range of each library's draws. The libraries that may not be installed are declared here. */
#include <stdint.h>
#include <stdlib.h>
#include <sys/random.h>
#include <unistd.h>

typedef struct { const void *type; void *state; } gsl_rng;
unsigned long gsl_rng_get(const gsl_rng *r);
unsigned long gsl_rng_uniform_int(const gsl_rng *r, unsigned long n);
double gsl_rng_uniform(const gsl_rng *r), gsl_rng_uniform_pos(const gsl_rng *r);
double g_random_double(void), munit_rand_double(void);
uint32_t munit_rand_uint32(void), randombytes_random(void), randombytes_uniform(uint32_t bound);
int munit_rand_int_range(int min, int max), RAND_bytes(unsigned char *buffer, int count);
void munit_rand_memory(size_t size, uint8_t *buffer), randombytes_buf(void *buffer, size_t size);
void arc4random_buf(void *buffer, size_t size);

/* @coverage exactly result >= INT32_MIN && result <= INT32_MAX; */
long signed_48(unsigned short state[3], _Bool is_own) { return is_own ? jrand48(state) : mrand48(); }

/* @coverage exactly result >= 0 && result <= INT32_MAX; */
long unsigned_48(unsigned short state[3]) { return nrand48(state); }

/* @coverage exactly result >= 0; */
int32_t stored(struct random_data *state)
{
    int32_t word = -1;
    return random_r(state, &word) ? -1 : word;
}

/* @coverage requires which >= 0 && which < 5; exactly result >= 0 && result < 10; */
int fractions_stay_below_one(gsl_rng *r, unsigned short state[3], int which)
{
    switch (which) {
    case 0: return (int)(drand48() * 10);
    case 1: return (int)(erand48(state) * 10);
    case 2: return (int)(g_random_double() * 10);
    case 3: return (int)(munit_rand_double() * 10);
    default: return (int)(gsl_rng_uniform(r) * 10);
    }
}

/* @coverage covers true; */
_Bool positive_fraction_gap(gsl_rng *r) { return gsl_rng_uniform_pos(r) > 0; }

/* @coverage requires which >= 0 && which < 3; exactly result <= UINT32_MAX; */
uint64_t words(gsl_rng *r, int which)
{
    return which == 0 ? gsl_rng_get(r) : which == 1 ? munit_rand_uint32() : randombytes_random();
}

/* @coverage requires bound >= 1; exactly result < bound; */
uint64_t bounded(gsl_rng *r, uint32_t bound, _Bool is_gsl)
{
    return is_gsl ? gsl_rng_uniform_int(r, bound) : randombytes_uniform(bound);
}

/* @coverage exactly result >= -3 && result <= 3; */
int both_ends(void) { return munit_rand_int_range(-3, 3); }

struct header { uint16_t port; uint8_t flags[2]; };

/* @coverage covers true; */
struct header whole_struct(void)
{
    struct header header;
    arc4random_buf(&header, sizeof header);
    return header;
}

/* @coverage requires which >= 0 && which < 3; covers true; */
uint64_t whole_word(int which)
{
    uint64_t word;
    if (which == 0 && getentropy(&word, sizeof word) != 0)
        abort();
    if (which == 1 && RAND_bytes((unsigned char *)&word, sizeof word) != 1)
        abort();
    if (which == 2 && getrandom(&word, sizeof word, 0) != sizeof word)
        abort();
    return word;
}

/* @coverage requires size <= 100000; yields out[size]; covers true; */
void any_length(uint8_t *out, size_t size) { randombytes_buf(out, size); }

/* @coverage yields out[4]; covers true; */
void last_byte_gap(uint8_t *out)
{
    out[3] = 0;
    munit_rand_memory(3, out);
}

/* @coverage yields out[300]; covers true; */
void too_much_entropy_refused(uint8_t *out) { getentropy(out, 300); }
