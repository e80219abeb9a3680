/* Runs the generator of an oracle's harness under the sanitizers, on small random arguments and
 * with draws that favour the ends of their ranges. It fails on undefined behaviour, a failed
 * assert or a block that the value does not hold; its caller sees a run that does not end. */
#include <sanitizer/lsan_interface.h>
#include <stdlib.h>
#include <string.h>

#include "subject.h"

enum { RUNS = 3000, LARGEST_ARGUMENT = 8, OUTPUT_SIZE = 1 << 16, RUNS_PER_LEAK_CHECK = 100 };

static gamut_source *source, *dice;
static bool is_decoding, is_running;

gamut_source *oracle_source(void)
{
    return source;
}

bool oracle_is_decoding(void)
{
    return is_decoding;
}

oracle_number oracle_draw(oracle_number lowest, oracle_number highest)
{
    if (lowest > highest)
        gamut_discard(source);
    if (gamut_weighted(dice, 1, 7))
        return gamut_bool(dice) ? lowest : highest;
    return lowest + (oracle_number)gamut_urange64(dice, 0, (uint64_t)(highest - lowest));
}

/* The harness calls this for `abort`, `exit` and a failed assert. A theft generator's skip comes
 * here too, so its caller sets MAY_SKIP. */
void oracle_reject(void)
{
    if (is_running && !getenv("MAY_SKIP"))
        abort();
    gamut_discard(source);
}

oracle_number oracle_visit_number(oracle_number current, unsigned bits, bool is_signed)
{
    (void)current;
    return oracle_draw(is_signed ? -1 : 0, bits == 1 ? 1 : LARGEST_ARGUMENT);
}

long long oracle_visit_enum(long long current, const long long *enumerators, size_t count,
                            bool is_shape)
{
    (void)current;
    (void)is_shape;
    return enumerators[oracle_draw(0, count - 1)];
}

void *oracle_visit_pointer(const void *current, size_t size)
{
    (void)current;
    return gamut_bool(dice) ? gamut_alloc(source, size) : NULL;
}

char *oracle_visit_string(const char *current)
{
    (void)current;
    return strcpy(gamut_alloc(source, sizeof "ab"), "ab");
}

size_t oracle_extent(oracle_number count)
{
    return (size_t)count;
}

void oracle_take_example(void)
{
}

void *oracle_output(size_t index)
{
    static _Alignas(max_align_t) unsigned char outputs[ORACLE_OUTPUTS][OUTPUT_SIZE];
    return outputs[index];
}

/* The blocks of the current run, hidden from the leak checker by their complement. */
static uintptr_t *blocks;
static size_t block_count;

static void *remember(void *block)
{
    blocks = realloc(blocks, (block_count + 1) * sizeof *blocks);
    blocks[block_count++] = ~(uintptr_t)block;
    return block;
}

void *oracle_malloc(size_t size)
{
    return remember(malloc(size));
}

static void forget(const void *block)
{
    for (size_t i = 0; i < block_count; i++)
        if (blocks[i] == ~(uintptr_t)block)
            blocks[i] = blocks[--block_count];
}

void oracle_free(void *memory)
{
    forget(memory);
    free(memory);
}

void *oracle_realloc(void *memory, size_t size)
{
    forget(memory);
    return remember(realloc(memory, size));
}

void *oracle_calloc(size_t count, size_t size)
{
    return memset(oracle_malloc(count * size), 0, count * size);
}

char *oracle_strdup(const char *text)
{
    return strcpy(oracle_malloc(strlen(text) + 1), text);
}

int oracle_rand(void)
{
    return (int)oracle_draw(0, RAND_MAX);
}

int oracle_rand_r(const unsigned *state)
{
    (void)state;
    return oracle_rand();
}

long oracle_random(void)
{
    return oracle_rand();
}

uint32_t oracle_arc4random(void)
{
    return (uint32_t)oracle_draw(0, UINT32_MAX);
}

uint32_t oracle_arc4random_uniform(uint32_t bound)
{
    return bound < 2 ? 0 : (uint32_t)oracle_draw(0, bound - 1);
}

struct theft;

uint64_t theft_random_bits(struct theft *theft, uint8_t bits)
{
    (void)theft;
    return gamut_bits(source, bits);
}

uint64_t theft_random_choice(struct theft *theft, uint64_t ceiling)
{
    (void)theft;
    return ceiling < 2 ? 0 : (uint64_t)oracle_draw(0, ceiling - 1);
}

static void run_once(gamut_source *unused, void *has_run)
{
    (void)unused;
    const oracle_subject *subject = oracle_subjects;
    is_decoding = true;
    subject->visit_arguments();
    is_decoding = false;
    if (!subject->admits())
        return;
    is_running = true;
    subject->call();
    *(bool *)has_run = true;
}

/* Exits with 3 if no arguments were found that the spec admits. */
int main(void)
{
    source = gamut_from_seed(1);
    dice = gamut_from_seed(2);
    int runs = 0;
    for (int tries = 0; runs < RUNS && tries < 20 * RUNS; tries++) {
        bool has_run = is_running = false;
        gamut_try(source, run_once, &has_run);
        if (has_run && runs++ % RUNS_PER_LEAK_CHECK == 0 && block_count > 0 &&
            __lsan_do_recoverable_leak_check())
            _Exit(1);
        while (block_count > 0)
            free((void *)~blocks[--block_count]);
        gamut_clear(source);
        gamut_clear(dice);
    }
    _Exit(runs > 0 ? 0 : 3);
}
