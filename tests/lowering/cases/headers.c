#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

struct block { size_t size; uint8_t kind, mark[7]; };

static void *block_new(size_t size)
{
    struct block *block = malloc(sizeof *block + size);
    block->size = size;
    return block + 1;
}

/* @coverage requires size >= 1 && size < 100; exactly result >= 0 && result < 10; */
int freed_by_its_header(size_t size)
{
    char *data = block_new(size);
    data[0] = rand() % 10;
    int first = data[0];
    free((struct block *)data - 1);
    return first;
}

/* @coverage exactly result >= 1 && result <= 10; */
size_t size_from_header(void) { return ((struct block *)block_new(1 + rand() % 10))[-1].size; }

/* @coverage covers result == 0; */
int unknown_step_back_refused(void)
{
    char *data = block_new(3);
    ((struct block *)data - 1)->mark[5] = ((struct block *)data - 1)->mark[6] = 0;
    return data[-1 - rand() % 2];
}

struct text { uint8_t length, flags; char characters[]; };

/* @coverage exactly result >= 0 && result < 10; */
int byte_before_a_member(void)
{
    struct text *text = malloc(sizeof *text + 3);
    text->flags = rand() % 10;
    char *characters = text->characters;
    int flags = characters[-1];
    free(characters - sizeof *text);
    return flags;
}

struct halves { uint8_t low[2], high[2]; };

/* @coverage covers true; */
struct halves into_the_next_member_refused(void)
{
    struct halves halves;
    for (uint8_t *byte = halves.low; byte < halves.low + 4; byte++)
        *byte = rand();
    return halves;
}

static atomic_int blocks;
static long bytes;
static bool fails_at_times;

void set_failing(bool fails) { fails_at_times = fails; }

static void *counted_malloc(size_t size)
{
    if (fails_at_times && rand() % 3 == 0)
        return NULL;
    void *memory = malloc(sizeof(uint64_t) + size);
    *(uint64_t *)memory = size;
    atomic_fetch_add(&blocks, 1);
    __sync_fetch_and_add(&bytes, size);
    return (char *)memory + sizeof(uint64_t);
}

static void counted_free(void *data)
{
    if (!data)
        return;
    __atomic_fetch_sub(&bytes, *(uint64_t *)((char *)data - 8), __ATOMIC_RELAXED);
    blocks--;
    free((char *)data - 8);
}

/* @coverage
 *   requires length >= 0 && length <= 1000;
 *   yields   result[length];
 *   covers   forall(i, 0, length, result[i] >= 'a' && result[i] <= 'z');
 */
char *counted_key(int length)
{
    char *key = counted_malloc(length + 1);
    for (int i = 0; i < length; i++)
        key[i] = 'a' + rand() % 26;
    return key;
}

struct cell { long value; struct cell *next; };

/* @coverage covers result != NULL && result->value >= 0 && result->value < 9 && !result->next; */
struct cell *counted_cell(void)
{
    counted_free(counted_malloc(16));
    struct cell *cell = counted_malloc(sizeof *cell);
    *cell = (struct cell){rand() % 9, NULL};
    return cell;
}

/* @coverage exactly result == 2147483647 * 100L + 30 + 2; */
long atomics_wrap_and_give_old_or_new(void)
{
    atomic_int most = 2147483647;
    int plain = 6;
    long old = atomic_fetch_add(&most, 1);
    atomic_store(&most, atomic_load(&most) < 0 ? 3 : 4);
    return old * 100 + atomic_load(&most) * 10 + __atomic_and_fetch(&plain, 3, __ATOMIC_SEQ_CST);
}
