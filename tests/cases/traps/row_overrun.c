// expect: not complete. The index is past its row, though it is inside the table.
#include <gamut.h>

struct table {
    int cell[2][2];
};

/* @coverage covers true; */
struct table row_overrun(gamut_source *src)
{
    struct table table;
    for (int i = 0; i < 4; i++)
        table.cell[0][i] = gamut_int(src);
    return table;
}
