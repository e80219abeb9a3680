// expect: complete. The predicate never returns on an odd number, so it names none.
#include <gamut.h>
#include <stdbool.h>

static bool reaches_zero(unsigned char value)
{
    while (value != 0)
        value = (unsigned char)(value - 2);
    return true;
}

/* @coverage covers result < 8 && reaches_zero(result); */
unsigned char predicate_may_not_return(gamut_source *src)
{
    return (unsigned char)(2 * gamut_range(src, 0, 3));
}
