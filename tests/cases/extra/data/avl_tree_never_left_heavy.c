// expect: incomplete. No node leans to the left.
#include <gamut.h>
#include <stdbool.h>
#include <stdlib.h>

struct avl {
    struct avl *left, *right;
    int value;
};

static bool has_height(const struct avl *tree, int height)
{
    if (!tree)
        return height == 0;
    if (height <= 0)
        return false;
    if (has_height(tree->left, height - 1))
        return has_height(tree->right, height - 1) || has_height(tree->right, height - 2);
    return has_height(tree->left, height - 2) && has_height(tree->right, height - 1);
}

/* @coverage
 *   requires height >= 0;
 *   exactly  has_height(result, height);
 */
struct avl *avl_tree(gamut_source *src, int height)
{
    if (height == 0)
        return NULL;
    int balance = height == 1 ? 0 : gamut_range(src, 0, 1);
    struct avl *tree = malloc(sizeof *tree);
    if (!tree)
        abort();
    tree->value = gamut_int(src);
    tree->left = avl_tree(src, balance > 0 ? height - 2 : height - 1);
    tree->right = avl_tree(src, balance < 0 ? height - 2 : height - 1);
    return tree;
}
