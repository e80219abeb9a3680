// expect: not incomplete. For a large ceiling, theft can also return the ceiling.
#include <stdint.h>

#include "../loops/theft.h"

/* @coverage covers result == 100000000000; */
uint64_t wide_choice(struct theft *t)
{
    return theft_random_choice(t, 100000000000);
}
