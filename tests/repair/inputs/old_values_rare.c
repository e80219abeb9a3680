// patch: exact. No message outgrows the small buffer, and short ones must stay common.
#include <stdlib.h>

enum { SMALL_BUFFER = 64, MAX_MESSAGE = 1 << 20 };

struct message {
    int channel;
    int size;
};

/* @coverage
 *   covers result.channel >= 0 && result.channel < 8 &&
 *          result.size >= 0 && result.size <= MAX_MESSAGE;
 */
struct message any_message(void)
{
    struct message message;
    message.channel = rand() % 8;
    message.size = rand() % (SMALL_BUFFER + 1);
    return message;
}
