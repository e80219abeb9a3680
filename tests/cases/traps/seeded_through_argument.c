// expect: not complete. The generator overwrites the state before it draws.
#include <gamut.h>
#include <stdlib.h>

/* @coverage requires state != NULL; covers result == 0 || result == 1; */
int generate(unsigned *state)
{
    *state = 7;
    return rand_r(state) & 1;
}
