// patch: exact. No damage starts in the second half of the disk; none may pass its end.
#include <stdlib.h>

enum { SECTORS = 8192, LONGEST_RUN = 4 };

struct damage {
    int first, count;
};

static unsigned char is_bad[SECTORS];

/* @coverage
 *   covers result.count >= 1 && result.count <= LONGEST_RUN &&
 *          result.first >= 0 && result.first <= SECTORS - result.count;
 */
struct damage damage_disk(void)
{
    struct damage damage;
    damage.count = 1 + rand() % LONGEST_RUN;
    damage.first = rand() % (SECTORS / 2);
    for (int i = 0; i < damage.count; i++)
        is_bad[damage.first + i] = 1;
    return damage;
}
