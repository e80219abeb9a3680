/* Keys to insert into a red-black tree, and one to remove from it. */
#include <gamut.h>

enum { MOST_KEYS = 20, KEY_LIMIT = 10000 };

struct red_black_case {
    int count;
    int *keys;
    int removed;
};

/* @coverage
 *   yields result.keys[result.count];
 *   covers result.count >= 1 && result.count <= MOST_KEYS &&
 *          result.removed >= 0 && result.removed < KEY_LIMIT &&
 *          forall(i, 0, result.count, result.keys[i] >= 0 && result.keys[i] < KEY_LIMIT);
 *   often  exists(i, 0, result.count, result.keys[i] == result.removed) at 30%;
 *   often  exists(i, 0, result.count, exists(j, 0, i, result.keys[j] == result.keys[i])) at 10%;
 */
struct red_black_case any_case(gamut_source *src)
{
    struct red_black_case made;
    made.count = gamut_range(src, 1, MOST_KEYS / 2);
    made.keys = gamut_alloc(src, (size_t)made.count * sizeof *made.keys);
    for (int i = 0; i < made.count; i++)
        made.keys[i] = gamut_range(src, 0, KEY_LIMIT - 1);
    made.removed = gamut_range(src, 0, KEY_LIMIT - 1);
    return made;
}
