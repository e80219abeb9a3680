// expect: not complete. Both calls read the same bytes.
#include <stdint.h>
#include <stdlib.h>
/* @coverage random *p; exactly result < 10; trusted; */
unsigned one(const uint32_t *p) { return *p % 10; }
/* @coverage random *p; covers result < 100; */
unsigned both(const uint32_t *p) { return one(p) * 10 + one(p); }
