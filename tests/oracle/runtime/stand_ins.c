/* The allocator and the random sources that generators call, with their documented ranges. */
#include <stdalign.h>
#include <string.h>

#include "machine.h"

enum { HEAP_SIZE = 1 << 24, OUTPUT_SIZE = 1 << 20, MARKED_BYTES = 1024, UNSET = 0xAA };

/* A block is its size, padded to the strictest alignment, and then its bytes. */
void *oracle_malloc(size_t size)
{
    static alignas(max_align_t) unsigned char heap[HEAP_SIZE];
    const size_t unit = alignof(max_align_t);
    Machine *machine = the_machine();
    if (size > HEAP_SIZE || machine->heap_used + size + 2 * unit > HEAP_SIZE)
        machine_cut(machine);
    unsigned char *block = heap + machine->heap_used + unit;
    machine->heap_used += (size / unit + 2) * unit;
    memcpy(block - sizeof size, &size, sizeof size);
    return memset(block, UNSET, size < MARKED_BYTES ? size : MARKED_BYTES);
}

void *oracle_calloc(size_t count, size_t size)
{
    return memset(oracle_malloc(count * size), 0, count * size);
}

void *oracle_realloc(void *memory, size_t size)
{
    void *block = oracle_malloc(size);
    if (!memory)
        return block;
    size_t old_size = 0;
    memcpy(&old_size, (char *)memory - sizeof old_size, sizeof old_size);
    return memcpy(block, memory, old_size < size ? old_size : size);
}

void oracle_free(void *memory)
{
    (void)memory;
}

char *oracle_strdup(const char *text)
{
    size_t size = strlen(text) + 1;
    return memcpy(oracle_malloc(size), text, size);
}

void *oracle_output(size_t index)
{
    static alignas(max_align_t) unsigned char outputs[ORACLE_OUTPUTS][OUTPUT_SIZE];
    return memset(outputs[index], UNSET, MARKED_BYTES);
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
    return (long)oracle_draw(0, INT32_MAX);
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
    return gamut_bits(oracle_source(), bits);
}

/* Exact for a ceiling up to 65,534. */
uint64_t theft_random_choice(struct theft *theft, uint64_t ceiling)
{
    (void)theft;
    return ceiling < 2 ? 0 : (uint64_t)oracle_draw(0, ceiling - 1);
}
