// expect: not unsound. low is a byte.
#include <stdint.h>
#include <stdlib.h>
/* @coverage yields int low = (uint8_t)result; only low <= 255; */
int gen(void) { return rand() % 1000; }
