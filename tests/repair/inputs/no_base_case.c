// patch: exact. The recursion never ends, so the new base case is taken for certain.
#include <gamut.h>

#include "../../cases/paper/list.h"

/* @coverage
 *   requires size >= 0;
 *   covers   length(result) <= size;
 */
struct list *endless(gamut_source *src, int size)
{
    int head = gamut_int(src);
    return cons(head, endless(src, size - 1));
}
