// expect: complete
#include <stdbool.h>
#include <stdlib.h>

#include "../../loops/theft.h"

enum step { STEP_PUSH, STEP_POP, STEP_PEEK };

struct script {
    size_t count;
    enum step steps[];
};

static bool never_underflows(const struct script *script)
{
    size_t height = 0;
    for (size_t i = 0; i < script->count; i++) {
        if (script->steps[i] == STEP_PUSH)
            height++;
        else if (height == 0)
            return false;
        else if (script->steps[i] == STEP_POP)
            height--;
    }
    return true;
}

/* @coverage
 *   yields struct script *made = *instance;
 *   yields made->steps[made->count];
 *   exactly made->count < 128 && never_underflows(made);
 */
enum theft_alloc_res stack_script(struct theft *t, void *env, void **instance)
{
    (void)env;
    size_t count = theft_random_bits(t, 7), height = 0;
    struct script *script = calloc(1, sizeof *script + count * sizeof script->steps[0]);
    if (script == NULL)
        return THEFT_ALLOC_ERROR;
    for (size_t i = 0; i < count; i++) {
        enum step step = height == 0 ? STEP_PUSH : (enum step)theft_random_choice(t, 3);
        if (step == STEP_PUSH)
            height++;
        if (step == STEP_POP)
            height--;
        script->steps[i] = step;
    }
    script->count = count;
    *instance = script;
    return THEFT_ALLOC_OK;
}
