// expect: incomplete. The operand of sizeof does not run.
#include <gamut.h>

/* @coverage covers result == 0 || result == 1; */
int unevaluated_draw(gamut_source *src)
{
    int value = 0;
    (void)sizeof(value = gamut_bool(src));
    return value;
}
