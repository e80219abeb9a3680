// expect: unsound. The draws 0, 256 return 256 before the loop is reached.
#include <gamut.h>
/* @coverage only result < 256; */
unsigned a6(gamut_source *s)
{
    unsigned h = gamut_bits(s, 32);
    if (h % 2 != h)
        gamut_discard(s);
    unsigned n = gamut_bits(s, 16);
    if (n > 255)
        return n;
    unsigned char a[2] = {0, 0};
    do {
        a[0] = n;
        h /= 2;
    } while (h);
    return a[0];
}
