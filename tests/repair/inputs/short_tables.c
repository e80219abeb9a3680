// patch: exact. A table grows, and with it the number that states its size.
#include <stdlib.h>
#include <string.h>

/* @coverage exactly result == 1 || result == 2 || result == 4 || result == 8; */
int width(void)
{
    static const int widths[] = {1, 2, 8};
    return widths[rand() % 3];
}

/* @coverage
 *   yields  string(result);
 *   exactly !strcmp(result, "ms") || !strcmp(result, "s") || !strcmp(result, "h");
 */
const char *unit(void)
{
    static const char *const units[] = {"ms", "s"};
    return units[rand() % 2];
}
