// patch: exact. Each hole of one expression gets a statement of its own.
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
    int key = gamut_range(src, lo + 1, hi - 1);
    return node(key, GAMUT_HOLE(src, struct tree *), GAMUT_HOLE(src, struct tree *));
}
