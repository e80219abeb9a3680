/* `sprintf` and its kin, for integers, characters and strings. */
typedef __builtin_va_list va_list;

typedef struct Output {
    char *bytes;
    size_t room, size;
} Output;

typedef struct Conversion {
    int is_left, has_zeros, is_alternative, width, precision, bits;
    char sign;
} Conversion;

static void put(Output *output, char byte)
{
    if (output->size + 1 < output->room)
        output->bytes[output->size] = byte;
    output->size++;
}

static void repeat(Output *output, char byte, long count)
{
    for (; count > 0; count--)
        put(output, byte);
}

static void put_field(Output *output, Conversion c, const char *prefix, long zeros, const char *text, long size)
{
    long padding = c.width - (long)strlen(prefix) - (zeros > 0 ? zeros : 0) - size;
    repeat(output, ' ', c.is_left || c.has_zeros ? 0 : padding);
    while (*prefix)
        put(output, *prefix++);
    repeat(output, '0', !c.is_left && c.has_zeros ? padding : 0);
    repeat(output, '0', zeros);
    for (long i = 0; i < size; i++)
        put(output, text[i]);
    repeat(output, ' ', c.is_left ? padding : 0);
}

/* The digits that a width or a precision asks for take no branch. */
static void put_integer(Output *output, Conversion c, char letter, uint64_t value)
{
    int is_signed = letter == 'd' || letter == 'i';
    unsigned base = letter == 'o' ? 8 : (letter | 32) == 'x' ? 16 : 10;
    uint64_t mask = -1ULL >> (64 - c.bits);
    char prefix[3] = {is_signed ? c.sign : 0};
    if (is_signed && value & (mask ^ mask >> 1)) {
        prefix[0] = '-';
        value = -value;
    }
    value &= mask;
    if (c.is_alternative && base == 8)
        __gamut_refuse("the format `%#o`");
    if (c.is_alternative && base == 16 && value) {
        prefix[0] = '0';
        prefix[1] = letter;
    }
    c.has_zeros &= c.precision < 0 && !c.is_left;
    long least = c.precision >= 0 ? c.precision : 1, size = 0;
    if (c.has_zeros && c.width - (long)strlen(prefix) > least)
        least = c.width - (long)strlen(prefix);
    char digits[24];
    for (uint64_t unit = 1; size < least || value >= unit; unit *= base) {
        unsigned digit = c.bits <= 32 && unit <= -1U ? (uint32_t)value / (uint32_t)unit % base : value / unit % base;
        digits[sizeof digits - ++size] = base <= 10 ? '0' + digit : (letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef")[digit];
        if (unit > -1ULL / base)
            break;
    }
    put_field(output, c, prefix, least - size, digits + sizeof digits - size, size);
}

static int read_count(const char **at, va_list *arguments)
{
    int count = 0;
    if (**at == '*' && ++*at)
        return __builtin_va_arg(*arguments, int);
    while (**at >= '0' && **at <= '9')
        count = count * 10 + (*(*at)++ - '0');
    return count;
}

static Conversion read_conversion(const char **at, va_list *arguments)
{
    Conversion c = {.precision = -1, .bits = 32};
    for (; **at == '-' || **at == '0' || **at == '#' || **at == '+' || **at == ' '; ++*at) {
        c.is_left |= **at == '-';
        c.has_zeros |= **at == '0';
        c.is_alternative |= **at == '#';
        c.sign = **at == '+' || (**at == ' ' && !c.sign) ? **at : c.sign;
    }
    c.width = read_count(at, arguments);
    c.is_left |= c.width < 0;
    c.width = abs(c.width);
    if (**at == '.' && ++*at)
        c.precision = read_count(at, arguments);
    for (int letters = 0; **at == 'h' || **at == 'l' || **at == 'z' || **at == 'j' || **at == 't'; ++*at)
        c.bits = **at == 'h' ? c.bits / 2 : **at == 'j' || letters++ ? 64 : 8 * (**at == 'l' ? sizeof(long) : sizeof(size_t));
    return c;
}

int vsnprintf(char *bytes, size_t room, const char *format, va_list given)
{
    Output output = {bytes, room, 0};
    va_list arguments;
    __builtin_va_copy(arguments, given);
    for (const char *at = format; *at; at++) {
        if (*at != '%' || *++at == '%') {
            put(&output, *at);
            continue;
        }
        Conversion c = read_conversion(&at, &arguments);
        if (*at == 'c' && c.bits == 32) {
            char byte = (char)__builtin_va_arg(arguments, int);
            put_field(&output, c, "", 0, &byte, 1);
        } else if (*at == 's' && c.bits == 32) {
            const char *text = __builtin_va_arg(arguments, const char *);
            size_t size = strnlen(text, c.precision < 0 ? __SIZE_MAX__ : (size_t)c.precision);
            __gamut_apart(bytes, room ? output.size + size + 1 : 0, text, size + 1);
            put_field(&output, c, "", 0, text, (long)size);
        } else if (*at && strchr("diuoxX", *at)) {
            put_integer(&output, c, *at, c.bits == 64 ? __builtin_va_arg(arguments, uint64_t) : __builtin_va_arg(arguments, unsigned));
        } else {
            __gamut_refuse("a format for a float, a pointer or a wide character");
        }
    }
    if (room)
        bytes[output.size < room ? output.size : room - 1] = 0;
    return (int)output.size;
}

int vsprintf(char *bytes, const char *format, va_list given) { return vsnprintf(bytes, __INT_MAX__, format, given); }

int vasprintf(char **made, const char *format, va_list given)
{
    return vsprintf(*made = malloc(vsnprintf(0, 0, format, given) + 1), format, given);
}

#define WITH_ARGUMENTS(call) { va_list given; __builtin_va_start(given, format); return call; }
int snprintf(char *bytes, size_t room, const char *format, ...) WITH_ARGUMENTS(vsnprintf(bytes, room, format, given))
int sprintf(char *bytes, const char *format, ...) WITH_ARGUMENTS(vsprintf(bytes, format, given))
int asprintf(char **made, const char *format, ...) WITH_ARGUMENTS(vasprintf(made, format, given))
