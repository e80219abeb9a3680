// expect: incomplete. The operator comes from a macro's argument.
#include <gamut.h>

#define APPLY(a, operator, b) a operator b

/* @coverage covers result >= 0 && result <= 3; */
int operator_in_macro(gamut_source *src)
{
    return APPLY(gamut_range(src, 0, 3), &, 2);
}
