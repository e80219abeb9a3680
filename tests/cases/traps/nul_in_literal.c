// expect: complete. A string literal goes on after a NUL.
#include <gamut.h>

/* @coverage exactly result == 'a' || result == 0 || result == -1 || result == '?'; */
signed char nul_in_literal(gamut_source *src)
{
    return (signed char)"a\0\377" "\?"[gamut_range(src, 0, 3)];
}
