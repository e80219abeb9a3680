// expect: complete. The initializers fill the inner array first.
#include <gamut.h>

struct row {
    int cells[2];
    int last;
};

static const struct row rows[] = {1, 2, 3, 4, 5, 6};

/* @coverage exactly result == 3 || result == 6; */
int elided_braces(gamut_source *src)
{
    return rows[gamut_bool(src)].last;
}
