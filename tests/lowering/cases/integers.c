#include <gamut.h>
#include <limits.h>
#include <stdint.h>

/* @coverage exactly result >= 0 && result <= 510; */
int promoted(gamut_source *src)
{
    uint8_t a = (uint8_t)gamut_bits(src, 8), b = (uint8_t)gamut_bits(src, 8);
    return a + b;
}

/* @coverage exactly result == -128; */
int narrow_increment(void)
{
    signed char c = 127;
    return ++c;
}

/* @coverage exactly result == 0; */
int mixed_comparison(void)
{
    return -1 < 1u;
}

/* @coverage exactly result >= -2 && result <= 2; */
int signed_remainder(gamut_source *src)
{
    return gamut_range(src, -9, 9) % 3;
}

/* @coverage exactly result == -4; */
int shift_rounds_down(void)
{
    return -7 >> 1;
}

/* @coverage covers result == INT_MIN || result == 1; */
int shift_into_sign_gap(gamut_source *src)
{
    return 1 << gamut_range(src, 0, 31);
}

/* @coverage covers result == 6 || result == 3; */
int zero_divisor_produces_nothing(gamut_source *src)
{
    return 6 / gamut_range(src, 0, 2);
}

/* @coverage exactly result == 254; */
unsigned compound_assignment(void)
{
    uint8_t byte = 3;
    byte -= 4;
    byte <<= 1;
    return byte;
}

struct bits {
    unsigned low : 3;
    int sign : 2;
    unsigned : 0;
    bool flag : 1;
};

/* @coverage exactly true; */
struct bits bit_fields(gamut_source *src)
{
    struct bits bits = {0};
    bits.low = (unsigned)gamut_range(src, 8, 15);
    bits.sign = gamut_range(src, 0, 3);
    bits.flag = gamut_range(src, 0, 1) * 2;
    return bits;
}

/* @coverage exactly result == -1; */
int bit_field_promotes_to_int(void)
{
    struct bits bits = {0};
    return bits.low - 1 < 0 ? -1 : 1;
}

enum sparse { ONE = 1, TEN = 10 };

/* @coverage exactly true; */
enum sparse enumerators(gamut_source *src)
{
    return gamut_bool(src) ? ONE : TEN;
}

/* @coverage exactly result == 4294967295u; */
uint64_t complement(void)
{
    return ~0u;
}

/* @coverage exactly result == 8; */
int selection(void)
{
    return _Generic(1L, int: 'a', long: sizeof(int64_t));
}

/* @coverage covers result == 0 || result == 1; */
int rounded_refused(gamut_source *src)
{
    return (int)(gamut_range(src, 0, 9) / (gamut_range(src, 0, 9) + 5.0));
}

/* @coverage exactly result == 7; */
int rounded_constant(void)
{
    return (int)(0.25 * 30);
}

/* @coverage covers exists(i, 0, SIZE_MAX, i == 5) && result == 5; */
int unsigned_quantifier_bound_gap(void)
{
    return 4;
}
