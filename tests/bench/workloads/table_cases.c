/* A script of operations on a hash table. */
#include <gamut.h>

enum { LONGEST_SCRIPT = 24, KEY_LIMIT = 100000 };

enum action { PUT, GET, REMOVE };

struct step {
    enum action action;
    int key;
};

/* @coverage
 *   yields steps[result];
 *   covers result >= 0 && result <= LONGEST_SCRIPT &&
 *          forall(i, 0, result, steps[i].key >= 0 && steps[i].key < KEY_LIMIT);
 *   often  exists(i, 0, result, exists(j, 0, i, steps[j].key == steps[i].key)) at 50%;
 *   often  exists(i, 0, result, steps[i].key == 0) at 5%;
 */
int any_script(gamut_source *src, struct step *steps)
{
    int count = gamut_range(src, 0, LONGEST_SCRIPT);
    for (int i = 0; i < count; i++) {
        steps[i].action = (enum action)gamut_range(src, PUT, GET);
        steps[i].key = gamut_range(src, 0, KEY_LIMIT - 1);
    }
    return count;
}
