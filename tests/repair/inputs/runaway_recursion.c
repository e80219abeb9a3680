// patch: exact. Both children are the same tree, and the recursion must still die out.
#include <gamut.h>

struct tree {
    int key;
    struct tree *left, *right;
};

static struct tree *node(gamut_source *src, int key, struct tree *left, struct tree *right)
{
    struct tree *tree = gamut_alloc(src, sizeof *tree);
    *tree = (struct tree){key, left, right};
    return tree;
}

/* @coverage covers true; */
struct tree *any_tree(gamut_source *src)
{
    if (gamut_weighted(src, 1, 3))
        return NULL;
    int key = gamut_int(src);
    struct tree *left = any_tree(src);
    return node(src, key, left, left);
}
