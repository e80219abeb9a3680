// expect: incomplete. The header length never reaches 15 words.
#include <stdint.h>
#include <stdlib.h>

struct ipv4 {
    unsigned version : 4, ihl : 4;
    unsigned dscp : 6, ecn : 2;
    uint16_t total_length;
    uint8_t ttl, protocol;
};

static const uint8_t protocols[] = {1, 6, 17};

/* @coverage
 *   yields  *header;
 *   exactly header->version == 4 && header->ihl >= 5 && header->ttl > 0 &&
 *           header->total_length >= header->ihl * 4 &&
 *           (header->protocol == 1 || header->protocol == 6 || header->protocol == 17);
 */
void ipv4_header(struct ipv4 *header)
{
    header->version = 4;
    header->ihl = 5 + rand() % 10;
    header->dscp = rand() & 0x3f;
    header->ecn = rand() & 3;
    int least = header->ihl * 4;
    header->total_length = (uint16_t)(least + rand() % (65536 - least));
    header->ttl = (uint8_t)(1 + rand() % 255);
    header->protocol = protocols[rand() % (sizeof protocols / sizeof protocols[0])];
}
