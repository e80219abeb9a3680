// expect: not complete. The object is gone when the generator returns.
#include <gamut.h>

/* @coverage covers result != NULL; */
int *dangling_local(gamut_source *src)
{
    int value = gamut_int(src);
    int *address = &value;
    return address;
}
