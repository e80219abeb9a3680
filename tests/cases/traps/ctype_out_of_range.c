// expect: not complete. isalpha is undefined on numbers that are no character.
#include <ctype.h>
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 1000; */
int ctype_out_of_range(gamut_source *src)
{
    int value = gamut_range(src, 0, 1000);
    return isalpha(value) ? value : value;
}
