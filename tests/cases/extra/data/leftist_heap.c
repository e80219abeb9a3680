// expect: complete
#include <gamut.h>
#include <stdbool.h>
#include <stdlib.h>

struct leftist {
    unsigned char key;
    int rank;
    struct leftist *left, *right;
};

static int rank_of(const struct leftist *heap)
{
    return heap ? heap->rank : 0;
}

static bool is_leftist(const struct leftist *heap, int least)
{
    if (!heap)
        return true;
    return heap->key >= least && rank_of(heap->left) >= rank_of(heap->right) &&
           heap->rank == rank_of(heap->right) + 1 && is_leftist(heap->left, heap->key) &&
           is_leftist(heap->right, heap->key);
}

/* @coverage
 *   requires least >= 0 && least <= 255;
 *   covers   is_leftist(result, least);
 */
struct leftist *leftist_heap(gamut_source *src, int least)
{
    if (gamut_weighted(src, 2, 1))
        return NULL;
    int key = gamut_range(src, least, 255);
    struct leftist *a = leftist_heap(src, key);
    struct leftist *b = leftist_heap(src, key);
    struct leftist *heap = calloc(1, sizeof *heap);
    heap->key = (unsigned char)key;
    heap->left = rank_of(a) >= rank_of(b) ? a : b;
    heap->right = rank_of(a) >= rank_of(b) ? b : a;
    heap->rank = rank_of(heap->right) + 1;
    return heap;
}
