// expect: incomplete. The modulus may be larger than any draw.
#include <stdlib.h>

/* @coverage requires bound >= 1; covers result >= 0 && result < bound; */
long long remainder_of_narrow_draw(long long bound)
{
    return rand() % bound;
}
