// expect: incomplete. The third child always equals the second.
#include <gamut.h>
#include <stdbool.h>
#include <stddef.h>

struct node23 {
    short low, high;
    struct node23 *first, *second, *third;
    bool is_wide;
};

static bool is_level(const struct node23 *n, unsigned height)
{
    if (height == 0)
        return n == NULL;
    if (!n || !is_level(n->first, height - 1) || !is_level(n->second, height - 1))
        return false;
    return n->is_wide ? n->low < n->high && is_level(n->third, height - 1)
                      : n->high == 0 && n->third == NULL;
}

/** A 2-3 tree with all of its leaves at one level.
 *
 * @coverage covers is_level(result, height);
 */
struct node23 *two_three_tree(gamut_source *src, unsigned height)
{
    if (!height)
        return NULL;
    struct node23 *n = gamut_alloc(src, sizeof *n);
    n->low = (short)gamut_bits(src, 16);
    n->first = two_three_tree(src, height - 1);
    n->second = two_three_tree(src, height - 1);
    if (gamut_bool(src)) {
        n->is_wide = true;
        n->high = (short)gamut_range(src, n->low + 1, 32767);
        n->third = n->second;
    }
    return n;
}
