// expect: not complete. Undoing these products takes more 64-bit dividers than Z3 can build.
#include <gamut.h>

struct pair {
    signed char half;
    unsigned short whole;
};

/* @coverage requires n >= 0 && n <= 2; covers result.half == 2 && result.whole == 4 + n; */
struct pair many_wide_dividers(gamut_source *src, int n)
{
    long mixed = (long)gamut_bits(src, 8);
    for (int i = 0; i < 3; i++)
        mixed = ((n * mixed) ^ 2) | 5;
    if (mixed > 8 && mixed++)
        mixed = 5;
    return (struct pair){(signed char)(mixed >> 1), (unsigned short)mixed};
}
