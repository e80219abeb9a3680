// expect: incomplete. The mask also clears the bit for local addresses.
#include <stdint.h>
#include <stdlib.h>

struct mac {
    uint8_t octet[6];
};

/* A unicast address.
 * @coverage exactly (result.octet[0] & 1) == 0;
 */
struct mac mac_address(void)
{
    struct mac mac;
    for (unsigned i = 0; i < sizeof mac.octet; i++)
        mac.octet[i] = rand() & 0xff;
    mac.octet[0] &= 0xfc;
    return mac;
}
