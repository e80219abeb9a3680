// expect: not complete. Both pointers lead to one static, so the digits are equal.
#include <stdint.h>
#include <stdlib.h>
/* @coverage yields *out; covers *out && **out >= 0 && **out < 10; trusted; */
void digit(int **out) { static int d; d = rand() % 10; *out = &d; }
/* @coverage covers result >= 0 && result < 100; */
int gen(void) { int *a, *b; digit(&a); digit(&b); return *a * 10 + *b; }
