// expect: not complete. The retry loop counts its tries, and the first never passes.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 9; */
int retry_gives_up(gamut_source *src)
{
    int value, tries = 0;
    do
        value = gamut_range(src, tries, 9);
    while (tries++ == 0);
    return value;
}
