// expect: not complete. The table is not constant, and another function changes it.
#include <gamut.h>

static int sides[2] = {0, 1};

void load_the_coin(void)
{
    sides[1] = 0;
}

/* @coverage covers result == 0 || result == 1; */
int changed_table(gamut_source *src)
{
    return sides[gamut_bool(src)];
}
