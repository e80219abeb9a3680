/* Numerals, byte order, sorting and the clock. */
int abs(int a) { return a < 0 ? -a : a; }
long labs(long a) { return a < 0 ? -a : a; }
long long llabs(long long a) { return a < 0 ? -a : a; }

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
uint32_t htonl(uint32_t a) { return __builtin_bswap32(a); }
unsigned short htons(unsigned short a) { return __builtin_bswap16(a); }
#else
uint32_t htonl(uint32_t a) { return a; }
unsigned short htons(unsigned short a) { return a; }
#endif
uint32_t ntohl(uint32_t a) { return htonl(a); }
unsigned short ntohs(unsigned short a) { return htons(a); }
int ffs(int a) { return __builtin_ffs(a); }

double ldexp(double a, int exponent)
{
    if (exponent < -1000 || exponent > 1000)
        __gamut_refuse("an `ldexp` whose factor is no normal number");
    uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double factor;
    memcpy(&factor, &bits, sizeof factor);
    return a * factor;
}

float ldexpf(float a, int exponent) { return (float)ldexp(a, exponent); }

static unsigned digit_value(int character)
{
    unsigned digit = (unsigned)character - '0', letter = (unsigned)(character | 32) - 'a';
    return digit < 10 ? digit : letter < 26 ? letter + 10 : 99;
}

static uint64_t read_numeral(const char *text, char **end, unsigned base, uint64_t limit)
{
    const char *at = text;
    while (isspace((uint8_t)*at))
        at++;
    int is_negative = *at == '-';
    at += *at == '-' || *at == '+';
    if ((base == 0 || base == 16) && *at == '0' && (at[1] | 32) == 'x' && digit_value(at[2]) < 16) {
        at += 2;
        base = 16;
    }
    base = base ? base : *at == '0' ? 8 : 10;
    uint64_t value = 0;
    for (unsigned digit; (digit = digit_value(*at)) < base; text = ++at) {
        if (value > (limit - digit) / base)
            __gamut_refuse("a numeral that is out of range");
        value = value * base + digit;
    }
    if (end)
        *end = (char *)text;
    return is_negative ? -value : value;
}

#define LONG_MAX __LONG_MAX__
long strtol(const char *text, char **end, int base) { return read_numeral(text, end, base, LONG_MAX); }
unsigned long strtoul(const char *text, char **end, int base) { return read_numeral(text, end, base, -1UL); }
long long strtoll(const char *text, char **end, int base) { return read_numeral(text, end, base, -1ULL / 2); }
uint64_t strtoull(const char *text, char **end, int base) { return read_numeral(text, end, base, -1ULL); }
int atoi(const char *text) { return (int)read_numeral(text, 0, 10, __INT_MAX__); }
long atol(const char *text) { return strtol(text, 0, 10); }
long long atoll(const char *text) { return strtoll(text, 0, 10); }

/* The standard leaves the order of equal elements open. */
void qsort(void *base, size_t count, size_t size, int (*order_of)(const void *, const void *))
{
    char held[size ? size : 1];
    for (size_t i = 1; i < count; i++)
        for (char *at = (char *)base + i * size; at != base; at -= size) {
            int order = order_of(at - size, at);
            if (order == 0 && memcmp(at - size, at, size))
                __gamut_refuse("a `qsort` of elements that differ but compare equal");
            if (order <= 0)
                break;
            memcpy(held, at, size);
            memcpy(at, at - size, size);
            memcpy(at - size, held, size);
        }
}

long __gamut_outside(void);

long time(long *copy)
{
    long now = __gamut_outside();
    return copy ? *copy = now : now;
}

int clock_gettime(int clock, long *now)
{
    now[0] = __gamut_outside();
    now[1] = __gamut_outside() % 1000000000;
    return 0;
}

int gettimeofday(long *now, void *zone)
{
    now[0] = __gamut_outside();
    now[1] = __gamut_outside() % 1000000;
    return 0;
}
