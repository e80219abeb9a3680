// patch: exact. Each hole gets the range of its own member.
#include <gamut.h>

struct cell {
    int row, column;
};

/* @coverage
 *   requires count >= 0;
 *   yields   cells[count];
 *   covers   forall(i, 0, count, cells[i].row >= 1 && cells[i].row <= 3 &&
 *                                cells[i].column >= 0 && cells[i].column < 5);
 */
void cells_of(gamut_source *src, struct cell *cells, int count)
{
    for (int i = 0; i < count; i++) {
        cells[i].row = GAMUT_HOLE(src, int);
        cells[i].column = GAMUT_HOLE(src, int);
    }
}
