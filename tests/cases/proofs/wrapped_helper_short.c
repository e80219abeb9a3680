// expect: incomplete. The helper never gives the largest key.
#include <gamut.h>

#include "../paper/tree.h"

static struct tree *grow(gamut_source *src, int levels, int lo, int hi)
{
    if (levels == 0 || lo + 1 >= hi || gamut_bool(src))
        return NULL;
    int key = gamut_range(src, lo + 1, hi == 1000 ? hi - 2 : hi - 1);
    struct tree *left = grow(src, levels - 1, lo, key);
    return node(key, left, grow(src, levels - 1, key, hi));
}

/* @coverage
 *   requires levels >= 0;
 *   exactly  is_bst(result, -1000, 1000) && depth(result) <= levels;
 */
struct tree *wrapped_helper_short(gamut_source *src, int levels)
{
    return grow(src, levels, -1000, 1000);
}
