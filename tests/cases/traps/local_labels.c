// expect: not incomplete. Each use of the macro has a label of its own.
#include <gamut.h>

#define SKIP_IF(condition, statement) \
    { __label__ past; if (condition) goto past; statement; past:; }

/* @coverage exactly result >= 0 && result <= 3; */
int local_labels(gamut_source *src)
{
    int value = 0;
    SKIP_IF(gamut_bool(src), value += 1)
    SKIP_IF(gamut_bool(src), value += 2)
    return value;
}
