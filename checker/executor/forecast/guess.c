/* The abstract values.
 *
 * A counter that starts small and takes small steps is widened to a bound that is far, and then
 * stays there. So `size++` is taken never to wrap, which holds of runs of up to a million passes.
 */
#include "executor/forecast/forecast.h"

enum { INT_WIDTH = 32, SMALL_START = 1 << 16, SMALL_STEP = 1 << 8, LENGTH = (1 << 24) + 7 };

const Guess unset_guess = {.range = {1, 0}};

/* Each is a number that no program has a use for. */
static Wide far_bound(unsigned width)
{
    return width == WORD_WIDTH ? wide_power(48) + 77 : width == INT_WIDTH ? wide_power(28) + 77 : 0;
}

Guess guess_within(Interval range)
{
    return (Guess){range, .is_wild = range.low || range.high};
}

Guess guess_length(void)
{
    return guess_within((Interval){0, LENGTH});
}

Guess guess_of_word(Forecast *forecast, Word word, unsigned width)
{
    if (word.undefined)
        return word.undefined == bits_mask(width) ? unset_guess
                                                  : guess_within(interval_full(width));
    Interval range =
        word.expr ? expr_range(forecast->vm->pool, word.expr) : interval_point(word.bits, width);
    Guess guess = guess_within(range);
    guess.exact = word.expr;
    if (!word.object)
        return guess;
    range = interval_apply(OP_SUB, width, width, range, interval_point(word.object->base, width));
    return (Guess){range, .areas = forecast_area(forecast, word.object)};
}

static Interval widened(Interval old, Interval wider, unsigned width)
{
    Wide far = far_bound(width);
    bool rises = wider.high != old.high, falls = wider.low != old.low;
    if (!far || (rises && wider.high > SMALL_START && wider.high != far) ||
        (falls && wider.low < -SMALL_START && wider.low != -far))
        return interval_full(width);
    return (Interval){falls ? -far : old.low, rises ? far : old.high};
}

/* A large number is no counter, so a far bound must not hide it. */
static bool is_large(Wide bound, Wide far)
{
    return wide_abs(bound) > SMALL_START && wide_abs(bound) != far;
}

bool guess_join(Guess *guess, Guess more, unsigned width, bool widens)
{
    Guess old = *guess;
    if (interval_is_empty(more.range) || interval_is_empty(old.range)) {
        *guess = interval_is_empty(more.range) ? old : more;
        return !interval_is_empty(more.range);
    }
    Wide far = far_bound(width);
    Interval range = interval_within(more.range, old.range, width)
                         ? old.range
                         : interval_join(old.range, more.range, width);
    bool grows = !interval_within(range, old.range, width);
    if (far &&
        ((range.high == far && (is_large(old.range.high, far) || is_large(more.range.high, far))) ||
         (range.low == -far && (is_large(old.range.low, far) || is_large(more.range.low, far)))))
        range = interval_full(width);
    else if (grows && widens)
        range = widened(old.range, range, width);
    *guess = (Guess){range, old.areas | more.areas, old.exact == more.exact ? old.exact : NULL,
                     old.is_wild || more.is_wild};
    return !interval_within(range, old.range, width) || guess->areas != old.areas ||
           guess->exact != old.exact || guess->is_wild != old.is_wild;
}

static Interval saturated(Interval sum, Interval counter, Interval step, unsigned width)
{
    Wide far = far_bound(width);
    bool is_small = step.low >= -SMALL_STEP && (step.high <= SMALL_STEP || step.high == LENGTH);
    if (!far || !is_small || is_large(counter.low, far) || is_large(counter.high, far))
        return sum;
    return (Interval){counter.low == -far ? -far : sum.low,
                      counter.high == far || step.high == LENGTH ? far : sum.high};
}

static Interval range_of_result(const Instruction *instruction, Interval a, Interval b)
{
    unsigned width = instruction->width, from = instruction->from;
    Operator op = instruction->op;
    Interval range = interval_apply(op, width, from, a, b);
    if (op == OP_ADD)
        return saturated(saturated(range, a, b, width), b, a, width);
    if (op == OP_SUB)
        return saturated(range, a, (Interval){-b.high, -b.low}, width);
    Wide far = far_bound(from);
    bool keeps_counter = op >= OP_ZEXT && op <= OP_TRUNC && far && far_bound(width) &&
                         a.high == far && a.low >= 0 && a.low <= SMALL_START;
    return keeps_counter ? (Interval){a.low, far_bound(width)} : range;
}

static Expr *exact_operand(Forecast *forecast, Guess a, unsigned width)
{
    return a.exact || !interval_is_point(a.range)
               ? a.exact
               : expr_constant(forecast->vm->pool, (Bits)a.range.low, width);
}

Guess guess_apply(Forecast *forecast, const Instruction *instruction, Guess a, Guess b)
{
    Operator op = instruction->op;
    unsigned width = instruction->width;
    bool is_offset = !b.areas && (op == OP_ADD || op == OP_SUB);
    bool is_distance = op == OP_SUB && a.areas == b.areas && !(a.areas & (a.areas - 1)) &&
                       !a.is_wild && !b.is_wild;
    if (interval_is_empty(a.range) || interval_is_empty(b.range))
        return instruction->opcode == I_OFFSET ? unset_guess : guess_within(interval_full(width));
    if ((a.areas || b.areas) && !is_offset && !is_distance)
        return (Guess){interval_full(width), width == 1 ? 0 : a.areas | b.areas, .is_wild = true};
    Guess result = guess_within(range_of_result(instruction, a.range, b.range));
    if (a.areas && is_offset)
        return (Guess){result.range, a.areas, .is_wild = a.is_wild};
    Expr *x = a.exact || b.exact ? exact_operand(forecast, a, instruction->from) : NULL;
    Expr *y = x ? exact_operand(forecast, b, instruction->from) : NULL;
    if (y && width > 1)
        result.exact =
            expr_apply(forecast->vm->pool, op, width, x, operator_is_unary(op) ? NULL : y);
    return result;
}
