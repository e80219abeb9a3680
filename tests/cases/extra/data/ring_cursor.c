// expect: complete
#include <stdbool.h>
#include <stdlib.h>

#define SLOTS 16

typedef struct {
    unsigned head, tail;
    bool full;
} ring_cursor;

/* @coverage
 *   exactly result.head < SLOTS && result.tail < SLOTS &&
 *           implies(result.full, result.head == result.tail);
 */
ring_cursor random_cursor(void)
{
    unsigned used = (unsigned)rand() % (SLOTS + 1);
    ring_cursor c = {0};
    c.head = (unsigned)rand() % SLOTS;
    c.tail = (c.head + used) & (SLOTS - 1);
    c.full = used == SLOTS;
    return c;
}
