/* A persistent map as a search tree, held against a sorted list of its entries. */
#include CASES

#include "workload.h"

enum { MOST_ENTRIES = 1 << (DEEPEST + 1) };

static struct tree *node(gamut_source *src, struct tree *left, int key, int value,
                         struct tree *right)
{
    struct tree *tree = gamut_alloc(src, sizeof *tree);
    *tree = (struct tree){key, value, left, right};
    return tree;
}

static struct tree *insert(gamut_source *src, struct tree *t, int key, int value)
{
    if (!t)
        return node(src, NULL, key, value, NULL);
    if (key < t->key)
        return node(src, insert(src, t->left, key, value), t->key, t->value, t->right);
    if (key > t->key || BUG(insert_duplicates_key))
        return node(src, t->left, t->key, t->value, insert(src, t->right, key, value));
    return node(src, t->left, key, BUG(insert_keeps_old_value) ? t->value : value, t->right);
}

static struct tree *without_least(gamut_source *src, struct tree *t, struct tree **least)
{
    if (t->left)
        return node(src, without_least(src, t->left, least), t->key, t->value, t->right);
    *least = t;
    return BUG(successor_loses_subtree) ? NULL : t->right;
}

static struct tree *erase(gamut_source *src, struct tree *t, int key)
{
    if (!t)
        return NULL;
    if (key < t->key)
        return node(src, erase(src, t->left, key), t->key, t->value, t->right);
    if (key > t->key)
        return BUG(erase_drops_parent)
                   ? erase(src, t->right, key)
                   : node(src, t->left, t->key, t->value, erase(src, t->right, key));
    if (!t->right)
        return BUG(erase_loses_left_child) ? NULL : t->left;
    struct tree *least = NULL, *right = without_least(src, t->right, &least);
    return node(src, t->left, least->key, BUG(successor_keeps_value) ? t->value : least->value,
                right);
}

struct entries {
    int count, keys[MOST_ENTRIES], values[MOST_ENTRIES];
};

static void list(const struct tree *t, struct entries *entries)
{
    if (!t)
        return;
    list(t->left, entries);
    entries->keys[entries->count] = t->key;
    entries->values[entries->count++] = t->value;
    list(t->right, entries);
}

/* Whether `after` has the entries of `before` apart from `key`, and that key `times` times. */
static bool agrees(const struct tree *before, const struct tree *after, struct bst_case c,
                   int times)
{
    struct entries old, new;
    old.count = new.count = 0;
    list(before, &old);
    list(after, &new);
    int next = 0;
    for (int i = 0; i < new.count; i++) {
        next += next < old.count && old.keys[next] == c.key;
        if (new.keys[i] == c.key ? times-- == 0 || new.values[i] != c.value
                                 : next == old.count || new.keys[i] != old.keys[next] ||
                                       new.values[i] != old.values[next++])
            return false;
    }
    next += next < old.count && old.keys[next] == c.key;
    return times == 0 && next == old.count && is_bst(after, 0, KEY_LIMIT - 1);
}

bool property(gamut_source *src)
{
    struct bst_case c = any_case(src);
    return agrees(c.tree, insert(src, c.tree, c.key, c.value), c, 1) &&
           agrees(c.tree, erase(src, c.tree, c.key), c, 0);
}
