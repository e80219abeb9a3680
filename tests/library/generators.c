/* Library calls on drawn values. A generator's name ends in its verdict. */
#include <ctype.h>
#include <gamut.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* @coverage exactly isxdigit(result); */
char retry_complete(gamut_source *src)
{
    char letter;
    do
        letter = (char)gamut_range(src, 0, 127);
    while (!isxdigit(letter));
    return letter;
}

/* @coverage covers isalpha(result); */
char upper_incomplete(gamut_source *src) { return (char)toupper(gamut_range(src, 'a', 'z')); }

/* @coverage exactly result != 0 && strchr("+-*%", result) != NULL; */
char alphabet_complete(gamut_source *src) { return "%+-*"[gamut_range(src, 0, 3)]; }

/* @coverage exactly result >= 0; */
int magnitude_complete(gamut_source *src) { return abs(gamut_range(src, -2147483647, 5)); }

/* @coverage
 *   requires size <= 1000;
 *   yields   out[size];
 *   exactly  forall(i, 0, size, out[i] == byte);
 */
void fill_complete(unsigned char *out, size_t size, unsigned char byte) { memset(out, byte, size); }

/* @coverage yields out[4]; covers true; */
void word_complete(gamut_source *src, uint8_t *out)
{
    uint32_t word = (uint32_t)gamut_bits(src, 32);
    memcpy(out, &word, sizeof word);
}

/* @coverage yields out[4]; covers true; */
void short_word_incomplete(uint8_t *out)
{
    int word = rand();
    memcpy(out, &word, sizeof word);
}

/* @coverage yields string(result); exactly !strcmp(result, "yes") || !strcmp(result, "no"); */
char *words_complete(gamut_source *src) { return strdup(gamut_bool(src) ? "yes" : "no"); }

/* @coverage yields string(result); covers !strcmp(result, "yes") || !strcmp(result, "no"); */
char *overrun_incomplete(gamut_source *src) { return strcpy(malloc(3), gamut_bool(src) ? "yes" : "no"); }

static int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

/* @coverage yields out[3]; covers forall(i, 0, 3, out[i] == 2 - i); */
void sorted_incomplete(gamut_source *src, int *out)
{
    for (int i = 0; i < 3; i++)
        out[i] = gamut_range(src, 0, 2);
    qsort(out, 3, sizeof *out, compare);
}

/* @coverage covers result == 1; */
int counted_unsupported(void)
{
    int count = 0;
    printf("a%n", &count);
    return count;
}

void *pool_take(size_t count, size_t size) __attribute__((malloc, alloc_size(1, 2)));

/* @coverage yields result[2]; covers result[0] == 1; */
int *own_allocator_complete(gamut_source *src)
{
    int *pair = pool_take(2, sizeof *pair);
    pair[0] = 1;
    pair[1] = gamut_int(src);
    return pair;
}

/* @coverage covers *result == 0; */
int *maybe_cleared_unsupported(void) { return pool_take(1, sizeof(int)); }

char *g_strndup(const char *text, size_t size);

/* @coverage yields result[4]; exactly !memcmp(result, "a\0\0", 4); */
char *padded_copy_complete(void) { return g_strndup("a", 3); }

void _assert_true(uintmax_t holds, const char *text, const char *file, int line);

/* @coverage exactly result > 0; */
int cmocka_assertion_complete(gamut_source *src)
{
    int number = gamut_int(src);
    _assert_true(number > 0, "number > 0", __FILE__, __LINE__);
    return number;
}

/* @coverage yields string(name); covers name[0] == 'k' && isdigit(name[1]) && name[2] == 0; */
void printed_complete(gamut_source *src, char *name) { sprintf(name, "k%d", gamut_range(src, 0, 99)); }

/* @coverage yields string(name); covers isxdigit(name[0]) && isxdigit(name[1]) && name[2] == 0; */
void printed_incomplete(gamut_source *src, char *name) { sprintf(name, "%02x", gamut_range(src, 0, 255)); }

/* @coverage yields string(name); covers strlen(name) == 3; */
void printed_unsupported(gamut_source *src, char *name) { snprintf(name, 9, "%.1f", 0.1 * gamut_int(src)); }

/* @coverage exactly result >= 0 && result <= 99; */
int numeral_complete(gamut_source *src)
{
    char digits[] = {(char)gamut_range(src, '0', '9'), (char)gamut_range(src, '0', '9'), 0};
    return atoi(digits);
}
