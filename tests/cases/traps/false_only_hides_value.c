// expect: not incomplete. The helper's `only` is false, so it rules nothing out.
#include <gamut.h>

/* @coverage only result < 100; */
static int count_up(gamut_source *src)
{
    return gamut_bool(src) ? 0 : 1 + count_up(src);
}

/* @coverage covers result == 150; */
int false_only_hides_value(gamut_source *src)
{
    return count_up(src);
}
