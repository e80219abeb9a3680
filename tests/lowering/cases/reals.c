#include <gamut.h>
#include <stdlib.h>

/* @coverage exactly result >= 0 && result <= 5; */
int scaled_below_one(void)
{
    return (int)(6.0 * rand() / (RAND_MAX + 1.0));
}

/* @coverage exactly result >= 0 && result <= 6; */
int scaled_up_to_one(void)
{
    return (int)((double)rand() / RAND_MAX * 6);
}

/* @coverage exactly result >= 0 && result <= 6; */
int single_precision_rounds_up(void)
{
    return (int)(6 * (rand() / 2147483648.0f));
}

/* @coverage exactly result >= -2 && result <= 1; */
int towards_zero(gamut_source *src)
{
    return (int)(1.5 - gamut_range(src, 0, 8) / 2.0);
}

static bool chance(double probability)
{
    return probability > rand() / (double)RAND_MAX;
}

/* @coverage exactly true; */
bool coin(void)
{
    return chance(0.25);
}

/* @coverage covers true; */
bool never_gap(void)
{
    return chance(0);
}

/* @coverage exactly result == 5 || result == 0; */
int equal_once(gamut_source *src)
{
    int drawn = gamut_range(src, 0, 9);
    return drawn / 2.0 == 2.5 ? drawn : 0;
}
