// expect: not complete. Both pointers lead to one static, so the digits are equal.
#include <stdint.h>
#include <stdlib.h>
/* @coverage covers result && *result >= 0 && *result < 10; trusted; */
int *digit(void) { static int d; d = rand() % 10; return &d; }
/* @coverage covers result >= 0 && result < 100; */
int gen(void) { int *a = digit(), *b = digit(); return *a * 10 + *b; }
