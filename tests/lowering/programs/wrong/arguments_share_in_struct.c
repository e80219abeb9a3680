// expect: not complete. With a == b the result is always 0.
#include <stdint.h>
#include <stdlib.h>
struct two { int *a, *b; };
/* @coverage requires t.a && t.b; covers result >= 0 && result < 10; */
int gen(struct two t) { *t.a = rand() % 10; *t.b = 0; return *t.a; }
