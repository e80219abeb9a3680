// expect: not complete. Both calls return one static object.
#include <gamut.h>

static int *drawn(gamut_source *src)
{
    static int value;
    value = gamut_range(src, 0, 1);
    return &value;
}

/* @coverage covers result >= 0 && result <= 3; */
int static_result_twice(gamut_source *src)
{
    int *high = drawn(src);
    int *low = drawn(src);
    return 2 * *high + *low;
}
