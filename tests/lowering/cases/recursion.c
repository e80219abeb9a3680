#include <gamut.h>
#include <stdlib.h>

struct list { int head; struct list *tail; };
struct tree { int key, height; struct tree *left, *right, *parent; };

static struct list *cons(int head, struct list *tail)
{
    struct list *cell = malloc(sizeof *cell);
    *cell = (struct list){head, tail};
    return cell;
}

static int length(const struct list *list)
{
    int count = 0;
    for (; list; list = list->tail)
        count++;
    return count;
}

/* @coverage covers true; */
struct list *any_list(gamut_source *src)
{
    if (gamut_bool(src))
        return NULL;
    return cons(gamut_int(src), any_list(src));
}

/* @coverage covers !result || result->head == 0; */
struct list *result_changed(gamut_source *src)
{
    struct list *list = any_list(src);
    if (list)
        list->head = 0;
    return list;
}

static struct list *insert(struct list *list, int item)
{
    if (!list || item <= list->head)
        return cons(item, list);
    list->tail = insert(list->tail, item);
    return list;
}

/* @coverage covers length(result) == 2 && result->head == 1 && result->tail->head == 0; */
struct list *changed_in_place_gap(gamut_source *src)
{
    struct list *list = insert(NULL, gamut_range(src, 0, 1));
    return insert(list, gamut_range(src, 0, 1));
}

static void count_down(int *left, int steps)
{
    if (steps > 0) {
        --*left;
        count_down(left, steps - 1);
    }
}

/* @coverage exactly result == 7; */
int written_back(void)
{
    int left = 10;
    count_down(&left, 3);
    return left;
}

static int vowels(const char *text)
{
    return *text ? (*text == 'a' || *text == 'e') + vowels(text + 1) : 0;
}

/* @coverage exactly result == 3; */
int walked_string(void)
{
    return vowels("a tree");
}

static int larger(int a, int b)
{
    if (a > b)
        return a;
    return b;
}

static int height(const struct tree *tree) { return tree ? tree->height : 0; }

/* @coverage
 *   ignores struct tree.height;
 *   ignores struct tree.parent;
 *   covers  true;
 */
struct tree *cached_fields(gamut_source *src)
{
    if (gamut_bool(src))
        return NULL;
    struct tree *tree = calloc(1, sizeof *tree);
    tree->key = gamut_int(src);
    tree->left = cached_fields(src);
    tree->right = cached_fields(src);
    tree->height = 1 + larger(height(tree->left), height(tree->right));
    if (tree->left)
        tree->left->parent = tree;
    return tree;
}

/* @coverage covers result != NULL; */
struct list *cycle_refused(gamut_source *src)
{
    struct list *cell = cons(gamut_int(src), NULL);
    return cell->tail = cell;
}

static bool has_naturals(const struct list *list, int expected)
{
    int seen = 0;
    for (; list; list = list->tail, seen++)
        if (list->head < 0)
            return false;
    return seen == expected;
}

/* @coverage requires size >= 0; covers has_naturals(result, size); */
struct list *predicate_counts_and_returns_early(gamut_source *src, int size)
{
    if (size == 0)
        return NULL;
    return cons(gamut_range(src, 0, 2147483647), predicate_counts_and_returns_early(src, size - 1));
}
