// expect: not complete. With p == &last the result is always 0.
#include <stdint.h>
#include <stdlib.h>
int last;
/* @coverage covers result >= 0 && result < 10; */
int gen(int *p) { last = rand() % 10; *p = 0; return last; }
