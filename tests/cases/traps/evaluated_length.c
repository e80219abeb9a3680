// expect: not complete. The length of a variable array does run, even under sizeof.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 3; */
int evaluated_length(gamut_source *src)
{
    int value = gamut_range(src, 0, 3);
    (void)sizeof(char[++value]);
    return value;
}
