// expect: not sound. NULL has no two elements, but it is produced.
#include <gamut.h>
#include <stdlib.h>

/* @coverage yields result[2]; only result != NULL; */
short *generate(gamut_source *src)
{
    return gamut_bool(src) ? calloc(2, sizeof(short)) : NULL;
}
