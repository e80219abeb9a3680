// expect: incomplete. strchr also finds the terminator, so the spec names 0.
#include <gamut.h>
#include <string.h>

/* @coverage covers strchr("ab", result) != NULL; */
char strchr_finds_nul(gamut_source *src)
{
    return gamut_bool(src) ? 'a' : 'b';
}
