/* Shifts and bitwise operators. Where arithmetic says the same, they become arithmetic. */
#include "core/bits.h"

#include "core/linear.h"
#include "core/table.h"

enum { LARGEST_SHIFT = 64, BITS_DEPTH = 5, DEEPEST_CASE = 4 };

static unsigned clamp_shift(Wide count)
{
    return (unsigned)wide_min(wide_max(count, 0), LARGEST_SHIFT);
}

/* The number of leaves of `c ? 1 : d ? 2 : 3` and its like, or 0 for a term of another kind. */
static size_t constant_cases(const Term *a, int depth)
{
    if (a->op != TERM_IF || !depth)
        return a->op == TERM_CONSTANT;
    size_t then = constant_cases(a->operands[1], depth - 1);
    size_t otherwise = then ? constant_cases(a->operands[2], depth - 1) : 0;
    return otherwise ? then + otherwise : 0;
}

/* A mask or a count that is one of a few constants is taken case by case. */
static bool is_one_of_few(const Term *a)
{
    return constant_cases(a, DEEPEST_CASE) > 1;
}

static Term *by_cases(Terms *terms, Term *(*operation)(Terms *, Term *, Term *), Term *a,
                      Term *choice)
{
    Term *then = operation(terms, a, choice->operands[1]);
    return term_if(terms, choice->operands[0], then, operation(terms, a, choice->operands[2]));
}

Term *term_power(Terms *terms, Term *exponent)
{
    return term_make_integer(terms, TERM_POWER, wide_power(clamp_shift(exponent->min)),
                             wide_power(clamp_shift(exponent->max)), TERM_LIST(exponent));
}

static Wide shift_bound(Wide bound, Wide count)
{
    return wide_is_finite(bound) ? bound >> clamp_shift(count) : bound;
}

Term *term_shift_right(Terms *terms, Term *a, Term *count)
{
    if (count->max <= 0)
        return a;
    if (is_one_of_few(count))
        return by_cases(terms, term_shift_right, a, count);
    if (count->op == TERM_CONSTANT && a->op == TERM_SHIFT_RIGHT &&
        a->operands[1]->op == TERM_CONSTANT && a->operands[1]->min + count->min <= LARGEST_SHIFT)
        return term_shift_right(terms, a->operands[0], term_add(terms, a->operands[1], count));
    if (count->op == TERM_CONSTANT && a->op != TERM_CONSTANT) {
        Term *rest, *whole = sum_split(terms, a, wide_power(clamp_shift(count->min)), &rest);
        if (rest != a)
            return term_add(terms, whole, term_shift_right(terms, rest, count));
        Wide base, divisor = wide_power(clamp_shift(count->min));
        Term *high = sum_high_digits(terms, a, divisor, &base);
        if (high)
            return term_floor_divide(terms, high, divisor / base);
    }
    Wide min = wide_min(shift_bound(a->min, count->min), shift_bound(a->min, count->max));
    Wide max = wide_max(shift_bound(a->max, count->min), shift_bound(a->max, count->max));
    return term_make_integer(terms, TERM_SHIFT_RIGHT, min, max, TERM_LIST(a, count));
}

/* The least mask of low bits that holds `a`, which is not negative; all bits if there is none. */
static Wide low_mask(Wide a)
{
    return wide_is_finite(a) ? wide_power(wide_bit_length(a)) - 1 : -1;
}

static Wide possible_bits(Term *a, int depth);

static Wide bits_of_sum(Term *sum, int depth)
{
    Wide all = sum_constant(sum);
    bool are_apart = true;
    for (size_t i = 0; i < sum_count(sum); i++) {
        Summand summand = sum_at(sum, i);
        Wide bits = summand.atom == sum ? -1 : possible_bits(summand.atom, depth);
        Wide lowest = summand.factor & -summand.factor;
        bool is_shift = lowest == summand.factor && wide_is_finite(wide_multiply(bits, lowest));
        bits = is_shift ? bits * lowest : -lowest;
        are_apart &= !(all & bits);
        all |= bits;
    }
    return are_apart ? all : -(all & -all);
}

static Wide bits_by_operator(Term *a, int depth)
{
    Term **operands = a->operands;
    switch (a->op) {
    case TERM_IF:
        return possible_bits(operands[1], depth) | possible_bits(operands[2], depth);
    case TERM_BIT_AND:
        return possible_bits(operands[0], depth) & possible_bits(operands[1], depth);
    case TERM_BIT_OR:
    case TERM_BIT_XOR:
        return possible_bits(operands[0], depth) | possible_bits(operands[1], depth);
    case TERM_WRAP:
        return possible_bits(operands[0], depth) | (a->min ? ~((a->max - a->min) >> 1) : 0);
    case TERM_ADD:
    case TERM_MULTIPLY:
        return bits_of_sum(a, depth);
    default:
        return -1;
    }
}

static Wide possible_bits(Term *a, int depth)
{
    if (a->op == TERM_CONSTANT)
        return a->min;
    Wide by_range = a->min >= 0 ? low_mask(a->max) : -1;
    bool is_odd_wrap = a->op == TERM_WRAP && a->min && a->min != -a->max - 1;
    return depth && !is_odd_wrap ? by_range & bits_by_operator(a, depth - 1) : by_range;
}

Wide term_possible_bits(Term *a)
{
    return possible_bits(a, BITS_DEPTH);
}

/* A bitwise result needs no more bits than the wider operand. */
static Term *make_bitwise(Terms *terms, Operator op, Term *a, Term *b)
{
    Wide widest = wide_max(wide_max(a->max, b->max), 0);
    widest = wide_max(widest, wide_add(-wide_min(a->min, b->min), -1));
    Wide max = wide_is_finite(widest) ? low_mask(widest) : WIDE_MAX;
    Wide min = wide_add(-max, -1);
    if (a->min >= 0 && b->min >= 0)
        min = op == TERM_BIT_OR ? wide_max(a->min, b->min) : 0;
    if (op == TERM_BIT_AND && (a->min >= 0 || b->min >= 0)) {
        min = 0;
        max = wide_min(a->min >= 0 ? a->max : WIDE_MAX, b->min >= 0 ? b->max : WIDE_MAX);
    }
    bool in_order = b->op == TERM_CONSTANT || a->id < b->id;
    return term_make_integer(terms, op, min, max, in_order ? TERM_LIST(a, b) : TERM_LIST(b, a));
}

Term *term_bit_and(Terms *terms, Term *a, Term *b)
{
    if (a->op == TERM_CONSTANT)
        return b->op == TERM_CONSTANT ? term_integer(terms, a->min & b->min)
                                      : term_bit_and(terms, b, a);
    Wide bits = term_possible_bits(a);
    if (!(bits & term_possible_bits(b)))
        return term_integer(terms, 0);
    if (a == b || (b->op == TERM_CONSTANT && !(bits & ~b->min)))
        return a;
    if (b->op == TERM_CONSTANT && wide_is_power_of_two(b->min + 1))
        return term_wrap(terms, a, 0, b->min);
    if (b->op == TERM_CONSTANT && a->op == TERM_BIT_AND && a->operands[1]->op == TERM_CONSTANT)
        return term_bit_and(terms, a->operands[0], term_bit_and(terms, a->operands[1], b));
    if (b->op != TERM_CONSTANT && is_one_of_few(a) != is_one_of_few(b))
        return is_one_of_few(b) ? by_cases(terms, term_bit_and, a, b)
                                : by_cases(terms, term_bit_and, b, a);
    return make_bitwise(terms, TERM_BIT_AND, a, b);
}

Term *term_bit_or(Terms *terms, Term *a, Term *b)
{
    if (a->op == TERM_CONSTANT)
        return b->op == TERM_CONSTANT ? term_integer(terms, a->min | b->min)
                                      : term_bit_or(terms, b, a);
    Wide bits = term_possible_bits(a);
    if (!(bits & term_possible_bits(b)))
        return term_add(terms, a, b);
    if (a == b || (b->op == TERM_CONSTANT && !(bits & ~b->min)))
        return b;
    return make_bitwise(terms, TERM_BIT_OR, a, b);
}

Term *term_bit_xor(Terms *terms, Term *a, Term *b)
{
    if (a->op == TERM_CONSTANT)
        return b->op == TERM_CONSTANT ? term_integer(terms, a->min ^ b->min)
                                      : term_bit_xor(terms, b, a);
    if (a == b)
        return term_integer(terms, 0);
    Wide bits = term_possible_bits(a);
    if (!(bits & term_possible_bits(b)))
        return term_add(terms, a, b);
    if (b->op == TERM_CONSTANT && !(bits & ~b->min))
        return term_subtract(terms, b, a);
    for (size_t i = 0; i < 2; i++) {
        if (a->op == TERM_BIT_XOR && a->operands[i] == b)
            return a->operands[1 - i];
        if (b->op == TERM_BIT_XOR && b->operands[i] == a)
            return b->operands[1 - i];
    }
    return make_bitwise(terms, TERM_BIT_XOR, a, b);
}
