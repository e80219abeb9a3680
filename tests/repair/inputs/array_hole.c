// patch: exact. Each hole is an array whose count has been drawn.
#include <gamut.h>

struct packet {
    size_t length;
    uint8_t *payload;
    int hop_count;
    int *hops;
};

/* @coverage
 *   yields result.payload[result.length];
 *   yields result.hops[result.hop_count];
 *   covers result.length <= 32 && result.hop_count >= 0 && result.hop_count <= 4 &&
 *          forall(i, 0, result.hop_count, result.hops[i] >= 1 && result.hops[i] <= 99);
 */
struct packet any_packet(gamut_source *src)
{
    struct packet packet;
    packet.length = (size_t)gamut_range(src, 0, 32);
    packet.payload = GAMUT_HOLE(src, uint8_t *);
    packet.hop_count = gamut_range(src, 0, 4);
    packet.hops = GAMUT_HOLE(src, int *);
    return packet;
}
