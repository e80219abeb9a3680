/* Seeds, states and a fuzzer's bytes. */
#include <gamut.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct pair { unsigned first, second; };
static unsigned shared_seed;

/* @coverage random seed; exactly result < 6; */
unsigned seed_is_the_value(uint32_t seed) { return seed % 6; }

/* @coverage random seed; covers result.first < 2 && result.second < 2; */
struct pair seed_used_twice_gap(uint32_t seed) { return (struct pair){seed & 1, seed & 1}; }

/* @coverage exactly result.first < 6 && result.second < 6; */
struct pair seed_needs_no_clause(unsigned seed)
{
    srand(seed);
    return (struct pair){rand() % 6, rand() % 6};
}

/* @coverage requires seed != 0 && faces >= 1 && faces <= 9; exactly result < faces; */
unsigned seed_under_requires(unsigned seed, unsigned faces) { return rand_r(&seed) % faces; }

/* @coverage random seed; exactly result < 6; */
unsigned seed_is_mixed(uint64_t seed)
{
    unsigned state = (unsigned)(seed ^ seed >> 32) | 1;
    return rand_r(&state) % 6;
}

/* @coverage random seed; exactly result < 6; */
unsigned seed_goes_to_static(unsigned seed)
{
    shared_seed = seed;
    return rand_r(&shared_seed) % 6;
}

/* @coverage exactly result < 6; */
unsigned seed_is_drawn(gamut_source *src)
{
    unsigned state = (unsigned)gamut_bits(src, 32);
    return rand_r(&state) % 6;
}

/* @coverage random seed; covers result < 6; */
unsigned two_seeds_refused(unsigned seed)
{
    unsigned state = (seed & 1) * 2654435761u;
    return rand_r(&state) % 6;
}

/* @coverage random seed; requires seed < 3; covers result < 6; */
unsigned three_seeds_refused(unsigned seed) { return rand_r(&seed) % 6; }

/* @coverage random seed; covers result.first < 6 && result.second < 6; */
struct pair twin_states_refused(unsigned seed)
{
    unsigned copy = seed, first = rand_r(&seed) % 6;
    return (struct pair){first, rand_r(&copy) % 6};
}

/* @coverage random seed; covers result.second < 6; */
struct pair seed_beside_its_draw_refused(unsigned seed)
{
    unsigned kept = seed;
    return (struct pair){kept, rand_r(&seed) % 6};
}

/* @coverage random seed; yields out[100]; covers true; */
void seeded_in_each_pass_refused(unsigned seed, uint8_t *out)
{
    for (int i = 0; i < 100; i++) {
        srand(seed);
        out[i] = (uint8_t)rand();
    }
}

/* @coverage covers result < 6; */
unsigned caller_fixes_seed_refused(void) { return seed_needs_no_clause(42).first; }

/* @coverage covers result < 6; */
unsigned seed_put_back_refused(void)
{
    unsigned saved = shared_seed, face = rand_r(&shared_seed) % 6;
    shared_seed = saved;
    return face;
}

struct dice { unsigned seed; int faces; };

/* @coverage exactly result < 6; */
static unsigned roll(struct dice *dice) { return rand_r(&dice->seed) % 6; }

/* @coverage covers result.first < 6 && result.second < 6; */
struct pair copied_state_refused(struct dice *dice)
{
    struct dice copy = *dice;
    unsigned first = roll(dice);
    return (struct pair){first, roll(&copy)};
}

/* @coverage exactly result != NULL && *result == 1; */
static unsigned *new_state(void)
{
    unsigned *state = malloc(sizeof *state);
    *state = 1;
    return state;
}

/* @coverage covers result < 6; */
unsigned state_from_callee_refused(void) { return rand_r(new_state()) % 6; }

/* @coverage exactly result < 6; */
unsigned seeded_on_first_use(void)
{
    static int is_seeded;
    if (!is_seeded) {
        srand((unsigned)time(NULL));
        is_seeded = 1;
    }
    return rand() % 6;
}

/* @coverage covers result < 6; */
unsigned seeded_again_and_again_refused(void)
{
    static int is_seeded;
    if (!is_seeded) {
        srand(1);
        is_seeded = 1;
    }
    is_seeded = 0;
    return rand() % 6;
}

/* @coverage random *state; exactly result < 256; */
unsigned state_is_stepped_in_place(uint32_t *state)
{
    *state += 0x9e3779b9u;
    return *state >> 24;
}

/* @coverage random *state; exactly result < 6; */
unsigned state_is_only_handed_on(unsigned *state) { return rand_r(state) % 6; }

static uint8_t dial;

/* @coverage random dial; exactly result < 16; */
unsigned global_is_the_randomness(void) { return dial >> 4; }

/* @coverage random data[size]; requires size >= 2; exactly result.first < 256 && result.second < 8; */
struct pair bytes_of_a_fuzzer(const uint8_t *data, size_t size)
{
    return (struct pair){data[0], data[size > 1] & 7};
}

/* @coverage random data[size]; covers result.first < 256 && result.second < 256; */
struct pair one_byte_read_twice_gap(const uint8_t *data, size_t size)
{
    return size ? (struct pair){data[0], data[0]} : (struct pair){0, 0};
}

/* @coverage random data[4]; covers true; */
uint32_t word_from_bytes(const void *data)
{
    uint32_t word;
    memcpy(&word, data, sizeof word);
    return word;
}

typedef int random_bytes(void *context, unsigned char *out, size_t size);

/* @coverage random rng; requires size >= 1; yields key[size]; covers result == 0 && key[0] >= 128; */
int key_from_a_function(random_bytes *rng, void *context, unsigned char *key, size_t size)
{
    int status = rng(context, key, size);
    key[0] |= 128;
    return status;
}

/* @coverage random rng; yields key[4]; covers result == 0; */
int key_from_a_function_gap(random_bytes *rng, void *context, unsigned char *key)
{
    int status = rng(context, key, 4);
    key[3] |= 1;
    return status;
}

static uint64_t masked_state = 88172645463325252u;
static uint32_t source_mask = 0xffffffff;

void narrow_the_source(void) { source_mask = 255; }

static uint32_t masked_next(void)
{
    masked_state ^= masked_state << 13;
    masked_state ^= masked_state >> 7;
    masked_state ^= masked_state << 17;
    return (uint32_t)(masked_state >> 32) & source_mask;
}

/* @coverage covers result <= 1000; */
uint32_t source_has_a_setting_refused(void) { return masked_next(); }

/* @coverage covers result != NULL && *result >= 0 && *result < 10; */
typedef int *digit_maker(void);

static int *digit_in_a_static_refused(void)
{
    static int digit;
    digit = rand() % 10;
    return &digit;
}

digit_maker *const chosen_maker = digit_in_a_static_refused;

enum side { LEFT, RIGHT };

/* @coverage random side; exactly result < 2; */
unsigned random_enum_is_an_enumerator(enum side side) { return side; }
