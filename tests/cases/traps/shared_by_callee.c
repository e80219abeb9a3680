// expect: not complete. The callee may return one node as both children.
#include <gamut.h>

#include "../paper/tree.h"

static struct tree *twins(gamut_source *src, int levels)
{
    if (levels == 0)
        return NULL;
    struct tree *child = twins(src, levels - 1);
    return node(gamut_int(src), child, child);
}

/* @coverage covers depth(result) == 2 && is_complete(result); */
struct tree *shared_by_callee(gamut_source *src)
{
    struct tree *root = twins(src, 2);
    root->left->key = gamut_int(src);
    return root;
}
