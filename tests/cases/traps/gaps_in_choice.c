// expect: not complete. Above 2^53, theft's choice leaves gaps.
#include <stdint.h>

#include "../loops/theft.h"

/* @coverage covers result < 10000000000000000000u; */
uint64_t gaps_in_choice(struct theft *t)
{
    return theft_random_choice(t, 10000000000000000000u);
}
