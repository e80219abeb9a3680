// patch: exact. No urgent priority is below 128, and with 0 the retry would never end.
#include <stdlib.h>

enum { PRIORITIES = 256 };

struct tasks {
    int urgent, background;
};

/* @coverage
 *   covers result.background >= 0 && result.background < result.urgent &&
 *          result.urgent < PRIORITIES;
 */
struct tasks task_priorities(void)
{
    struct tasks tasks;
    tasks.urgent = 128 + rand() % 128;
    tasks.background = rand() % PRIORITIES;
    while (tasks.background >= tasks.urgent)
        tasks.background = rand() % PRIORITIES;
    return tasks;
}
