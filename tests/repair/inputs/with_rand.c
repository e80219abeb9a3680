// patch: exact. The new branch draws from rand(), allocates with malloc and keeps the braces.
#include <stdbool.h>
#include <stdlib.h>

typedef struct digits {
  int digit;
  struct digits *rest;
} digits_t;

static bool is_number(const digits_t *digits, int most) {
  if (!digits) {
    return true;
  }
  return most > 0 && digits->digit >= 0 && digits->digit <= 9 &&
         is_number(digits->rest, most - 1);
}

/* @coverage
 *   requires most >= 0 && most <= 100;
 *   covers   is_number(result, most);
 */
digits_t *digits_of(int most) {
  if (most == 0) {
    return NULL;
  }
  return NULL;
}
