// expect: not complete. A skipped run gives no value, though it has set the instance.
#include <stdlib.h>

#include "../loops/theft.h"

/* @coverage
 *   yields int *made = *instance;
 *   covers *made >= 0 && *made <= 3;
 */
enum theft_alloc_res skipped_instance(struct theft *t, void *env, void **instance)
{
    (void)env;
    int *value = malloc(sizeof *value);
    *value = (int)theft_random_bits(t, 2);
    *instance = value;
    return *value == 2 ? THEFT_ALLOC_SKIP : THEFT_ALLOC_OK;
}
