// expect: not complete. The case takes in 2 as well.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 3; */
int case_range(gamut_source *src)
{
    int value = gamut_range(src, 0, 3);
    switch (value) {
    case 1 ... 2:
        return 1;
    }
    return value;
}
