// expect: not complete. k is 0 or 1 only.
#include <stdint.h>
#include <stdlib.h>
enum k { A, B };
/* @coverage random k; covers result < 4; */
unsigned gen(enum k k) { return k; }
