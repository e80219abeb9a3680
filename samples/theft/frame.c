/* A theft `alloc` callback for CAN bus frames. The spec is all that Gamut adds to it. */
#include <stdlib.h>

#include "theft.h"

enum { ID_BITS = 11, MAX_LENGTH = 8 };

struct frame {
    uint16_t id;
    uint8_t length;
    uint8_t data[];
};

/* @coverage
 *   yields struct frame *frame = *instance;
 *   yields frame->data[frame->length];
 *   covers frame->id < 1 << ID_BITS && frame->length <= MAX_LENGTH;
 */
enum theft_alloc_res alloc_frame(struct theft *t, void *env, void **instance)
{
    (void)env;
    uint8_t length = (uint8_t)theft_random_choice(t, MAX_LENGTH + 1);
    struct frame *frame = malloc(sizeof *frame + length);
    if (!frame)
        return THEFT_ALLOC_ERROR;
    frame->id = (uint16_t)theft_random_bits(t, ID_BITS);
    frame->length = length;
    for (int i = 0; i < length; i++)
        frame->data[i] = (uint8_t)theft_random_bits(t, 8);
    *instance = frame;
    return THEFT_ALLOC_OK;
}
