#include <stdint.h>
#include <stdlib.h>

struct theft;
enum theft_alloc_res { THEFT_ALLOC_OK, THEFT_ALLOC_SKIP, THEFT_ALLOC_ERROR };
uint64_t theft_random_choice(struct theft *t, uint64_t ceil);
void theft_random_bits_bulk(struct theft *t, uint32_t bits, uint64_t *buffer);
void *theft_hook_get_env(struct theft *t);
uint32_t arc4random_uniform(uint32_t bound);
int32_t g_random_int_range(int32_t begin, int32_t end);

/* @coverage exactly result >= 0; */
int seed_from_caller(unsigned *seed)
{
    return rand_r(seed);
}

struct context { unsigned seed; int limit; };

/* @coverage requires context->limit > 0; exactly result >= 0 && result < context->limit; */
int seed_in_context(struct context *context)
{
    return rand_r(&context->seed) % context->limit;
}

/* @coverage covers result >= 0; */
int own_seed_refused(void)
{
    unsigned seed = 1;
    return rand_r(&seed);
}

/* @coverage exactly result < bound || result == 0; */
uint32_t uniform(uint32_t bound)
{
    return arc4random_uniform(bound);
}

/* @coverage exactly result >= -1 && result <= 1; */
int32_t half_open(void)
{
    return g_random_int_range(-1, 2);
}

/* @coverage exactly result <= 100000; */
uint64_t scaled_choice_reaches_its_bound(struct theft *t)
{
    return theft_random_choice(t, 100000);
}

/* @coverage yields words[2]; exactly words[1] < 16; */
void bulk(struct theft *t, uint64_t *words)
{
    words[0] = words[1] = 0;
    theft_random_bits_bulk(t, 68, words);
}

/* @coverage requires size <= 1000; yields result[size]; covers true; */
uint8_t *bulk_bytes(struct theft *t, uint32_t size)
{
    uint8_t *bytes = calloc(size + 8, 1);
    theft_random_bits_bulk(t, 8 * size, (uint64_t *)bytes);
    return bytes;
}

struct limits { uint8_t most; };

/* @coverage
 *   yields uint8_t *made = *instance;
 *   covers *made <= ((struct limits *)env)->most;
 */
enum theft_alloc_res typed_environment(struct theft *t, void *env, void **instance)
{
    const struct limits *limits = env;
    uint8_t *made = malloc(1);
    *made = (uint8_t)theft_random_choice(t, limits->most + 1u);
    *instance = made;
    return THEFT_ALLOC_OK;
}

/* @coverage
 *   requires ((struct limits *)theft_hook_get_env(t))->most == 2;
 *   yields   char *made = *instance;
 *   yields   string(made);
 *   exactly  made[0] == 'a' && !made[1];
 */
enum theft_alloc_res hook_environment(struct theft *t, void *env, void **instance)
{
    (void)env;
    const struct limits *limits = theft_hook_get_env(t);
    char *made = calloc(2, 1);
    made[0] = (char)('a' + theft_random_choice(t, limits->most));
    *instance = made;
    return made[0] == 'a' ? THEFT_ALLOC_OK : THEFT_ALLOC_SKIP;
}

/* @coverage yields uintptr_t made = (uintptr_t)*instance; exactly made < 10; */
enum theft_alloc_res number_as_pointer(struct theft *t, void *env, void **instance)
{
    (void)env;
    *instance = (void *)(uintptr_t)theft_random_choice(t, 10);
    return THEFT_ALLOC_OK;
}
