// expect: not complete. With bytes pointing at *n the result is always 0.
#include <stdint.h>
#include <stdlib.h>
/* @coverage covers result >= 0 && result < 10; */
int gen(int *n, unsigned char *bytes) { *n = rand() % 10; *bytes = 0; return *n; }
