// expect: complete. Only a second pass of the retry loop gives the large values.
#include <gamut.h>

/* @coverage covers result >= 1 && result <= 20; */
int second_try_differs(gamut_source *src)
{
    int value, most = 0;
    do {
        most += 10;
        value = gamut_range(src, 0, most);
    } while (value == 0);
    return value;
}
