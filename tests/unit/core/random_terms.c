#include "random_terms.h"

static Wide roll(Dice *dice, Wide low, Wide high)
{
    dice->state = dice->state * 6364136223846793005U + 1442695040888963407U;
    return low + (Wide)(dice->state >> 24) % (high - low + 1);
}

Dice dice_new(Terms *terms, uint64_t seed)
{
    static const int ranges[][2] = {{0, 1}, {0, 7}, {-8, 7}, {0, 255}, {3, 40}, {-300, -2}};
    Dice dice = {terms, seed * 0x9E3779B97F4A7C15U, .values = {.arena = terms_arena(terms)}};
    for (size_t i = 0; i < VARIABLE_COUNT; i++) {
        const int *range = ranges[roll(&dice, 0, COUNT_OF(ranges) - 1)];
        dice.variables[i] = term_variable(terms, "x", type_integer(terms, "t", range[0], range[1]));
        map_put(&dice.values, dice.variables[i],
                term_integer(terms, roll(&dice, range[0], range[1])));
    }
    return dice;
}

static Known random_leaf(Dice *dice)
{
    static const int constants[] = {0, 1, 2, 3, 4, 7, 8, 12, 16, 240, 255, 256, -1, -2, -4, -9};
    if (roll(dice, 0, 4) < 2) {
        Wide value = constants[roll(dice, 0, COUNT_OF(constants) - 1)];
        return (Known){term_integer(dice->terms, value), value};
    }
    Term *variable = dice->variables[roll(dice, 0, VARIABLE_COUNT - 1)];
    return (Known){variable, ((Term *)map_get(&dice->values, variable))->min};
}

static Known wrapped(Dice *dice, Known a, unsigned bits, bool is_signed)
{
    Wide size = wide_power(bits), min = is_signed ? -size / 2 : 0;
    return (Known){term_wrap(dice->terms, a.term, min, min + size - 1),
                   min + wide_modulo(a.value - min, size)};
}

/* Element `at` of the row i * a, after `b` is stored at 3. */
static Known random_element(Dice *dice, Known a, Known b, Known at)
{
    Terms *terms = dice->terms;
    Term *index = term_index(terms);
    Type *type = type_sequence(terms, type_unbounded(terms));
    Term *row = term_tabulate(terms, type, term_integer(terms, ROW_LENGTH), index,
                              term_multiply(terms, index, a.term));
    row = term_store(terms, row, term_integer(terms, 3), b.term);
    Wide value = at.value == 3 ? b.value : at.value * a.value;
    return (Known){term_element(terms, row, at.term),
                   at.value >= 0 && at.value < ROW_LENGTH ? value : 0};
}

/* The first index from `low` and below `high` that is `target` modulo 8. */
static Known random_search(Dice *dice, Known low, Known high, Known target)
{
    Terms *terms = dice->terms;
    Term *index = term_index(terms);
    Term *is_found = term_equal(terms, term_wrap(terms, index, 0, 7), target.term);
    Wide found = low.value;
    while (found < high.value && wide_modulo(found, 8) != target.value)
        found++;
    return (Known){term_first(terms, low.term, high.term, index, is_found), found};
}

Known random_integer(Dice *dice, int depth)
{
    Terms *terms = dice->terms;
    if (depth <= 0)
        return random_leaf(dice);
    Known a = random_integer(dice, depth - 1),
          b = random_integer(dice, (int)roll(dice, 0, depth - 1));
    Known count = wrapped(dice, b, 3, false);
    switch ((int)roll(dice, 0, 14)) {
    case 0:
    case 1:
        return (Known){term_add(terms, a.term, b.term), a.value + b.value};
    case 2:
        return (Known){term_subtract(terms, a.term, b.term), a.value - b.value};
    case 3:
        b = wrapped(dice, b, 9, true);
        return (Known){term_multiply(terms, a.term, b.term), a.value * b.value};
    case 4:
        return (Known){term_quotient(terms, a.term, b.term), b.value ? a.value / b.value : 0};
    case 5:
        return (Known){term_remainder(terms, a.term, b.term),
                       b.value ? a.value % b.value : a.value};
    case 6:
        return (Known){term_multiply(terms, a.term, term_power(terms, count.term)),
                       a.value * wide_power((unsigned)count.value)};
    case 7:
        return (Known){term_shift_right(terms, a.term, count.term), a.value >> count.value};
    case 8:
        return (Known){term_bit_and(terms, a.term, b.term), a.value & b.value};
    case 9:
        return (Known){term_bit_or(terms, a.term, b.term), a.value | b.value};
    case 10:
        return (Known){term_bit_xor(terms, a.term, b.term), a.value ^ b.value};
    case 11:
        return wrapped(dice, a, (unsigned)roll(dice, 1, 9), roll(dice, 0, 1));
    case 12: {
        Known at = random_leaf(dice);
        return roll(dice, 0, 1) ? random_element(dice, wrapped(dice, a, 8, true), b, at)
                                : random_search(dice, at, wrapped(dice, a, 6, false), count);
    }
    default: {
        Known test = random_formula(dice, depth - 1);
        return (Known){term_if(terms, test.term, a.term, b.term), test.value ? a.value : b.value};
    }
    }
}

Known random_formula(Dice *dice, int depth)
{
    Terms *terms = dice->terms;
    int kind = (int)roll(dice, 0, depth > 0 ? 7 : 1);
    if (kind < 2) {
        Known a = random_integer(dice, depth - 1), b = random_integer(dice, depth - 2);
        return kind ? (Known){term_at_most(terms, a.term, b.term), a.value <= b.value}
                    : (Known){term_equal(terms, a.term, b.term), a.value == b.value};
    }
    Known a = random_formula(dice, depth - 1), b = random_formula(dice, depth - 1);
    switch (kind) {
    case 2:
        return (Known){term_and(terms, a.term, b.term), a.value && b.value};
    case 3:
        return (Known){term_or(terms, a.term, b.term), a.value || b.value};
    case 4:
        return (Known){term_not(terms, a.term), !a.value};
    case 5:
        return (Known){term_equal(terms, a.term, b.term), a.value == b.value};
    default: {
        Known c = random_formula(dice, depth - 1);
        Term *left = term_and(terms, a.term, b.term);
        Term *right = term_and(terms, kind == 6 ? a.term : term_not(terms, a.term), c.term);
        return (Known){term_or(terms, left, right),
                       (a.value && b.value) || ((kind == 6) == a.value && c.value)};
    }
    }
}
