// patch: exact. A theft callback is written whole, with its flexible array and its statuses.
#include <stdlib.h>

#include "../../cases/loops/theft.h"

struct frame {
    uint8_t port;
    uint16_t size;
    uint8_t body[];
};

/* @coverage
 *   yields struct frame *made = *instance;
 *   yields made->body[made->size];
 *   covers made->port < 4 && made->size <= 300;
 */
enum theft_alloc_res frame(struct theft *t, void *env, void **instance)
{
    (void)t;
    (void)env;
    (void)instance;
    return THEFT_ALLOC_SKIP;
}
