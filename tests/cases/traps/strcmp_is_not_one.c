// expect: not complete. strcmp promises a sign only.
#include <gamut.h>
#include <string.h>

/* @coverage covers result == 1; */
int strcmp_is_not_one(gamut_source *src)
{
    char text[2] = {(char)gamut_range(src, 'x', 'z'), 0};
    return strcmp(text, "a");
}
