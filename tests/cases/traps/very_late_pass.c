// expect: not incomplete. The flag is set in pass 2^40, long after any array would end.
#include <gamut.h>
#include <stdint.h>

/* @coverage
 *   requires passes > 1ull << 41;
 *   covers   result == 1;
 */
int very_late_pass(gamut_source *src, uint64_t passes)
{
    int flag = 0;
    for (uint64_t i = 0; i < passes; i++)
        if (i == 1ull << 40 && gamut_bool(src))
            flag = 1;
    return flag;
}
