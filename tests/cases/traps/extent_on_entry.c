// expect: complete. The extent is that of the argument on entry.
#include <gamut.h>
#include <stdlib.h>

/* @coverage
 *   requires wanted != NULL && *wanted == 1;
 *   yields   cells[*wanted];
 *   covers   cells[0] == 9;
 */
void generate(int *cells, int *wanted)
{
    cells[--*wanted] = 9;
}
