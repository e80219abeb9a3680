// expect: not complete. The predicate is true only after 2^33 passes.
#include <stdbool.h>
#include <stdint.h>

static bool is_far(uint64_t value)
{
    for (uint64_t i = 0; i < value; i++)
        if (i == 1ull << 33)
            return true;
    return false;
}

/* @coverage covers result == 0 || is_far(result); */
uint64_t very_long_predicate(void)
{
    return 0;
}
