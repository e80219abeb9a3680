// expect: not complete. The callee's spec does not say that its children are one node.
#include <gamut.h>

#include "../paper/tree.h"

/* @coverage covers depth(result) == 2 && is_complete(result) && result->left->key == result->right->key; */
static struct tree *twins(gamut_source *src)
{
    struct tree *child = node(gamut_int(src), NULL, NULL);
    return node(gamut_int(src), child, child);
}

/* @coverage covers depth(result) == 2 && is_complete(result); */
struct tree *shared_behind_spec(gamut_source *src)
{
    struct tree *root = twins(src);
    root->left->key = gamut_int(src);
    return root;
}
