// expect: not complete. The table's address leaves the file.
#include <gamut.h>

static int sides[2] = {0, 1};

int *coin_sides(void)
{
    return sides;
}

/* @coverage covers result == 0 || result == 1; */
int escaped_table(gamut_source *src)
{
    return sides[gamut_bool(src)];
}
