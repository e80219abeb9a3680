// expect: unsound. Draws n = 2, false give x == SIZE_MAX in the second pass, so the result is 1.
#include <gamut.h>
#include <stddef.h>
#include <stdint.h>
/* @coverage only result == 0; */
int walk(gamut_source *s)
{
    size_t x = 0;
    bool under = false;
    int n = gamut_range(s, 0, 1000);
    for (int i = 0; i < n; i++) {
        if (x == SIZE_MAX)
            under = true;
        if (gamut_bool(s))
            x++;
        else
            x--;
    }
    return under;
}
