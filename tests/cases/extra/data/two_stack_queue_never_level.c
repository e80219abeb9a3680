// expect: incomplete. The back is never as long as a front that has items.
#include <gamut.h>
#include <stdbool.h>
#include <stdlib.h>

struct cell {
    int item;
    struct cell *next;
};

struct queue {
    struct cell *front, *back;
    int front_size, back_size;
};

static int count(const struct cell *cell)
{
    int n = 0;
    for (; cell; cell = cell->next)
        n++;
    return n;
}

/* @coverage
 *   requires n >= 0;
 *   covers   count(result) == n;
 */
static struct cell *stack_of(gamut_source *src, int n)
{
    if (n == 0)
        return NULL;
    struct cell *top = gamut_alloc(src, sizeof *top);
    top->item = gamut_int(src);
    top->next = stack_of(src, n - 1);
    return top;
}

static bool is_queue(const struct queue *q)
{
    return q->front_size == count(q->front) && q->back_size == count(q->back) &&
           q->back_size <= q->front_size;
}

/* @coverage
 *   requires most >= 0;
 *   covers   is_queue(&result) && result.front_size <= most;
 */
struct queue two_stack_queue(gamut_source *src, int most)
{
    struct queue q;
    q.front_size = gamut_range(src, 0, most);
    q.back_size = gamut_range(src, 0, q.front_size / 2);
    q.front = stack_of(src, q.front_size);
    q.back = stack_of(src, q.back_size);
    return q;
}
