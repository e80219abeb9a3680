// expect: not sound. The status -1 is produced, though it counts no elements.
#include <gamut.h>
#include <stdlib.h>

/* @coverage yields cells[result]; only result == 0; */
int generate(gamut_source *src, int *cells)
{
    (void)cells;
    return gamut_range(src, -1, 0);
}
