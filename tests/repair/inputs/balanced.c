// patch: exact. Either side may be the shorter one.
#include <gamut.h>

#include "../../cases/paper/tree.h"

static bool is_balanced(const struct tree *tree)
{
    if (!tree)
        return true;
    int lean = depth(tree->left) - depth(tree->right);
    return lean >= -1 && lean <= 1 && is_balanced(tree->left) && is_balanced(tree->right);
}

/* @coverage
 *   requires height >= 0;
 *   covers   is_balanced(result) && depth(result) == height;
 */
struct tree *balanced(gamut_source *src, int height)
{
    return GAMUT_HOLE(src, struct tree *);
}
