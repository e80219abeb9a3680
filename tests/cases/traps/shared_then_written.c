// expect: not complete. A write through one child also changes the other.
#include <gamut.h>

#include "../paper/tree.h"

/* @coverage covers depth(result) == 2 && is_complete(result); */
struct tree *shared_then_written(gamut_source *src)
{
    struct tree *child = node(gamut_int(src), NULL, NULL);
    struct tree *root = node(gamut_int(src), child, child);
    root->left->key = gamut_int(src);
    return root;
}
