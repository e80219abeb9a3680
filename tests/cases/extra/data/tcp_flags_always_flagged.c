// expect: incomplete. Every segment has SYN, FIN or RST.
#include <gamut.h>
#include <stdbool.h>
#include <stdint.h>

#define TH_FIN 0x01
#define TH_SYN 0x02
#define TH_RST 0x04
#define TH_ACK 0x10

struct segment {
    uint32_t sequence, acknowledged;
    uint8_t flags;
};

static bool is_sane(struct segment s)
{
    if (s.flags & ~(TH_FIN | TH_SYN | TH_RST | TH_ACK))
        return false;
    if ((s.flags & TH_SYN) && (s.flags & (TH_FIN | TH_RST)))
        return false;
    return (s.flags & TH_ACK) || s.acknowledged == 0;
}

/* @coverage exactly is_sane(result); */
struct segment tcp_flags(gamut_source *src)
{
    struct segment s = {.sequence = (uint32_t)gamut_bits(src, 32)};
    switch (gamut_range(src, 0, 3)) {
    case 0:
        s.flags |= TH_SYN;
        break;
    case 1:
        s.flags |= TH_RST;
        /* fall through */
    case 2:
        s.flags |= TH_FIN;
        break;
    case 3:
        s.flags |= TH_RST;
        break;
    }
    if (gamut_bool(src)) {
        s.flags |= TH_ACK;
        s.acknowledged = (uint32_t)gamut_bits(src, 32);
    }
    return s;
}
