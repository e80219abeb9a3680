// expect: not sound. A trusted callback may also skip.
#include <gamut.h>
#include <stdlib.h>

struct theft;
enum theft_alloc_res { THEFT_ALLOC_OK, THEFT_ALLOC_SKIP };

/* @coverage trusted; yields int *made = *instance; exactly made != NULL; */
enum theft_alloc_res any_int(struct theft *t, void *env, void **instance);

/* @coverage only result; */
bool generate(struct theft *t)
{
    void *instance;
    return any_int(t, NULL, &instance) == THEFT_ALLOC_OK;
}
