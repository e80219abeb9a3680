// patch: exact. A key bounds the calls below it.
#include <gamut.h>

#include "../../cases/paper/tree.h"

static bool is_heap(const struct tree *tree, int most)
{
    return !tree ||
           (tree->key <= most && is_heap(tree->left, tree->key) && is_heap(tree->right, tree->key));
}

/* @coverage
 *   requires levels >= 0;
 *   covers   is_heap(result, most) && depth(result) <= levels;
 */
struct tree *heap(gamut_source *src, int levels, int most)
{
    return GAMUT_HOLE(src, struct tree *);
}
