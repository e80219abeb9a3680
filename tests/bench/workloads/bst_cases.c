/* A search tree, a key and a value to try an operation with. */
#include <gamut.h>
#include <stddef.h>

enum { KEY_LIMIT = 1000, DEEPEST = 6 };

struct tree {
    int key, value;
    struct tree *left, *right;
};

struct bst_case {
    struct tree *tree;
    int key, value;
};

static bool is_bst(const struct tree *tree, int low, int high)
{
    return !tree ||
           (low <= tree->key && tree->key <= high && is_bst(tree->left, low, tree->key - 1) &&
            is_bst(tree->right, tree->key + 1, high));
}

static int height(const struct tree *tree)
{
    if (!tree)
        return 0;
    int left = height(tree->left), right = height(tree->right);
    return 1 + (left > right ? left : right);
}

static bool has_key(const struct tree *tree, int key)
{
    return tree && (key == tree->key || has_key(key < tree->key ? tree->left : tree->right, key));
}

/* @coverage
 *   requires depth >= 0 && low >= 0 && high < KEY_LIMIT;
 *   covers   is_bst(result, low, high) && height(result) <= depth;
 *   given    depth = DEEPEST, low = 0, high = KEY_LIMIT - 1;
 *   often    height(result) >= 4 at 40%;
 */
static struct tree *any_tree(gamut_source *src, int depth, int low, int high)
{
    if (depth == 0 || low > high || gamut_bool(src))
        return NULL;
    struct tree *tree = gamut_alloc(src, sizeof *tree);
    tree->key = gamut_range(src, low, high);
    tree->value = gamut_int(src);
    tree->left = any_tree(src, depth - 1, low, tree->key - 1);
    tree->right = any_tree(src, depth - 1, tree->key + 2, high);
    return tree;
}

/* @coverage
 *   covers is_bst(result.tree, 0, KEY_LIMIT - 1) && height(result.tree) <= DEEPEST &&
 *          result.key >= 0 && result.key < KEY_LIMIT;
 *   often  has_key(result.tree, result.key) at 20%;
 */
struct bst_case any_case(gamut_source *src)
{
    struct bst_case made;
    made.tree = any_tree(src, DEEPEST, 0, KEY_LIMIT - 1);
    made.key = gamut_range(src, 0, KEY_LIMIT - 1);
    made.value = gamut_int(src);
    return made;
}
