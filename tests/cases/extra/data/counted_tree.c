// expect: complete
#include <gamut.h>
#include <stddef.h>

struct shape {
    struct shape *left, *right;
};

static int count_nodes(const struct shape *shape)
{
    return shape ? count_nodes(shape->left) + 1 + count_nodes(shape->right) : 0;
}

static struct shape *fork_of(gamut_source *src, struct shape *left, struct shape *right)
{
    struct shape *shape = gamut_alloc(src, sizeof *shape);
    shape->left = left;
    shape->right = right;
    return shape;
}

// @coverage
//   requires nodes >= 0;
//   exactly  count_nodes(result) == nodes;
struct shape *counted_tree(gamut_source *src, int nodes)
{
    if (nodes == 0)
        return NULL;
    int on_left = gamut_range(src, 0, nodes - 1);
    struct shape *left = counted_tree(src, on_left);
    struct shape *right = counted_tree(src, nodes - 1 - on_left);
    return fork_of(src, left, right);
}
