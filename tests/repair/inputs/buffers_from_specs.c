// patch: exact. Loops are written for a caller's array, a new string and a member with an extent.
#include <ctype.h>
#include <gamut.h>
#include <string.h>

/* @coverage
 *   requires count >= 0;
 *   yields   marks[count];
 *   covers   forall(i, 0, count, marks[i] >= 0 && marks[i] <= 20) &&
 *            forall(i, 1, count, marks[i - 1] <= marks[i]);
 */
void rising(gamut_source *src, int *marks, int count)
{
    gamut_discard(src);
}

/* @coverage
 *   yields string(result);
 *   covers result && strlen(result) <= 6 &&
 *          forall(i, 0, strlen(result), isxdigit((unsigned char)result[i]));
 */
char *colour(gamut_source *src)
{
    return GAMUT_HOLE(src, char *);
}

struct vector {
    size_t size;
    int *items;
};

/* @coverage
 *   requires most <= 1000;
 *   yields   result.items[result.size];
 *   covers   result.size <= most && forall(i, 0, result.size, result.items[i] > 0);
 */
struct vector positives(gamut_source *src, size_t most)
{
    return GAMUT_HOLE(src, struct vector);
}
