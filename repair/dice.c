#include "repair/dice.h"

/* A linear congruential generator, whose high bits are the good ones. */
size_t dice_below(Dice *dice, size_t limit)
{
    dice->state = dice->state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(dice->state >> 33) % limit;
}

typedef struct Roller {
    Source source;
    Dice *dice;
    Terms *terms;
    bool has_discarded;
} Roller;

static void note_site(Source *source, const Site *site)
{
    ((Roller *)source)->has_discarded |= site->kind == SITE_DISCARD;
}

/* A range with no end is taken to stop a little way beyond 0 and its other end. */
static Wide roll_between(Dice *dice, Wide low, Wide high)
{
    enum { NEAR = 8, FAR = 1000, WIDEST = 1 << 30 };
    low = wide_is_finite(low) ? low : wide_add(wide_min(high, 0), -FAR);
    high = wide_is_finite(high) ? high : wide_add(wide_max(low, 0), FAR);
    Wide span = wide_add(wide_add(high, -low), 1);
    if (dice->is_fair) {
        Wide bits = 0;
        for (int i = 0; i < 3; i++)
            bits = bits * WIDEST + (Wide)dice_below(dice, WIDEST);
        return low + bits % span;
    }
    Wide offset = (Wide)dice_below(dice, (size_t)wide_min(span, WIDEST));
    Wide choices[] = {low + offset % NEAR, high, low + offset, low};
    return choices[dice_below(dice, COUNT_OF(choices))];
}

static Term *roll(Source *source, const Step *step, TermList operands)
{
    Roller *roller = (Roller *)source;
    if (step->kind != STEP_CHOICE && step->kind != STEP_RANGE)
        return NULL;
    Wide first = operands.items[0]->min, second = operands.items[1]->min;
    if (step->kind == STEP_RANGE)
        return term_integer(roller->terms, roll_between(roller->dice, first, second));
    if (roller->dice->is_fair)
        return term_bool(roller->terms, roll_between(roller->dice, 1, first + second) <= first);
    return term_bool(roller->terms, first && (!second || dice_below(roller->dice, 2)));
}

Run dice_run(Dice *dice, Terms *terms, const Function *generator, TermList arguments,
             Budget *budget)
{
    Roller roller = {{roll, note_site}, dice, terms, false};
    Budget kept = budget_set_aside(budget, 0.5);
    Run run = {0};
    run.outcome = run_function(terms, generator, arguments, &roller.source, budget, &run.value);
    run.has_discarded = roller.has_discarded;
    budget_take_back(budget, kept);
    return run;
}
