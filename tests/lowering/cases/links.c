#include <gamut.h>

struct node {
    int value;
    struct node *prev, *next;
};

/* The length of the list, or -1 if a link back is wrong. */
static int linked_length(const struct node *head)
{
    int length = 0;
    for (const struct node *before = NULL; head; before = head, head = head->next, length++)
        if (head->prev != before)
            return -1;
    return length;
}

/* The same, but the first node's link may be anything. */
static int inner_length(const struct node *node)
{
    int length = 0;
    for (; node; node = node->next, length++)
        if (node->next && node->next->prev != node)
            return -1;
    return length;
}

static struct node *prepend(gamut_source *src, struct node *head)
{
    struct node *node = gamut_alloc(src, sizeof *node);
    *node = (struct node){gamut_int(src), NULL, head};
    if (head)
        head->prev = node;
    return node;
}

static struct node *prepend_all(gamut_source *src, int count)
{
    struct node *head = NULL;
    while (count-- > 0)
        head = prepend(src, head);
    return head;
}

/* @coverage requires most >= 0; covers linked_length(result) >= 0 && linked_length(result) <= most; */
struct node *prepended(gamut_source *src, int most) { return prepend_all(src, gamut_range(src, 0, most)); }

/* @coverage requires most >= 0; covers linked_length(result) >= 0 && linked_length(result) <= most; */
struct node *never_three_gap(gamut_source *src, int most)
{
    int count = gamut_range(src, 0, most);
    return prepend_all(src, count == 3 ? 0 : count);
}

/* @coverage covers inner_length(result) == 2; */
struct node *first_link_is_always_null_gap(gamut_source *src) { return prepend_all(src, 2); }

/* @coverage requires count >= 0; covers linked_length(result) == count; */
struct node *appended(gamut_source *src, int count)
{
    struct node *head = NULL, *tail = NULL;
    for (int i = 0; i < count; i++) {
        struct node *node = gamut_alloc(src, sizeof *node);
        *node = (struct node){gamut_int(src), tail, NULL};
        if (tail)
            tail->next = node;
        else
            head = node;
        tail = node;
    }
    return head;
}

/* @coverage requires count >= 0; covers linked_length(result) == count; */
struct node *appended_without_links_refused(gamut_source *src, int count)
{
    struct node *head = NULL, *tail = NULL;
    for (int i = 0; i < count; i++) {
        struct node *node = gamut_alloc(src, sizeof *node);
        *node = (struct node){gamut_int(src), NULL, NULL};
        if (tail)
            tail->next = node;
        else
            head = node;
        tail = node;
    }
    return head;
}

/* @coverage requires count >= 0; covers linked_length(result) == count; */
struct node *prepended_without_links_refused(gamut_source *src, int count)
{
    struct node *head = NULL;
    for (int i = 0; i < count; i++) {
        struct node *node = gamut_alloc(src, sizeof *node);
        *node = (struct node){gamut_int(src), NULL, head};
        head = node;
    }
    return head;
}

/* @coverage covers linked_length(result) == 2; */
struct node *rest_of_a_list_refused(gamut_source *src) { return prepend_all(src, 3)->next; }

/* @coverage requires count >= 1 && count < 1000; covers linked_length(result) == count; */
struct node *rest_of_a_long_list_refused(gamut_source *src, int count) { return prepend_all(src, count + 1)->next; }

/* @coverage requires count >= 1; covers linked_length(result) == count; */
struct node *copied_head_refused(gamut_source *src, int count)
{
    struct node *copy = gamut_alloc(src, sizeof *copy);
    *copy = *prepend_all(src, count);
    return copy;
}

struct tree {
    bool mark;
    struct tree *left, *right, *parent;
};

static bool is_tree(const struct tree *tree, const struct tree *parent, int height)
{
    return !tree || (height > 0 && tree->parent == parent && is_tree(tree->left, tree, height - 1) &&
                     is_tree(tree->right, tree, height - 1));
}

/* @coverage requires height >= 0; exactly is_tree(result, NULL, height); */
struct tree *adopting(gamut_source *src, int height)
{
    if (height == 0 || gamut_bool(src))
        return NULL;
    struct tree *tree = gamut_alloc(src, sizeof *tree);
    *tree = (struct tree){gamut_bool(src), adopting(src, height - 1), adopting(src, height - 1), NULL};
    if (tree->left)
        tree->left->parent = tree;
    if (tree->right)
        tree->right->parent = tree;
    return tree;
}

/* @coverage requires height >= 0; covers is_tree(result, NULL, height); */
struct tree *right_is_orphan_refused(gamut_source *src, int height)
{
    if (height == 0 || gamut_bool(src))
        return NULL;
    struct tree *tree = gamut_alloc(src, sizeof *tree);
    *tree = (struct tree){gamut_bool(src), adopting(src, height - 1), adopting(src, height - 1), NULL};
    if (tree->left)
        tree->left->parent = tree;
    return tree;
}
