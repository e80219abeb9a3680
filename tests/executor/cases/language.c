#include <ctype.h>
#include <gamut.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int sum(int count, ...)
{
    va_list terms;
    va_start(terms, count);
    int total = 0;
    while (count--)
        total += va_arg(terms, int);
    va_end(terms);
    return total;
}

/* @coverage exactly result >= 3 && result <= 12; */
int variable_arguments(void) { return sum(3, 1, rand() % 10, 2); }

/* @coverage exactly result < 1000; */
uint64_t wide_product(gamut_source *src)
{
    return (uint64_t)((unsigned __int128)gamut_bits(src, 64) * 1000 >> 64);
}

/* @coverage exactly result >= 0 && result < 100; */
int scaled_float(void) { return (int)(rand() / (RAND_MAX + 1.0) * 100); }

/* @coverage covers result >= 0 && result <= 1; */
double floats_on_a_grid_gap(void) { return rand() / (double)RAND_MAX; }

/* @coverage covers true; */
float punned(gamut_source *src)
{
    uint32_t bits = (uint32_t)gamut_bits(src, 32);
    float number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

struct bits { unsigned low : 3; int high : 5; };

/* @coverage covers true; */
struct bits bit_fields(void) { return (struct bits){rand() % 8, rand() % 32 - 16}; }

/* @coverage exactly result >= 5 && result <= 14; */
int atomic_updates(void)
{
    atomic_int cell = 2;
    int expected = 5;
    atomic_fetch_add(&cell, 3);
    atomic_compare_exchange_strong(&cell, &expected, 5 + rand() % 10);
    return atomic_exchange(&cell, 0);
}

/* @coverage
 *   yields string(text);
 *   covers isdigit(text[0]) && isdigit(text[1]) && !text[2];
 */
void formatted_gap(char *text) { sprintf(text, "%d", rand() % 100); }

/* @coverage covers result == 1; */
int assembly_refused(void)
{
    int one;
    __asm__("mov $1, %0" : "=r"(one));
    return one;
}

__attribute__((weak)) int sides(void) { return 6; }

/* @coverage covers result >= 0 && result < 6; */
int weak_helper_refused(void) { return rand() % sides(); }

/* @coverage covers result >= 0 && result <= 2; */
int count_written_by_printf_undecided(void)
{
    int count = rand() % 2;
    if (rand() % 2)
        printf("ab%n", &count);
    return count;
}

/* @coverage only result >= 0; */
int overflow_unsound(void) { return (rand() + 1) / 2; }

/* @coverage only true; */
int past_the_end_unsound(void)
{
    static const int table[4] = {0};
    const int *first = table;
    return first[rand() % 5];
}

/* @coverage only true; */
int freed_unsound(void)
{
    int *cell = calloc(1, sizeof *cell);
    if (rand() % 1000 == 7)
        free(cell);
    return *cell;
}

/* @coverage covers result >= 0 && result <= 3; */
int empty_array_gap(void)
{
    int count = rand() % 4;
    char scratch[count];
    (void)scratch;
    return count;
}

/* @coverage covers result >= 0 && result <= 300; */
int no_character_gap(void)
{
    int code = rand() % 301;
    return isalpha(code) ? code : code;
}

/* @coverage yields bytes[3]; covers bytes[0] == 1 && bytes[1] == 1 && bytes[2] == 2; */
void overlapping_copy_gap(char *bytes)
{
    bytes[0] = 1;
    bytes[1] = 2;
    memcpy(bytes + 1, bytes, 2);
}

struct pair { uint32_t word, tag; };

/* @coverage covers result.tag == (result.word * 31 & 255) + (result.word == 123456); */
struct pair masked_function_of_a_draw_unproved(gamut_source *src)
{
    uint32_t word = (uint32_t)gamut_bits(src, 32);
    return (struct pair){word, word * 31 & 255};
}

/* @coverage covers true; */
unsigned __int128 widest_value_unproved(gamut_source *src)
{
    unsigned __int128 value = (unsigned __int128)gamut_bits(src, 64) << 64 | gamut_bits(src, 64);
    return value == ((unsigned __int128)3 << 126) + 77 ? 0 : value;
}
