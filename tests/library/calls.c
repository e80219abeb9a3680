/* Each function that starts with `long` is run, and the checker must prove the same result. */
#include <arpa/inet.h>
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct pair { int key; unsigned char tag; };
struct packet { short size; unsigned char bytes[]; };

static long digest(const char *text, size_t size)
{
    long sum = 0;
    for (size_t i = 0; i < size; i++)
        sum = (sum * 131 + text[i]) % 1000003;
    return sum;
}

static int sign(int a) { return (a > 0) - (a < 0); }
static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static int by_key_down(const void *a, const void *b)
{
    const struct pair *left = a, *right = b;
    return (left->key < right->key) - (left->key > right->key);
}

long set_bytes(void) { char a[6] = "abcde"; memset(a + 1, 'x' + 256, 3); return digest(a, 6); }
long set_words(void) { int a[3] = {1, 2, 3}; memset(a, 0xFE, 8); return (long)a[0] + a[1] + a[2]; }
long set_struct(void) { struct pair p; memset(&p, 1, sizeof p); return p.key + p.tag; }
long set_rows(void) { int a[2][3]; memset(a, 0, sizeof a); memset(a, 1, 4); return a[0][0] + a[1][2]; }
long set_flexible(void)
{
    struct packet *p = malloc(sizeof *p + 3);
    p->bytes[2] = 9;
    memset(p, 1, sizeof *p + 2);
    return p->size + p->bytes[1] + p->bytes[2];
}
long copy_structs(void) { struct pair a[2] = {{1, 2}, {3, 4}}, b; memcpy(&b, a + 1, sizeof b); return b.key * b.tag; }
long copy_signs(void) { uint8_t a[2]; memcpy(a, "\377z", 2); return a[0] * 1000 + a[1]; }
long copy_to_bytes(void) { int32_t a = -0x1020304; uint8_t b[4]; memcpy(b, &a, 3); return b[0] + 1000 * b[2]; }
long copy_from_bytes(void) { int16_t a[2]; memcpy(a, "\1\2\3\377", 4); return a[0] * 100000L + a[1]; }
long move_over(void) { char a[] = "abcdef"; memmove(a + 1, a, 4); return digest(a, 7); }

long lengths(void) { char a[8] = "abc"; return strlen(a + 1) * 100 + strnlen(a, 2) * 10 + strnlen(a, 20 - 12); }
long joins(void) { char a[12]; strcpy(a, "ab"); strcat(a, "cd"); strncat(a, "efgh", 2); return digest(a, 7); }
long pads(void) { char a[] = "zzzzzz"; strncpy(a, "ab", 4); strncpy(a + 4, "cde", 1); return digest(a, 7); }
long duplicates(void) { char *a = strdup("abc"), *b = strndup(a, 2); a[0] = 'z'; return digest(a, 4) + digest(b, 3); }
long searches(void)
{
    const char *a = "abcab";
    return (strchr(a, 'b') - a) + 10 * (strrchr(a, 'a') - a) + 100 * (strchr(a, 0) - a) +
           1000 * !strchr(a, 'z') + 10000 * ((const char *)memchr(a, 'c', 4) - a) + 100000 * !memchr(a, 'c', 2);
}
long spans(void) { return strspn("aabxa", "ba") * 10 + strcspn("hello", "ol"); }
long comparisons(void)
{
    uint16_t a[] = {0x0102}, b[] = {0x0201};
    return sign(strcmp("ab", "abc")) + 3 * sign(strcmp("\377", "a")) + 9 * sign(strncmp("abx", "aby", 2)) +
           27 * sign(memcmp("a\0b", "a\0c", 3)) + 81 * sign(memcmp(a, b, 2)) + 243 * sign(strcmp("q", "q"));
}

long grows(void)
{
    int *a = realloc(NULL, 2 * sizeof *a);
    a[0] = 5;
    a[1] = 6;
    a = realloc(a, 3 * sizeof *a);
    a[2] = 7;
    long sum = a[0] * a[1] * a[2];
    free(a);
    return sum;
}
long grows_flexible(void)
{
    struct packet *p = calloc(1, sizeof *p + 1);
    p->size = 4;
    p = realloc(p, sizeof *p + 2);
    p->bytes[1] = 3;
    return p->size * 10 + p->bytes[0] + p->bytes[1];
}

long sorts(void) { int a[] = {9, 3, -1, 3, 2}; qsort(a + 1, 4, sizeof *a, ascending); return a[0] * 1000 + a[1] * 100 + a[2] * 10 + a[4]; }
long sorts_structs(void) { struct pair a[] = {{1, 7}, {3, 8}, {2, 9}}; qsort(a, 3, sizeof *a, by_key_down); return a[0].tag * 100 + a[1].tag * 10 + a[2].tag; }

static long classes_of(int c)
{
    return !!isupper(c) + 2 * !!islower(c) + 4 * !!isalpha(c) + 8 * !!isdigit(c) + 16 * !!isxdigit(c) +
           32 * !!isspace(c) + 64 * !!isprint(c) + 128 * !!isgraph(c) + 256 * !!isblank(c) +
           512 * !!iscntrl(c) + 1024 * !!ispunct(c) + 2048 * !!isalnum(c) + 4096 * (toupper(c) + 2 * tolower(c));
}
static long classes_from(int first)
{
    long sum = 0;
    for (int c = first; c < first + 26; c++)
        sum = (sum * 31 + classes_of(c)) % 1000000007;
    return sum;
}
long classes(void) { return classes_from(-1) + classes_from(25) + classes_from(51) + classes_from(77) + classes_from(103); }

long magnitudes(void) { return abs(-3) + labs(-5000000000L) + llabs(7); }
long bit_counts(void) { return __builtin_popcount(0xF0F1u) + 100 * __builtin_clz(5) + 10000 * __builtin_ctzll(1ULL << 40) + 1000000 * ffs(12); }
long byte_order(void) { return htons(0x1234) + (long)ntohl(0x01020384) + __builtin_bswap16(0x0180); }
long checked(void) { signed char sum; int over = __builtin_add_overflow(100, 100, &sum); return over * 1000 + sum; }
long logs(void) { fprintf(stderr, "%s", ""); fflush(stderr); return __builtin_expect(4, 1); }

#define PRINTED(...) char a[40] = ""; long n = snprintf(a, __VA_ARGS__); return digest(a, 40) * 99 + n
long print_decimal(void) { PRINTED(40, "%d|%i|%u%%", -2147483647 - 1, 0, -1); }
long print_wide(void) { PRINTED(40, "%lld %zu", -9000000000LL, (size_t)-1); }
long print_bases(void) { PRINTED(40, "%x %X %o %hhx %hd", 0xbeef, 0xa9u, 64, -2, 65535); }
long print_padded(void) { PRINTED(40, "%5d|%-5d|%05d|%02x|%-04d|%2d", -42, 42, -42, 5, 7, 1234); }
long print_text(void) { PRINTED(40, "%c%3c%s|%.2s|%-4.*s|", 'a', 'b', "cd", "efg", 1, "hi"); }
long print_cut(void) { PRINTED(4, "%s%d", "ab", 345); }
long print_nothing(void) { return snprintf(NULL, 0, "%d", 1000); }
long print_on(void) { char a[9] = "xxxxxxxx", *p = a; p += sprintf(p, "%d.", 10); sprintf(p, "%d", 7); return digest(a, 9); }
long print_unused(void) { char a[9] = "ab"; snprintf(a + 2, 6, "%f", 0.5); return a[1] + a[8]; }
long read_decimal(void) { return atoi(" \t-0123x") * 1000L + atoi("+7") + atoi("- 1") + atoi(""); }
long read_long(void) { return atol("-9223372036854775807"); }
long read_rest(void) { char *s = " 42 ", *end; long n = strtol(s, &end, 10); return n * 10 + (end - s); }
long read_none(void) { char *s = " +x", *end; long n = strtol(s, &end, 10); return n * 10 + (end - s); }
long read_negated(void) { return strtoul("-2", NULL, 10) % 1000; }
long find_part(void) { char *s = "aabab"; return (strstr(s, "ab") - s) * 100 + (strstr(s, "") - s) * 10 + !strstr(s, "abb") + !strstr("a", s); }
long find_any(void) { char *s = "key=1;"; return (strpbrk(s, ";=") - s) * 10 + !strpbrk(s, "#"); }
long object_bytes(void) { int a[3] = {-2, 0x1020304, 0}; char *p = (char *)(a + 1); p[5] = -3; p[-3] = p[1]; return (long)a[0] + a[2] + p[-4]; }
