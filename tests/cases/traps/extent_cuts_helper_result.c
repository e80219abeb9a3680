// expect: complete. The extent cuts short what the recursive helper has made.
#include <gamut.h>
#include <stdlib.h>

struct row {
    int *cells;
};

static struct row blank(int delay)
{
    return delay ? blank(delay - 1) : (struct row){calloc(4, sizeof(int))};
}

/* @coverage
 *   requires width == 2;
 *   yields   result.cells[width];
 *   covers   !result.cells[0] && !result.cells[1];
 */
struct row generate(int width)
{
    return blank(width);
}
