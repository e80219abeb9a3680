// expect: complete
#include <gamut.h>
#include <string.h>

/* @coverage
 *   yields string(name);
 *   covers strlen(name) >= 3 && strlen(name) <= 32 && name[0] == '-' && name[1] == '-' &&
 *          forall(i, 2, strlen(name), name[i] >= 'a' && name[i] <= 'z');
 */
void option_name(gamut_source *src, char *name)
{
    strcpy(name, "--");
    size_t n = 2;
    do {
        name[n++] = (char)gamut_range(src, 'a', 'z');
    } while (n < 32 && gamut_weighted(src, 5, 1));
    name[n] = '\0';
}
