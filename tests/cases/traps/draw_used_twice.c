// expect: not incomplete. The draw is reduced in two ways, so its period is that of both.
#include <stdlib.h>

static unsigned scramble(int drawn, int rounds)
{
    return rounds ? scramble(drawn, rounds - 1) : (unsigned)(drawn % 7);
}

/* @coverage exactly result < 35; */
unsigned draw_used_twice(void)
{
    int drawn = rand();
    return 7 * (unsigned)(drawn % 5) + scramble(drawn, 40);
}
