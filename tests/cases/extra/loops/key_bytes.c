// expect: complete
#include <stdlib.h>

#include "../../loops/theft.h"

struct limits {
    uint8_t longest;
};

struct key {
    size_t size;
    uint8_t *bytes;
};

/* @coverage
 *   requires env != NULL;
 *   yields   struct key *made = *instance;
 *   yields   made->bytes[made->size];
 *   covers   made->size >= 1 && made->size <= ((struct limits *)env)->longest;
 */
enum theft_alloc_res key_bytes(struct theft *t, void *env, void **instance)
{
    const struct limits *limits = env;
    struct key *key = malloc(sizeof *key);
    if (!key)
        return THEFT_ALLOC_ERROR;
    key->size = 1 + theft_random_choice(t, limits->longest);
    key->bytes = malloc(key->size);
    if (!key->bytes) {
        free(key);
        return THEFT_ALLOC_ERROR;
    }
    for (size_t i = 0; i < key->size; i++)
        key->bytes[i] = (uint8_t)theft_random_choice(t, 256);
    *instance = key;
    return THEFT_ALLOC_OK;
}
