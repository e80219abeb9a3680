// expect: not incomplete. A case label leads into the middle of a loop.
#include <gamut.h>

/* @coverage covers result == 3 || result == 4; */
int case_inside_loop(gamut_source *src)
{
    int count = 0, passes = 2;
    switch (gamut_range(src, 0, 1)) {
    case 0:
        do {
            count++;
            /* fall through */
        case 1:
            count++;
        } while (--passes > 0);
    }
    return count;
}
