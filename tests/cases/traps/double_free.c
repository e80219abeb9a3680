// expect: not complete. One path frees the scratch block twice.
#include <gamut.h>
#include <stdbool.h>
#include <stdlib.h>

/* @coverage covers true; */
bool double_free(gamut_source *src)
{
    int *scratch = malloc(sizeof *scratch);
    bool value = gamut_bool(src);
    if (value)
        free(scratch);
    free(scratch);
    return value;
}
