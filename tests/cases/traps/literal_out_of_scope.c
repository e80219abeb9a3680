// expect: not complete. The compound literal ends with its block.
#include <gamut.h>

/* @coverage covers true; */
int literal_out_of_scope(gamut_source *src)
{
    int *value;
    {
        value = &(int){gamut_int(src)};
    }
    return *value;
}
