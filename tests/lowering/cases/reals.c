#include <gamut.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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

/* @coverage exactly result >= 0 && result < 100000; */
int scaled_without_rounding(void)
{
    return (int)(100000.0 * rand() / (RAND_MAX + 1.0));
}

/* @coverage exactly result >= -3 && result <= 2; */
int floor_of_a_fraction(void)
{
    return (int)floor(drand48() * 6 - 3);
}

/* @coverage exactly result >= -2 && result <= 2; */
long rounded_away_from_zero(gamut_source *src)
{
    return lround(gamut_range(src, -3, 3) / 2.0);
}

/* @coverage exactly result == 1 || result == 2; */
int ceiling_of_a_rounded_quotient(gamut_source *src)
{
    return (int)ceil(gamut_range(src, 1, 6) / 3.0);
}

/* @coverage exactly result >= 0 && result < 1000; */
int whole_power(void)
{
    return rand() % (int)pow(10, 3);
}

/* @coverage covers result == 0; */
int square_root_refused(void)
{
    return (int)sqrt(rand());
}

/* @coverage exactly result >= 0 && result <= 127; */
signed char too_large_for_its_type_undefined(gamut_source *src)
{
    return (signed char)(gamut_range(src, 0, 256) / 2.0);
}

/* @coverage exactly true; */
double any_bits(gamut_source *src)
{
    uint64_t bits = gamut_bits(src, 64);
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* @coverage exactly isfinite(result); */
float finite_by_retrying(void)
{
    union { uint32_t bits; float number; } drawn;
    do
        drawn.bits = arc4random();
    while (!isfinite(drawn.number));
    return drawn.number;
}

/* @coverage exactly result >= 1 && result < 2; */
double one_binade(gamut_source *src)
{
    return 1 + (double)gamut_bits(src, 52) * 0x1p-52;
}

/* @coverage covers result >= 1 && result <= 2; */
double end_of_a_binade_gap(gamut_source *src)
{
    return 1 + (double)gamut_bits(src, 52) * 0x1p-52;
}

/* @coverage covers result >= 0.5 && result < 1; */
double too_few_bits_gap(void)
{
    return drand48();
}

/* @coverage exactly result >= 1.0 && result < 2.0; */
float compared_as_a_double(gamut_source *src)
{
    return 1 + (float)gamut_bits(src, 23) / 0x1p23f;
}

/* @coverage exactly result == 0; */
double both_zeros(gamut_source *src)
{
    return 0.0 * gamut_range(src, -1, 1);
}

/* @coverage covers result == 0; */
double negative_zero_gap(gamut_source *src)
{
    double number = gamut_range(src, -1, 1);
    return number - number;
}

/* @coverage exactly isnan(result) || isinf(result) || result == 0.1; */
double from_a_table(gamut_source *src)
{
    static const double numbers[] = {0.1, INFINITY, -HUGE_VAL, NAN};
    return numbers[gamut_range(src, 0, 3)];
}

/* @coverage covers !(result < INFINITY); */
double not_a_number_gap(void)
{
    return INFINITY;
}

/* @coverage exactly result == (number != 0); */
bool truth_of_an_argument(double number)
{
    return number ? true : !!number;
}

/* @coverage requires chance > 0 && chance < 0.5; exactly true; */
bool chance_as_an_argument(double chance)
{
    return drand48() < chance;
}

/* @coverage yields numbers[count]; requires count < 100; exactly true; */
void floats_by_a_loop(gamut_source *src, float *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        numbers[i] = (union { uint32_t bits; float number; }){gamut_bits(src, 32)}.number;
}

/* @coverage covers result == 0.1; */
double rounded_value_refused(void)
{
    return rand() / 10.0;
}

/* @coverage requires n >= 1 && n <= 1000000; exactly result >= 0 && result < n; */
int scaled_to_any_bound(int n) { return (int)(drand48() * n); }

/* @coverage requires n >= 1 && n <= 1000000; covers result >= 0 && result <= n; */
int scaled_to_any_bound_gap(int n) { return (int)((double)n * rand() / (RAND_MAX + 1.0)); }

/* @coverage requires n >= 4 && n <= 9; covers result >= 0 && result < 2 * n; */
int fraction_is_used_twice_gap(int n)
{
    double fraction;
    int index = (int)((fraction = rand() / (RAND_MAX + 1.0)) * n);
    return 2 * index + (fraction < 0.5);
}

/* @coverage requires n >= 1 && n <= 1000; only result < n; */
int scaled_in_single_precision_refused(int n) { return (int)((float)(rand() / (RAND_MAX + 1.0)) * (double)n); }
