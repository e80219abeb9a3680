// expect: incomplete. An enum with no negative enumerator is unsigned.
#include <gamut.h>

enum side { LEFT, RIGHT };

/* @coverage covers result == 0 || result == 1; */
int enum_is_unsigned(gamut_source *src)
{
    enum side side = gamut_bool(src) ? LEFT : RIGHT;
    return side - 1 < 0;
}
