/* A set as a left-leaning red-black tree (Sedgewick, 2008), checked for its keys and its balance.
 */
#include CASES

#include "workload.h"

struct node {
    int key;
    bool is_red;
    struct node *left, *right;
};

static bool is_red(const struct node *n)
{
    return n && n->is_red;
}

static struct node *turn_left(struct node *n)
{
    struct node *top = n->right;
    n->right = top->left;
    top->left = n;
    top->is_red = n->is_red;
    n->is_red = true;
    return top;
}

static struct node *turn_right(struct node *n)
{
    struct node *top = n->left;
    n->left = BUG(rotation_loses_subtree) ? NULL : top->right;
    top->right = n;
    top->is_red = n->is_red;
    n->is_red = true;
    return top;
}

static void flip(struct node *n)
{
    n->is_red = !n->is_red;
    n->left->is_red = !n->left->is_red;
    n->right->is_red = !n->right->is_red;
}

static struct node *balance(struct node *n)
{
    if (is_red(n->right) && !is_red(n->left))
        n = turn_left(n);
    if (is_red(n->left) && is_red(n->left->left))
        n = turn_right(n);
    if (is_red(n->left) && is_red(n->right))
        flip(n);
    return n;
}

static struct node *insert(gamut_source *src, struct node *n, int key)
{
    if (!n) {
        n = gamut_alloc(src, sizeof *n);
        *n = (struct node){key, true, NULL, NULL};
    } else if (key < n->key) {
        n->left = insert(src, n->left, key);
    } else if (key > n->key || BUG(insert_duplicates_key)) {
        n->right = insert(src, n->right, key);
    }
    return balance(n);
}

static struct node *lend_left(struct node *n)
{
    flip(n);
    if (is_red(n->right->left) && !BUG(no_borrowing_from_right)) {
        n->right = turn_right(n->right);
        n = turn_left(n);
        flip(n);
    }
    return n;
}

static struct node *lend_right(struct node *n)
{
    flip(n);
    if (is_red(n->left->left)) {
        n = turn_right(n);
        flip(n);
    }
    return n;
}

static struct node *without_least(struct node *n, int *least)
{
    if (!n->left) {
        *least = n->key;
        return NULL;
    }
    if (!is_red(n->left) && !is_red(n->left->left))
        n = lend_left(n);
    n->left = without_least(n->left, least);
    return BUG(successor_unbalanced) ? n : balance(n);
}

/* The key is in the tree. */
static struct node *erase(struct node *n, int key)
{
    if (key < n->key) {
        if (!is_red(n->left) && !is_red(n->left->left))
            n = lend_left(n);
        n->left = erase(n->left, key);
        return balance(n);
    }
    if (is_red(n->left) && !BUG(erase_skips_rotation))
        n = turn_right(n);
    if (key == n->key && !n->right)
        return NULL;
    if (!is_red(n->right) && !is_red(n->right->left))
        n = lend_right(n);
    n->right = key == n->key ? without_least(n->right, &n->key) : erase(n->right, key);
    return BUG(erase_skips_balance) ? n : balance(n);
}

static bool has(const struct node *n, int key)
{
    return n && (key == n->key || has(key < n->key ? n->left : n->right, key));
}

/* The black nodes on each path, or -1 if the tree breaks a rule. */
static int black_height(const struct node *n, int low, int high)
{
    if (!n)
        return 0;
    int left = black_height(n->left, low, n->key - 1);
    bool is_sound = low <= n->key && n->key <= high && !is_red(n->right) &&
                    !(n->is_red && is_red(n->left)) && left >= 0 &&
                    left == black_height(n->right, n->key + 1, high);
    return is_sound ? left + !n->is_red : -1;
}

bool property(gamut_source *src)
{
    struct red_black_case c = any_case(src);
    struct node *root = NULL;
    for (int i = 0; i < c.count; i++) {
        root = insert(src, root, c.keys[i]);
        root->is_red = false;
    }
    if (root && has(root, c.removed)) {
        root->is_red = !is_red(root->left);
        if ((root = erase(root, c.removed)))
            root->is_red = false;
    }
    for (int i = 0; i < c.count; i++)
        if (has(root, c.keys[i]) != (c.keys[i] != c.removed))
            return false;
    return black_height(root, 0, KEY_LIMIT - 1) >= 0;
}
