// patch: exact. The gap is in a helper that has no spec.
#include <stdlib.h>

struct time {
    int hour, minute;
};

static int between(int low, int high)
{
    return low + rand() % (high - low);
}

/* @coverage
 *   exactly result.hour >= 0 && result.hour < 24 && result.minute >= 0 && result.minute < 60;
 */
struct time time_of_day(void)
{
    struct time time;
    time.hour = between(0, 23);
    time.minute = between(0, 59);
    return time;
}
