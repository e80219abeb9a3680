// expect: complete. Each pass of the outer loop runs a whole inner one.
#include <gamut.h>

enum { SIDE = 200 };

struct board {
    unsigned char cell[SIDE][SIDE];
};

/* @coverage
 *   yields *board;
 *   covers forall(r, 0, SIDE, forall(c, 0, SIDE, board->cell[r][c] < 3));
 */
void nested_fill(gamut_source *src, struct board *board)
{
    for (int r = 0; r < SIDE; r++)
        for (int c = 0; c < SIDE; c++)
            board->cell[r][c] = (unsigned char)gamut_range(src, 0, 2);
}
