// expect: not complete. The generator reads what the caller left in the output.
#include <gamut.h>

/* @coverage
 *   yields *out;
 *   covers true;
 */
void accumulated_output(gamut_source *src, unsigned *out)
{
    *out |= (unsigned)gamut_bits(src, 32);
}
