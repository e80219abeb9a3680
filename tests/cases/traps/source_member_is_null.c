// expect: not complete. The context has no source, so the helper always gives 1.
#include <gamut.h>
#include <stdlib.h>

struct context {
    gamut_source *src;
};

/* @coverage covers result >= 1 && result <= 6; */
static int roll(struct context context)
{
    return context.src ? gamut_range(context.src, 1, 6) : 1;
}

/* @coverage covers result >= 1 && result <= 6; */
int generate(void)
{
    return roll((struct context){NULL});
}
