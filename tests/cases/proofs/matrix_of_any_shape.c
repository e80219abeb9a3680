// expect: complete. The length of a row is not a constant.
#include <gamut.h>

/* @coverage
 *   requires rows >= 0 && rows <= 1000 && columns >= 1 && columns <= 1000;
 *   yields   cells[rows * columns];
 *   covers   forall(i, 0, rows * columns, cells[i] >= 0 && cells[i] <= 2);
 */
void matrix_of_any_shape(gamut_source *src, int *cells, int rows, int columns)
{
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < columns; c++)
            cells[r * columns + c] = gamut_range(src, 0, 2);
}
