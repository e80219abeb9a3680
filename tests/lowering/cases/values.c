/* What a value and an argument range over. */
#include <gamut.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum mode { READ = 1, WRITE = 2, APPEND = 8 };
enum __attribute__((flag_enum)) style { BOLD = 1, ITALIC = 2 };
enum opcode { TEXT = 1, BINARY = 2, CLOSE = 8, PING = 9 };

/* @coverage exactly true; */
enum mode flags_combine(void) { return (rand() % 2 ? READ : 0) | (rand() % 2 ? WRITE : 0) | (rand() & APPEND); }

/* @coverage covers result != 0; */
enum style flags_by_attribute_gap(void) { return rand() % 2 ? BOLD : ITALIC; }

uint8_t final_frame(enum opcode opcode) { return 0x80 | opcode; }

/* @coverage covers true; */
enum opcode packed_enum_stays_plain(void) { return (enum opcode[]){TEXT, BINARY, CLOSE, PING}[rand() % 4]; }

struct stack { void *storage; size_t depth; };
static size_t depth_of(const struct stack *stack) { return stack->depth; }

static struct stack *stack_of(size_t depth)
{
    struct stack *stack = calloc(1, sizeof *stack);
    stack->depth = depth;
    return stack;
}

/* @coverage yields size_t depth = depth_of(result); ignores result; exactly depth < 4; */
struct stack *observed(void) { return stack_of(rand() % 4); }

/* @coverage yields size_t depth = depth_of(result); ignores result; covers depth <= 4; */
struct stack *observed_gap(void) { return stack_of(rand() % 4); }

/* @coverage exactly result >= 1 && result <= 4; */
size_t caller_of_observed(void) { return observed()->depth + 1; }

/* @coverage yields size_t depth = depth_of(*out); exactly depth < 4; */
void observed_after_the_call(struct stack **out) { *out = stack_of(rand() % 4); }

/* @coverage yields *out; ignores result; exactly *out < 4; */
int status_is_ignored(unsigned *out)
{
    *out = rand() % 4;
    return 0;
}

/* @coverage exactly result < 4; */
unsigned caller_reads_status(void)
{
    unsigned number;
    return status_is_ignored(&number) ? 9 : number;
}

/* @coverage yields uint8_t low = result; covers result >= 0 && result <= 300 && low == (uint8_t)result; */
int name_does_not_narrow_gap(void) { return rand() % 256; }

/* @coverage exactly result >= 0 && result < 4; */
int side_output(int *chosen) { return *chosen = rand() % 4; }

/* @coverage covers result >= 0 && result < 4; */
int optional_side_output_gap(int *chosen) { return chosen ? *chosen = rand() % 4 : 0; }

/* @coverage requires out != NULL; covers result == 0 && *out < 10; */
int forgotten_object_invalid(unsigned *out)
{
    *out = rand() % 5;
    return 0;
}

/* @coverage requires *budget >= 0; exactly result >= 0 && result <= *budget; */
int value_on_entry(gamut_source *src, int *budget)
{
    int share = gamut_range(src, 0, *budget);
    *budget -= share;
    return share;
}

/* @coverage exactly result >= 0 && result <= 9; */
typedef int (*digit_maker)(gamut_source *src);

static int any_digit(gamut_source *src) { return gamut_range(src, 0, 9); }
static int no_nine_gap(gamut_source *src) { return gamut_range(src, 0, 8); }

/* @coverage exactly result >= 0 && result <= 99; */
int two_digits(gamut_source *src, digit_maker digit) { return 10 * digit(src) + digit(src); }

/* @coverage covers result >= 0 && result <= 99; */
int passes_a_good_one(gamut_source *src) { return two_digits(src, any_digit); }

/* @coverage covers result >= 0 && result <= 99; */
int passes_a_bad_one_gap(gamut_source *src) { return two_digits(src, no_nine_gap); }

union word { uint32_t whole; uint8_t bytes[4]; struct { int16_t low, high; } halves; };

/* @coverage exactly result == 0x11ff3344; */
uint32_t punned_both_ways(void)
{
    union word word = {.whole = 0x11223344};
    word.bytes[2] = 0xff;
    return word.halves.low == 0x3344 ? word.whole : 0;
}

/* @coverage covers true; */
uint32_t half_written_word_refused(void)
{
    union word word;
    word.halves.low = (int16_t)rand();
    return word.whole;
}

/* @coverage exactly result == 0 || result == 2; */
uint64_t high_half(gamut_source *src)
{
    uint64_t word = UINT64_MAX - gamut_bits(src, 1);
    return (uint64_t)((unsigned __int128)word * (1 + gamut_bits(src, 1) * 2) >> 64);
}
