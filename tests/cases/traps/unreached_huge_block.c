// expect: unsound. The draw SIZE_MAX is returned before anything is allocated.
#include <gamut.h>
#include <stdint.h>
#include <stdlib.h>
static void mark(char *a, unsigned h)
{
    if (!h)
        return;
    a[h % 2] = 1;
    mark(a, h / 3);
}
/* @coverage requires h==0; only result != SIZE_MAX; */
size_t l2(gamut_source *s, unsigned h)
{
    size_t n = gamut_bits(s, 64);
    if (n > 1000 || n < 2)
        return n;
    char *a = calloc(n, 1);
    mark(a, h);
    return a[0];
}
