// expect: complete. The sizes are summed in place.
#include <gamut.h>

/* @coverage
 *   requires rows >= 0 && rows <= 300;
 *   yields off[rows + 1];
 *   covers off[0] == 0 && forall(r, 0, rows, off[r] <= off[r + 1] && off[r + 1] - off[r] <= 12);
 */
void csr_offsets(gamut_source *src, unsigned *off, int rows)
{
    for (int r = 0; r < rows; r++)
        off[r + 1] = (unsigned)gamut_range(src, 0, 12);
    off[0] = 0;
    for (int r = 0; r < rows; r++)
        off[r + 1] += off[r];
}
