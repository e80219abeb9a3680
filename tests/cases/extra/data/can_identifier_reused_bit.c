// expect: incomplete. The lowest bit also picks the format.
#include <stdint.h>
#include <stdlib.h>

#define EXTENDED (1u << 31)
#define REMOTE (1u << 30)
#define STANDARD_MASK 0x7FFu
#define EXTENDED_MASK 0x1FFFFFFFu

/* @coverage
 *   exactly (result & ~(EXTENDED | REMOTE)) <= (result & EXTENDED ? EXTENDED_MASK : STANDARD_MASK);
 */
uint32_t can_identifier(void)
{
    uint32_t id = (uint32_t)random();
    if (id & 1)
        id = (id & EXTENDED_MASK) | EXTENDED;
    else
        id &= STANDARD_MASK;
    if (random() % 8 == 0)
        id |= REMOTE;
    return id;
}
