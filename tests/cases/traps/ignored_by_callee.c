// expect: not complete. The callee's spec ignores a field that the caller returns.
#include <gamut.h>

struct stamp {
    int value, serial;
};

/* @coverage
 *   ignores struct stamp.serial;
 *   covers  true;
 */
static struct stamp any_stamp(gamut_source *src)
{
    return (struct stamp){gamut_int(src), 0};
}

/* @coverage covers true; */
struct stamp ignored_by_callee(gamut_source *src)
{
    return any_stamp(src);
}
