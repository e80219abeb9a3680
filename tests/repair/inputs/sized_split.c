// patch: exact. The nodes are shared out between the two sides by a draw that is no field.
#include <gamut.h>

#include "../../cases/paper/tree.h"

static int count_nodes(const struct tree *tree)
{
    return tree ? 1 + count_nodes(tree->left) + count_nodes(tree->right) : 0;
}

/* @coverage
 *   requires nodes >= 0;
 *   covers   count_nodes(result) == nodes;
 */
struct tree *tree_of(gamut_source *src, int nodes)
{
    return GAMUT_HOLE(src, struct tree *);
}
