// expect: complete. Two loops fill one array, row by row.
#include <gamut.h>

/* @coverage
 *   requires rows >= 0 && rows <= 1000;
 *   yields   cells[rows * 100];
 *   covers   forall(i, 0, rows * 100, cells[i] >= 0 && cells[i] <= 9);
 */
void flat_matrix(gamut_source *src, int *cells, int rows)
{
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < 100; c++)
            cells[r * 100 + c] = gamut_range(src, 0, 9);
}
