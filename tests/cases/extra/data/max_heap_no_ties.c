// expect: incomplete. A right child never has its parent's priority.
#include <gamut.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct heap {
    int priority;
    struct heap *left, *right;
} heap_t;

static bool heap_ok(const heap_t *h, int ceiling, int levels)
{
    if (h == NULL)
        return true;
    if (levels <= 0 || h->priority < 0 || h->priority > ceiling)
        return false;
    return heap_ok(h->left, h->priority, levels - 1) && heap_ok(h->right, h->priority, levels - 1);
}

/* @coverage
 *   requires levels >= 0 && ceiling >= 0;
 *   exactly  heap_ok(result, ceiling, levels);
 */
heap_t *gen_heap(gamut_source *src, int ceiling, int levels)
{
    if (levels == 0 || gamut_weighted(src, 1, 3))
        return NULL;
    heap_t *h = gamut_alloc(src, sizeof(heap_t));
    h->priority = gamut_range(src, 0, ceiling);
    h->left = gen_heap(src, h->priority, levels - 1);
    h->right = gen_heap(src, h->priority - 1, levels - 1);
    return h;
}
