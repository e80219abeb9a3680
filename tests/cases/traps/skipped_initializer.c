// expect: not complete. The switch jumps over the initializer.
#include <gamut.h>

/* @coverage covers result == 5; */
int skipped_initializer(gamut_source *src)
{
    switch (gamut_range(src, 0, 1)) {
        int five = 5;
    default:
        return five;
    }
}
