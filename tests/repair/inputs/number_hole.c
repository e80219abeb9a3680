// patch: exact. The hole is a number that later calls depend on.
#include <gamut.h>

#include "../../cases/paper/tree.h"

/* @coverage
 *   requires size >= 0 && lo < hi;
 *   covers   is_bst(result, lo, hi) && depth(result) <= size;
 */
struct tree *search_tree(gamut_source *src, int size, int lo, int hi)
{
    if (size == 0 || lo + 1 == hi || gamut_bool(src))
        return NULL;
    int key = GAMUT_HOLE(src, int);
    struct tree *left = search_tree(src, size - 1, lo, key);
    struct tree *right = search_tree(src, size - 1, key, hi);
    return node(key, left, right);
}
