// expect: incomplete. The diagonal stays zero.
#include <gamut.h>

#define N 4

typedef struct {
    int m[N][N];
} matrix;

/* @coverage
 *   exactly forall(r, 0, N, forall(c, 0, N, c < r ? result.m[r][c] == 0
 *                                                 : result.m[r][c] >= -9 && result.m[r][c] <= 9));
 */
matrix upper_triangular(gamut_source *src)
{
    matrix a = {0};
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (c <= r)
                continue;
            a.m[r][c] = gamut_range(src, -9, 9);
        }
    }
    return a;
}
