#include "base/wide.h"

#include "base/text.h"

Wide wide_add(Wide a, Wide b)
{
    if (!wide_is_finite(a))
        return a;
    if (!wide_is_finite(b))
        return b;
    Wide sum;
    if (__builtin_add_overflow(a, b, &sum))
        return a < 0 ? WIDE_MIN : WIDE_MAX;
    return wide_max(sum, WIDE_MIN);
}

Wide wide_multiply(Wide a, Wide b)
{
    Wide product;
    if (__builtin_mul_overflow(a, b, &product))
        return (a < 0) == (b < 0) ? WIDE_MAX : WIDE_MIN;
    return wide_max(product, WIDE_MIN);
}

Wide wide_floor_divide(Wide a, Wide b)
{
    return a / b - (a % b < 0);
}

Wide wide_modulo(Wide a, Wide b)
{
    Wide remainder = a % b;
    return remainder < 0 ? remainder + b : remainder;
}

unsigned wide_bit_length(Wide a)
{
    unsigned long long high = (unsigned long long)(a >> 64), low = (unsigned long long)a;
    if (high)
        return 128 - (unsigned)__builtin_clzll(high);
    return low ? 64 - (unsigned)__builtin_clzll(low) : 0;
}

bool wide_is_power_of_two(Wide a)
{
    return a > 0 && (a & (a - 1)) == 0;
}

const char *wide_decimal(Arena *arena, Wide a)
{
    char digits[48];
    char *end = digits + sizeof digits, *first = end;
    Wide rest = wide_abs(a);
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (a < 0)
        *--first = '-';
    return string_slice(arena, first, (size_t)(end - first));
}

bool wide_parse(const char *decimal, Wide *result)
{
    bool negative = *decimal == '-';
    const char *digit = decimal + negative;
    Wide magnitude = 0;
    do {
        if (*digit < '0' || *digit > '9')
            return false;
        magnitude = wide_add(wide_multiply(magnitude, 10), *digit - '0');
    } while (*++digit);
    *result = negative ? -magnitude : magnitude;
    return wide_is_finite(magnitude);
}
