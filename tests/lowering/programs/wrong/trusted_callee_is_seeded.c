// expect: not complete. The state is fixed before the call.
#include <stdint.h>
#include <stdlib.h>
struct rng { uint64_t s; };
static uint32_t next(struct rng *r) { uint64_t z = r->s += 0x9e3779b97f4a7c15u; z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u; z = (z ^ z >> 27) * 0x94d049bb133111ebu; return (uint32_t)(z >> 32); }
static struct rng g;
/* @coverage exactly result < 10; trusted; */
unsigned digit(void) { return next(&g) % 10; }
/* @coverage covers result < 10; */
unsigned gen(void) { g.s = 7; return digit(); }
