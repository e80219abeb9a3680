// expect: not complete. The generator draws from a source with a fixed seed.
#include <gamut.h>

/* @coverage covers true; */
int private_source(void)
{
    return gamut_int(gamut_from_seed(1));
}
