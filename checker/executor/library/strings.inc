/* <string.h>, <strings.h> and the allocators that are built on `malloc`. */
typedef __SIZE_TYPE__ size_t;
typedef __UINT8_TYPE__ uint8_t;
typedef __UINT32_TYPE__ uint32_t;
typedef __UINT64_TYPE__ uint64_t;

void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void free(void *);
void abort(void);
int tolower(int);
int isspace(int);
void *__gamut_opaque(void);
void __gamut_doubt(const char *);
void __gamut_refuse(const char *);
void __gamut_fault(const char *);

/* Some positive number, which code may test but not compute with. */
int __gamut_positive(void);

#define memcpy __builtin_memcpy
#define memset __builtin_memset

size_t strnlen(const char *text, size_t limit)
{
    size_t size = 0;
    while (size < limit && text[size])
        size++;
    return size;
}

size_t strlen(const char *text)
{
    size_t size = 0;
    while (text[size])
        size++;
    return size;
}

static int order(int a, int b)
{
    return a < b ? -__gamut_positive() : __gamut_positive();
}

int memcmp(const void *first, const void *second, size_t size)
{
    const uint8_t *a = first, *b = second;
    for (size_t i = 0; i < size; i++)
        if (a[i] != b[i])
            return order(a[i], b[i]);
    return 0;
}

static int compare(const char *first, const char *second, size_t limit, int ignores_case)
{
    for (size_t i = 0; i < limit; i++) {
        int a = (uint8_t)first[i], b = (uint8_t)second[i];
        a = ignores_case ? tolower(a) : a;
        b = ignores_case ? tolower(b) : b;
        if (a != b)
            return order(a, b);
        if (!a)
            break;
    }
    return 0;
}

int strncmp(const char *a, const char *b, size_t limit) { return compare(a, b, limit, 0); }
int strcmp(const char *a, const char *b) { return compare(a, b, __SIZE_MAX__, 0); }
int strncasecmp(const char *a, const char *b, size_t limit) { return compare(a, b, limit, 1); }
int strcasecmp(const char *a, const char *b) { return compare(a, b, __SIZE_MAX__, 1); }

void *memchr(const void *block, int byte, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (((const uint8_t *)block)[i] == (uint8_t)byte)
            return (char *)block + i;
    return 0;
}

/* The index of a character in a string, or its length. A string of constants takes no branch. */
size_t __gamut_index(const char *text, int character);

char *strchr(const char *text, int character)
{
    size_t at = __gamut_index(text, (uint8_t)character);
    return text[at] == (char)character ? (char *)text + at : 0;
}

char *strrchr(const char *text, int character)
{
    for (size_t at = strlen(text) + 1; at-- > 0;)
        if (text[at] == (char)character)
            return (char *)text + at;
    return 0;
}

size_t strspn(const char *text, const char *set)
{
    size_t size = 0;
    while (text[size] && strchr(set, text[size]))
        size++;
    return size;
}

size_t strcspn(const char *text, const char *set)
{
    size_t size = 0;
    while (!strchr(set, text[size]))
        size++;
    return size;
}

char *strpbrk(const char *text, const char *set)
{
    text += strcspn(text, set);
    return *text ? (char *)text : 0;
}

char *strstr(const char *text, const char *part)
{
    for (size_t size = strlen(part); strncmp(text, part, size); text++)
        if (!*text)
            return 0;
    return (char *)text;
}

/* Faults if the two blocks overlap. */
void __gamut_apart(const void *, size_t, const void *, size_t);

void *mempcpy(void *to, const void *from, size_t size)
{
    __gamut_apart(to, size, from, size);
    return (char *)memcpy(to, from, size) + size;
}

char *stpcpy(char *to, const char *from) { return (char *)mempcpy(to, from, strlen(from) + 1) - 1; }
char *strcpy(char *to, const char *from) { return stpcpy(to, from), to; }
char *strcat(char *to, const char *from) { return stpcpy(to + strlen(to), from), to; }
void bzero(void *block, size_t size) { memset(block, 0, size); }
void explicit_bzero(void *block, size_t size) { memset(block, 0, size); }

char *strncpy(char *to, const char *from, size_t limit)
{
    size_t size = strnlen(from, limit);
    memset(mempcpy(to, from, size), 0, limit - size);
    return to;
}

char *strncat(char *to, const char *from, size_t limit)
{
    *(char *)mempcpy(to + strlen(to), from, strnlen(from, limit)) = 0;
    return to;
}

size_t strlcpy(char *to, const char *from, size_t room)
{
    if (room)
        *(char *)mempcpy(to, from, strnlen(from, room - 1)) = 0;
    return strlen(from);
}

char *strndup(const char *text, size_t limit)
{
    size_t size = strnlen(text, limit);
    char *copy = memcpy(malloc(size + 1), text, size);
    copy[size] = 0;
    return copy;
}

char *strdup(const char *text) { return strndup(text, __SIZE_MAX__); }
char *g_strdup(const char *text) { return text ? strdup(text) : 0; }
void *reallocarray(void *block, size_t count, size_t size) { return realloc(block, count * size); }
void *g_malloc(size_t size) { return size ? malloc(size) : 0; }
void *g_malloc0(size_t size) { return size ? calloc(1, size) : 0; }
void *g_malloc_n(size_t count, size_t size) { return g_malloc(count * size); }
void *g_malloc0_n(size_t count, size_t size) { return g_malloc0(count * size); }
void *g_realloc(void *block, size_t size) { return realloc(block, size); }

int posix_memalign(void **block, size_t alignment, size_t size)
{
    if (alignment < sizeof(void *) || alignment & (alignment - 1))
        return 22;
    *block = malloc(size);
    return 0;
}

int *__errno_location(void)
{
    static int error;
    return &error;
}

char *strerror(int error) { return __gamut_opaque(); }

/* cmocka 1.1 */
void _assert_true(uint64_t holds) { holds ? (void)0 : abort(); }
void _assert_int_equal(uint64_t a, uint64_t b) { _assert_true(a == b); }
void _assert_int_not_equal(uint64_t a, uint64_t b) { _assert_true(a != b); }
void _assert_in_range(uint64_t a, uint64_t low, uint64_t high) { _assert_true(low <= a && a <= high); }
void mock_assert(int holds) { _assert_true(holds); }
