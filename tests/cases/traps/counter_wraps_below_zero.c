// expect: not incomplete. Alternating false, true gives x == SIZE_MAX at i == 151, so the result
// is 1.
#include <gamut.h>
#include <stddef.h>
#include <stdint.h>
/* @coverage covers result == 1; */
int walk2(gamut_source *s)
{
    size_t x = 0;
    bool under = false;
    int n = gamut_range(s, 200, 1000);
    for (int i = 0; i < n; i++) {
        if (x == SIZE_MAX && i > 150)
            under = true;
        if (gamut_bool(s))
            x++;
        else
            x--;
    }
    return under;
}
